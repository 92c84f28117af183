using Armlet.Devices;

namespace Armlet.Cli.Tests.Analysis;

public sealed class RealFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [SharedTheory]
    [InlineData("gt3x/bhelsel_example.gt3x", "agd/bhelsel_example5sec.agd", "5", false)]
    [InlineData("gt3x/agread_example_imu.gt3x", "agd/agread_example1sec.agd", "1", true)]
    public void Counts_equal_ActiLifes_in_every_epoch(string raw, string agd, string epochS, bool lowFrequency)
    {
        Cli.Succeed(["counts", Device(raw), "--epoch", epochS, "--out", _folder.Path("counts.csv"),
            .. lowFrequency ? ["--lfe"] : Array.Empty<string>()]);
        var expected = CountsFile.Read(Device(agd));
        var run = Assert.Single(expected.Runs);
        var lines = Enumerable.Range(0, run.Length)
            .Select(i => FormattableString.Invariant($"{i * expected.EpochS},{run.X[i]},{run.Y[i]},{run.Z[i]}"));
        Assert.Equal(lines.Prepend("time_s,x,y,z"), File.ReadLines(_folder.Path("counts.csv")));
    }

    [SharedFact]
    public void The_analysis_counts_an_ActiGraph_as_ActiLife_does_from_raw_samples_or_from_counts()
    {
        foreach (string file in (string[])["gt3x/bhelsel_example.gt3x", "agd/bhelsel_example5sec.agd"])
        {
            Cli.Succeed("analyze", "--left", Device(file), "--out", _folder.Root);
            var minutes = Outputs.Rows(_folder.Path("minutes.csv"));
            Assert.Equal((10420, 6513, 9018), (minutes.Sum("left_counts_x"), minutes.Sum("left_counts_y"), minutes.Sum("left_counts_z")));
        }

        var summary = Outputs.Summary(_folder.Root);
        Assert.All([summary["detector"], summary["left"]["activeHours"], summary["left"]["functionalHours"]], Assert.Null);
        Assert.Contains(summary["warnings"].AsArray(), warning => ((string)warning).Contains("need the raw recording"));
        Assert.False(File.Exists(_folder.Path("features.csv")));
    }

    [SharedFact]
    public void Counts_of_one_second_give_hours_of_use()
    {
        Cli.Succeed("analyze", "--right", Device("agd/agread_example1sec.agd"), "--out", _folder.Root);
        var run = CountsFile.Read(Device("agd/agread_example1sec.agd")).Runs[0];
        int activeS = Enumerable.Range(0, run.Length)
            .Count(i => (run.X[i] * run.X[i]) + (run.Y[i] * run.Y[i]) + (run.Z[i] * run.Z[i]) >= 4);
        Assert.Equal(activeS / 3600.0, (double)Outputs.Summary(_folder.Root)["right"]["activeHours"], 1e-9);
    }

    [SharedTheory]
    [InlineData("cwa/ax3_testfile.cwa", 176)]
    [InlineData("cwa/ax6_testfile.cwa", 114)]
    [InlineData("cwa/skdh_ax3_sample.cwa", 298)]
    [InlineData("geneactiv-bin/GENEActiv_testfile.bin", 59)]
    [InlineData("geneactiv-bin/skdh_gnactv_sample.bin", 18)]
    [InlineData("gt3x-nhanes/nhanes_sample.gt3x", 85)]
    [InlineData("gt3x/ISM_Enabled.gt3x", 300)]
    [InlineData("gt3x/WRIST_rawLSB_032Hz_test.agdc", 60)]
    [InlineData("gt3x/agread_example_imu.gt3x", 180)]
    [InlineData("actilife-csv/TestID_LeftWrist_RAW.csv", 300)]
    [InlineData("actilife-csv/agread_exampleRAW.csv", 120)]
    [InlineData("actilife-csv/agread_example-IMU.csv", 23)]
    public void Every_kind_of_device_file_is_analysed(string file, double recordedS)
    {
        Cli.Succeed("analyze", "--left", Device(file), "--out", _folder.Root);
        var left = Outputs.Summary(_folder.Root)["left"];
        Assert.Equal(recordedS, (double)left["recordedHours"] * 3600, 1.01);
        Assert.InRange((double)left["functionalHours"], 0, (double)left["recordedHours"]);
    }

    [SharedFact]
    public void A_gt3x_with_idle_sleep_and_its_filled_export_give_the_same_time()
    {
        Cli.Succeed("analyze", "--left", Device("gt3x/TAS1H30182785_2019-09-17.gt3x"), "--out", _folder.Path("a"));
        Cli.Succeed("analyze", "--left", Device("actilife-csv/TAS1H30182785_2019-09-17.csv.gz"), "--out", _folder.Path("b"));
        foreach (string field in (string[])["recordedHours", "activeHours", "nonWearHours"])
        {
            Assert.Equal((double)Outputs.Summary(_folder.Path("a"))["left"][field],
                (double)Outputs.Summary(_folder.Path("b"))["left"][field], 2 / 3600.0);
        }
    }

    public void Dispose() => _folder.Dispose();

    private static string Device(string file) => SharedData.Path($"devices/{file}");
}
