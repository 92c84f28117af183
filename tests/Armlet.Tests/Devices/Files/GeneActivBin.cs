namespace Armlet.Tests.Devices.Files;

/// <summary>GENEActiv files at 100 Hz, so a page lasts 3 s. Every sample is (196, -3, -195).</summary>
internal static class GeneActivBin
{
    public static string Of(params double[] pageStartsS) =>
        "Device Identity\r\nMeasurement Frequency:100,0 Hz\r\nTime Zone:GMT -04:00\r\nDevice Location Code:left wrist\r\n"
        + "Subject Code:PRIVATE\0\0\r\nx gain:25875\r\nx offset:439\r\n"
        + "y gain:25734\r\ny offset:-662\r\nz gain:25538\r\nz offset:-3056\r\n\r\n"
        + string.Concat(pageStartsS.Select(startS => FormattableString.Invariant(
            $"Recorded Data\r\nPage Time:{new DateTime(2024, 6, 1, 9, 0, 0).AddSeconds(startS):yyyy-M-d H:mm:ss:fff}\r\n")
            + "Temperature:21,5\r\n" + string.Concat(Enumerable.Repeat("0C4FFDF3D004", 300)) + "\r\n"));
}
