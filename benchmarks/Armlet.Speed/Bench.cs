using System.Diagnostics;

namespace Armlet.Speed;

/// <param name="PeakMb">Of the largest process, where there are several.</param>
internal readonly record struct Cost(double WallS, double CpuS, double PeakMb)
{
    public static Cost Median(IReadOnlyList<Cost> runs) => runs.OrderBy(run => run.WallS).ElementAt(runs.Count / 2);

    public static Cost MedianOf(int runs, Func<Cost> run) => Median([.. Enumerable.Range(0, runs).Select(_ => run())]);

    public override string ToString() => $"{WallS,6:0.00} s  {CpuS,6:0.00} s CPU  {PeakMb,5:0} MB";
}

/// <summary>Makes the recordings and runs the commands. It needs GNU time, and Python with NumPy, SciPy and pandas.</summary>
/// <param name="Folder">Where recordings are kept from run to run.</param>
internal sealed record Bench(string Armlet, string Folder)
{
    public const string Python = "/usr/bin/python3", Tools = "../shared/tools";

    /// <summary>The folder of a two-wrist Axivity recording with known faults.</summary>
    public string Recording(int days = 7, int seed = 1)
    {
        string folder = Path.Combine(Folder, $"{days}-days-seed-{seed}");
        if (!File.Exists(Path.Combine(folder, "truth.json")))
            Run(Python, $"{Tools}/week.py", folder, "--days", $"{days}", "--seed", $"{seed}");
        return folder;
    }

    public Cost Analyze(string folder, string extension = "cwa") =>
        Run(Armlet, ["analyze", .. Wrists(folder, "left", extension), "--out", $"{folder}/out"]);

    public static string[] Wrists(string folder, string affected, string extension = "cwa") =>
        ["--left", $"{folder}/left.{extension}", "--right", $"{folder}/right.{extension}", "--affected", affected, "--zone",
            "Europe/London"];

    public static Cost Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%e %U %S %M", program, .. arguments])
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start)!;
        _ = process.StandardOutput.ReadToEndAsync();
        string log = process.StandardError.ReadToEnd().TrimEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{program} failed: {log}");
        double[] figures = [.. log.Split('\n')[^1].Split(' ').Select(double.Parse)];
        return new Cost(figures[0], figures[1] + figures[2], figures[3] * 1024 / 1e6);
    }

    public static bool Report(string what, bool met)
    {
        Console.WriteLine($"{(met ? "met   " : "MISSED")}  {what}");
        return met;
    }
}
