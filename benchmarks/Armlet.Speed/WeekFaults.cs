using System.Text.Json.Nodes;
using Armlet.Analysis;
using Armlet.Recordings;

namespace Armlet.Speed;

/// <summary>Compares what an analysis finds in a composed week with the faults that were put into it.</summary>
internal static class WeekFaults
{
    public static bool Check(Bench bench, int seed)
    {
        string week = bench.Recording(seed: seed);
        bench.Analyze(week);
        var truth = JsonNode.Parse(File.ReadAllText($"{week}/truth.json"))!;
        using var stream = File.OpenRead($"{week}/out/summary.json");
        var summary = SummaryJson.Read(stream);
        double True(string side, string field) => (double)truth[side]![field]!;
        Console.WriteLine($"Seed {seed}");
        bool met = Near("clock offset (s)", summary.Alignment.OffsetS, True("right", "clock_offset_s"), 0.25)
            & Near("clock drift (s a day)", summary.Alignment.DriftSPerDay, True("right", "clock_drift_s_per_day"), 0.1)
            & Near("hours on 2026-10-25", summary.Days.Single(day => day.Date == new DateOnly(2026, 10, 25)).RecordedHours, 25, 0)
            & Near("functional use ratio", summary.FunctionalUseRatio, True("left", "task_hours") / True("right", "task_hours"), 0.15);
        foreach (var (side, wrist) in new[] { Side.Left, Side.Right }.Select(side => (side.Name(), summary.Wrist(side)!)))
        {
            met &= Near($"{side} rate (Hz)", wrist.MeasuredRateHz, True(side, "rate_hz"), 0.02)
                & Near($"{side} calibration error (mg)", wrist.Calibration.ErrorAfterMg, 0, 5)
                & Near($"{side} non-wear (h)", wrist.NonWearHours, 4, 0.5)
                & Bench.Report($"{side} forearm: {wrist.Forearm}", wrist.Forearm == (string?)truth[side]!["forearm"]);
        }

        return met & CheckReminders(bench, week, summary, truth);
    }

    private static bool CheckReminders(Bench bench, string week, AnalysisSummary summary, JsonNode truth)
    {
        List<DateTimeOffset> Reminders(string affected)
        {
            Bench.Run(bench.Armlet, ["reminders", .. Bench.Wrists(week, affected), "--out", $"{week}/reminders.csv"]);
            return [.. File.ReadLines($"{week}/reminders.csv").Skip(1)
                .Select(line => DateTimeOffset.Parse(line.Split(',')[0], System.Globalization.CultureInfo.InvariantCulture))];
        }

        var times = Reminders("left");
        int[] perDay =
            [.. summary.Days.Skip(1).SkipLast(1).Select(day => times.Count(time => DateOnly.FromDateTime(time.DateTime) == day.Date))];
        bool IsOff(DateTimeOffset time) =>
            (time - summary.Start!.Value).TotalSeconds is var second && second > (int)truth["off_wrist_s"]![0]!
                && second < (int)truth["off_wrist_s"]![1]!;
        int forBetterArm = Reminders("right").Count;
        return Bench.Report($"reminders on each full day: {string.Join(' ', perDay)}", perDay.All(count => count is >= 2 and <= 8))
            & Bench.Report("none in quiet hours or off the wrist", times.All(time => time.Hour is >= 8 and < 21 && !IsOff(time)))
            & Bench.Report(
                "none closer than an hour", times.Zip(times.Skip(1)).All(pair => pair.Second - pair.First >= TimeSpan.FromHours(1)))
            & Bench.Report($"reminders with --affected right: {forBetterArm}", forBetterArm == 0);
    }

    private static bool Near(string what, double? found, double truth, double tolerance) =>
        Bench.Report(
            $"{what}: {found:0.###}, true {truth:0.###} ± {tolerance}", found is { } value && Math.Abs(value - truth) <= tolerance);
}
