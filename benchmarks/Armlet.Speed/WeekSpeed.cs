namespace Armlet.Speed;

internal static class WeekSpeed
{
    /// <summary>The two take turns, so that a change in the machine's mood falls on both.</summary>
    public static bool AgainstBaseline(Bench bench)
    {
        string week = bench.Recording();
        List<Cost> baselines = [], analyses = [];
        for (int turn = 0; turn < 3; turn++)
        {
            baselines.Add(Bench.Run(Bench.Python, $"{Bench.Tools}/baseline.py", $"{week}/left.cwa", $"{week}/right.cwa"));
            analyses.Add(bench.Analyze(week));
        }

        var (baseline, armlet) = (Cost.Median(baselines), Cost.Median(analyses));
        var inspect = Cost.MedianOf(9, () => Bench.Run(bench.Armlet, "inspect", "../shared/devices/gt3x/bhelsel_example.gt3x"));
        Console.WriteLine($"NumPy baseline  {baseline} a wrist\narmlet analyze  {armlet}\narmlet inspect  {inspect}");
        return Bench.Report($"{baseline.WallS / armlet.WallS:0.0} times as fast (at least 4)", baseline.WallS >= 4 * armlet.WallS)
            & Bench.Report("at most 500 MB", analyses.Max(run => run.PeakMb) <= 500)
            & Bench.Report("inspect in under 0.3 s", inspect.WallS < 0.3);
    }

    public static bool Scaling(Bench bench)
    {
        int[] days = [3, 7, 30];
        Cost[] costs = [.. days.Select(length => bench.Recording(length)).Select(folder => Cost.MedianOf(3, () => bench.Analyze(folder)))];
        foreach (var (length, cost) in days.Zip(costs))
            Console.WriteLine($"{length,2} days  {cost}");
        Console.WriteLine(
            $"Each further day: {(costs[^1].WallS - costs[0].WallS) / 27:0.00} s and {(costs[^1].PeakMb - costs[0].PeakMb) / 27:0} MB");
        return Bench.Report("a day of 30 takes no longer than a day of 3", costs[^1].WallS / 30 <= costs[0].WallS / 3);
    }
}
