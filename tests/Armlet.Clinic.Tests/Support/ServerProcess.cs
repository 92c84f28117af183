using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Armlet.Clinic.Tests.Support;

/// <summary>The real <c>armlet serve</c>, as a process of its own on a free loopback port.</summary>
internal sealed class ServerProcess : IDisposable
{
    public const string AdministratorEmail = "admin@example.org", AdministratorPassword = "a long test password";

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = [], _log = [];

    private ServerProcess(ProcessStartInfo start)
    {
        _process = Process.Start(start);
        _process.OutputDataReceived += (_, line) => _output.Enqueue(line.Data);
        _process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public Uri Url { get; private set; }

    public int Id => _process.Id;

    public string Output => string.Join('\n', _output);

    public string Log => string.Join('\n', _log);

    public long PeakMemoryBytes => WithWorkers(process => process.PeakWorkingSet64);

    public long MemoryBytes => WithWorkers(process => process.WorkingSet64);

    public TimeSpan ProcessorTime => TimeSpan.FromTicks(WithWorkers(process => process.TotalProcessorTime.Ticks));

    /// <param name="variables">Such as <c>ARMLET_POSTGRES</c>.</param>
    public static Task<ServerProcess> StartAsync(string data, params (string Name, string Value)[] variables) =>
        StartCommandAsync(["serve", "--data", data, "--urls", "http://127.0.0.1:0"], variables);

    /// <summary>For any command that says where it is listening.</summary>
    public static async Task<ServerProcess> StartCommandAsync(string[] command, params (string Name, string Value)[] variables)
    {
        string[] arguments = [typeof(Cli.CommandLine).Assembly.Location, .. command];
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        foreach (string inherited in start.Environment.Keys.Where(name => Regex.IsMatch(name, "^(ARMLET|OTEL)_")).ToList())
            start.Environment.Remove(inherited);
        foreach (var (name, value) in variables.Where(variable => variable.Value is not null))
            start.Environment[name] = value;

        var server = new ServerProcess(start);
        try
        {
            await Eventually.Async(() => server.Output.Contains("is listening on") || server._process.HasExited);
            server.Url = Regex.Match(server.Output, @"is listening on (\S+)") is { Success: true } found
                ? new Uri(found.Groups[1].Value)
                : throw new InvalidOperationException($"The server did not start: {server.Log}");
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    /// <summary>Follows the printed link as a new clinic would.</summary>
    /// <returns>The first administrator's API token.</returns>
    public async Task<string> SetUpAsync()
    {
        using var user = new Browserless(Url);
        string token = Regex.Match(Output, @"/setup\?token=(\S+)").Groups[1].Value;
        await user.SubmitAsync(
            "/setup", ("token", token), ("name", "Test administrator"), ("email", AdministratorEmail), ("password", AdministratorPassword));
        return await Browserless.SecretAsync(await user.SubmitAsync("/account/tokens", ("purpose", "tests")));
    }

    /// <summary>The limit only ends a test that hangs. It is below the 30 s for which the server would wait for mail or a lock.</summary>
    public async Task<int> ExitCodeAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromSeconds(20));
        return _process.ExitCode;
    }

    /// <summary>With no chance to tidy up, as in a crash.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    /// <summary>Sums a measure over the server and, on Linux, the workers that it has now.</summary>
    private long WithWorkers(Func<Process, long> measure)
    {
        bool IsWorker(Process process) =>
            OperatingSystem.IsLinux() && File.ReadLines($"/proc/{process.Id}/status").Contains($"PPid:\t{Id}");
        long sum = 0;
        foreach (var process in Process.GetProcessesByName(_process.ProcessName))
        {
            try
            {
                sum += process.Id == Id || IsWorker(process) ? measure(process) : 0;
            }
            catch (Exception error) when (error is IOException or InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It has just ended.
            }
            finally
            {
                process.Dispose();
            }
        }

        return sum;
    }
}
