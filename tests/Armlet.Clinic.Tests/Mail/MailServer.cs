using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Text;
using MimeKit;

namespace Armlet.Clinic.Tests.Mail;

/// <summary>
/// Enough of an SMTP server to receive mail on loopback. Its port is reserved from the start, but refuses connections until it listens.
/// </summary>
internal sealed class MailServer : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public MailServer() => _socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    public (string, string)[] Settings =>
        [("Mail:Host", "127.0.0.1"), ("Mail:Port", $"{((IPEndPoint)_socket.LocalEndPoint).Port}"), ("Mail:Security", "None")];

    public ConcurrentQueue<MimeMessage> Received { get; } = [];

    /// <summary>The answer to a whole message. Null takes it and hangs up without a word.</summary>
    public string Answer { get; set; } = "250 Taken";

    public MailServer Listen()
    {
        _socket.Listen();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = TalkAsync(await _socket.AcceptAsync());
        });
        return this;
    }

    public void Dispose() => _socket.Dispose();

    private async Task TalkAsync(Socket client)
    {
        await using var stream = new NetworkStream(client, ownsSocket: true);
        using var reader = new StreamReader(stream);
        async Task SayAsync(string line) => await stream.WriteAsync(Encoding.ASCII.GetBytes(line + "\r\n"));
        await SayAsync("220 test");
        while (await reader.ReadLineAsync() is { } command)
        {
            await SayAsync(command switch { "DATA" => "354 Go on", "QUIT" => "221 Bye", _ => "250 Fine" });
            if (command != "DATA")
                continue;

            var text = new StringBuilder();
            while (await reader.ReadLineAsync() is not (null or ".") and var line)
                text.Append(line).Append("\r\n");
            if (Answer is null or ['2', ..])
                Received.Enqueue(await MimeMessage.LoadAsync(new MemoryStream(Encoding.UTF8.GetBytes(text.ToString()))));
            if (Answer is null)
                return;
            await SayAsync(Answer);
        }
    }
}
