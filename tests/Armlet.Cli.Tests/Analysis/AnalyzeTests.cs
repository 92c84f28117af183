using Parquet;

namespace Armlet.Cli.Tests.Analysis;

[Collection(nameof(SimulatedNight))]
public sealed class AnalyzeTests(SimulatedNight night) : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void The_summary_has_the_promised_fields()
    {
        var summary = Outputs.Summary(night.Results);
        Assert.Equal((1, true), ((int)summary["schema"], (bool)summary["simulated"]));
        Assert.Equal(Models.DefaultDetector.Newest.Name, (string)summary["detector"]);
        Assert.InRange((double)summary["functionalUseRatio"], 0.1, (double)summary["useRatio"]);
        Assert.NotNull(summary["alignment"]["offsetS"]);
        Assert.NotNull(summary["alignment"]["driftSPerDay"]);
        foreach (string field in (string[])["forearm", "measuredRateHz", "nonWearHours", "activeHours", "functionalHours"])
            Assert.All([summary["left"][field], summary["right"][field]], Assert.NotNull);
        Assert.All(["applied", "errorBeforeMg", "errorAfterMg"], field => Assert.NotNull(summary["left"]["calibration"][field]));

        // A night and a morning have the ten hours that were asked for, but are no whole day.
        Assert.Equal([("2026-06-01", 7, false), ("2026-06-02", 11, false)],
            summary["days"].AsArray().Select(day => ((string)day["date"], Math.Round((double)day["recordedHours"]), (bool)day["valid"])));
        Assert.Equal(Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(night.Left))),
            (string)summary["provenance"]["inputs"][0]["sha256"]);
    }

    [Fact]
    public async Task Days_minutes_and_seconds_add_up_to_the_summary()
    {
        var summary = Outputs.Summary(night.Results);
        Assert.Equal((double)summary["overall"]["left"]["functionalHours"],
            Outputs.Rows(Path.Combine(night.Results, "days.csv")).Sum("left_functional_hours"), 1e-5);
        var minutes = Outputs.Rows(Path.Combine(night.Results, "minutes.csv"));
        Assert.Equal((double)summary["right"]["functionalHours"], minutes.Sum("right_functional_s") / 3600, 1e-9);
        Assert.Contains(minutes, minute => minute["time"] == "2026-06-02T00:00:00-05:00");

        await using var parquet = await ParquetReader.CreateAsync(Path.Combine(night.Results, "seconds.parquet"));
        using var group = parquet.OpenRowGroupReader(0);
        var functionalS = new double?[group.RowCount];
        await group.ReadAsync<double>(parquet.Schema.FindDataField("right_functional_s"), functionalS.AsMemory());
        Assert.Equal((double)summary["right"]["functionalHours"], functionalS.Sum().Value / 3600, 1e-9);
        Assert.Contains(null, functionalS);
    }

    [Fact]
    public void A_cut_file_with_a_damaged_block_loses_only_those_samples_and_says_so()
    {
        byte[] bytes = File.ReadAllBytes(night.Left)[..(1024 + (512 * 400) + 100)];
        bytes[1024 + (512 * 200) + 77] ^= 0x55;
        Cli.Succeed("analyze", "--left", _folder.Write("&icut.cwa", bytes), "--out", _folder.Path("out"));
        var left = Outputs.Summary(_folder.Path("out"))["left"];
        double blockS = 120 / (double)left["measuredRateHz"];
        Assert.Equal(399 * blockS, (double)left["recordedHours"] * 3600, 2.0);
        string report = File.ReadAllText(_folder.Path("out/report.html"));
        Assert.Contains("damaged data", report);
        Assert.Contains("&amp;icut.cwa", report);
    }

    [Theory]
    [InlineData("--zone", "Mars/Olympus", "not a known time zone")]
    [InlineData("--setup-zone", "BST+1", "not a known time zone")]
    [InlineData("--forearm-left", "up", "not an axis")]
    [InlineData("--window", "morning", "not a part of the day")]
    [InlineData("--valid-hours", "30", "so many")]
    [InlineData("--day-start", "25", "not a time of day")]
    [InlineData("--dominant", "both", "not a side")]
    [InlineData("--swap-sides", "lunch", "lunch")]
    [InlineData("--affected", "both", "not a side")]
    [InlineData("--zome", "Europe/London", "no option")]
    public void A_wrong_setting_is_refused_by_name(string flag, string value, string cause) =>
        AssertRefused(flag, cause, "--left", night.Left, flag, value);

    [Theory]
    [InlineData("", "empty")]
    [InlineData("Dear colleague,\nthe files will follow.\n", "")]
    [InlineData("time_s,linacc_x_g,linacc_y_g,linacc_z_g\n0,0.1,0,0\n0.02,0.1,0,0\n0.04,0.1,0,0\n", "gravity removed")]
    public void An_unusable_file_is_refused_by_name(string content, string cause) =>
        AssertRefused("odd.csv", cause, "--left", night.Left, "--right", _folder.Write("odd.csv", content), "--affected", "left");

    [Fact]
    public void A_copy_of_the_other_wrists_file_is_refused()
    {
        byte[] bytes = File.ReadAllBytes(night.Left)[..100_000];
        AssertRefused("b.cwa", "same recording", "--left", _folder.Write("a.cwa", bytes), "--right", _folder.Write("b.cwa", bytes),
            "--affected", "left");
    }

    [Fact]
    public void A_time_s_that_counts_from_1970_gives_dates_and_takes_no_start()
    {
        long startS = new DateTimeOffset(2026, 7, 1, 22, 59, 30, TimeSpan.Zero).ToUnixTimeSeconds();
        string file = _folder.Write("unix.csv", "time_s,acc_x_g,acc_y_g,acc_z_g\n" + string.Concat(
            Enumerable.Range(0, 600).Select(i => $"{startS + (i / 10)}.{i % 10},0.0{i % 7},0,1\n")));
        AssertRefused("unix.csv", "counts from 1970", "--left", file, "--start", "2026-07-01T23:59");

        Cli.Succeed("analyze", "--left", file, "--zone", "Europe/London", "--out", _folder.Path("out"));
        var summary = Outputs.Summary(_folder.Path("out"));
        Assert.Equal("2026-07-01T23:59:30+01:00", (string)summary["start"]);
        Assert.Equal(["2026-07-01", "2026-07-02"], summary["days"].AsArray().Select(day => (string)day["date"]));
        Assert.DoesNotContain("no date", summary["warnings"].ToJsonString());
    }

    [Fact]
    public void Two_wrists_need_an_affected_side() =>
        AssertRefused("--affected", "left or right", "--left", night.Left, "--right", night.Right);

    [Fact]
    public void Reminders_keep_their_gap_and_quiet_hours_and_spare_the_better_arm()
    {
        Cli.Succeed(["reminders", .. night.Wrists, "--out", _folder.Path("weak.csv")]);
        var times = Outputs.Rows(_folder.Path("weak.csv"))
            .Select(row => DateTimeOffset.Parse(row["time"], System.Globalization.CultureInfo.InvariantCulture)).ToList();
        Assert.InRange(times.Count, 3, 7);
        Assert.All(times, time => Assert.True(time is { Hour: 17 or 19 or 20 or 8 or 9 or 10, Offset.Hours: -5 }, $"{time}"));
        Assert.All(times.Zip(times.Skip(1)), pair => Assert.True(pair.Second - pair.First >= TimeSpan.FromHours(1)));

        Cli.Succeed(["reminders", .. night.Wrists.Select(word => word == "left" ? "right" : word), "--out", _folder.Path("better.csv")]);
        Assert.Single(File.ReadLines(_folder.Path("better.csv")));
    }

    public void Dispose() => _folder.Dispose();

    private void AssertRefused(string subject, string cause, params string[] arguments)
    {
        string message = Cli.Refusal(["analyze", .. arguments, "--out", _folder.Path("out")]);
        Assert.Contains(subject, message);
        Assert.Contains(cause, message);
        Assert.False(Directory.Exists(_folder.Path("out")));
    }
}
