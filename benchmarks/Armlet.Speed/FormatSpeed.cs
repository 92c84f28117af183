using System.Diagnostics;
using System.IO.Compression;

namespace Armlet.Speed;

/// <summary>The same week in other formats, against the time that it takes just to read and unpack their bytes.</summary>
internal static class FormatSpeed
{
    public static bool Compare(Bench bench)
    {
        string week = bench.Recording();
        string[] sides = ["left", "right"];
        var cwa = Cost.MedianOf(3, () => bench.Analyze(week));
        Console.WriteLine($"        cwa     {cwa}");
        bool met = true;
        foreach (string extension in (string[])["gt3x", "bin", "csv", "csv.gz"])
        {
            Parallel.ForEach(sides.Where(side => !File.Exists($"{week}/{side}.{extension}")),
                side => WeekCopies.Write($"{week}/{side}.cwa", $"{week}/{side}.{extension}"));
            var cost = Cost.MedianOf(3, () => bench.Analyze(week, extension));
            var clock = Stopwatch.StartNew();
            Parallel.ForEach(sides, side => Unpack($"{week}/{side}.{extension}"));
            double unpackS = clock.Elapsed.TotalSeconds, limitS = (2 * unpackS) + cwa.WallS;
            long sizeMb = new FileInfo($"{week}/left.{extension}").Length / 1_000_000;
            met &= Bench.Report($"{extension,-7} {cost}  {sizeMb} MB a wrist, read and unpacked in {unpackS:0.00} s, aim {limitS:0.00} s",
                cost.WallS <= limitS);
        }

        return met;
    }

    private static void Unpack(string path)
    {
        using var file = File.OpenRead(path);
        using var zip = path.EndsWith(".gt3x", StringComparison.Ordinal) ? new ZipArchive(file) : null;
        using var bytes = zip?.GetEntry("log.bin")!.Open()
            ?? (path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionMode.Decompress) : (Stream)file);
        bytes.CopyTo(Stream.Null, 1 << 18);
    }
}
