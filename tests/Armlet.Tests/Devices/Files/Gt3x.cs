using System.Text;

namespace Armlet.Tests.Devices.Files;

/// <summary>ActiGraph logs at 30 Hz. Seconds count from 2021-03-19 16:00:00.</summary>
internal static class Gt3x
{
    public const string Info = "Serial Number: TAS1E00000001\r\nSample Rate: 30\r\nAcceleration Scale: 256,0\r\nTimeZone: 02:00:00\r\n";
    private const int FirstSecond = 1_616_169_600;

    public static byte[] Of(IEnumerable<byte[]> records, string info = Info) =>
        FileTests.Zip(("info.txt", info), ("log.bin", records.SelectMany(record => record).ToArray()));

    public static byte[] Record(int type, int second, params byte[] payload)
    {
        byte[] body = [0x1E, (byte)type, .. BitConverter.GetBytes(FirstSecond + second),
            .. BitConverter.GetBytes((ushort)payload.Length), .. payload];
        return [.. body, (byte)~body.Aggregate(0, (sum, value) => sum ^ value)];
    }

    public static byte[] Metadata(string json) => Record(6, 0, Encoding.UTF8.GetBytes(json));

    /// <summary>Thirty samples of (x, 64, 256).</summary>
    public static byte[] Second(int second, short x = 0) => Record(26, second,
        [.. Enumerable.Repeat<short[]>([x, 64, 256], 30).SelectMany(sample => sample).SelectMany(BitConverter.GetBytes)]);

    public static IEnumerable<byte[]> Seconds(int first, int count) => Enumerable.Range(first, count).Select(second => Second(second));
}
