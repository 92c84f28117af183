using System.Globalization;
using System.Text.RegularExpressions;
using Armlet.Devices;
using Armlet.Recordings;

namespace Armlet.Tests.Devices;

/// <summary>Real device files against their published values and their vendors' exports.</summary>
public sealed partial class RealFileTests
{
    private static IEnumerable<(string File, string Values)> Expected => File.ReadLines(SharedData.Path("devices/EXPECTED.tsv")).Skip(1)
        .Select(line => line.Split('\t')).Select(cells => (cells[0], cells[6]));

    [SharedFact]
    public void Binary_files_give_their_expected_values()
    {
        var files = Expected.Where(row => row.Values.Contains("sums", StringComparison.Ordinal)
            && !row.File.EndsWith(".agd", StringComparison.Ordinal)).ToList();
        Assert.True(files.Count >= 11);
        foreach (var (file, values) in files)
        {
            var decoded = Decoded.Shared(file);
            Assert.Equal(Numbers(values, "(?:stored|samples)=")[0], decoded.Count);
            Assert.Equal(Numbers(values, "(?:nominal |; (?=[0-9.]+ Hz))")[0], decoded.Header.NominalRateHz);
            var first =
                DateTime.Parse(Milliseconds().Replace(FirstTime().Match(values).Groups[1].Value, "."), CultureInfo.InvariantCulture);
            Assert.InRange((decoded.Start - first).TotalMilliseconds, -10, 10);
            if (Numbers(values, "measured ") is [var rateHz])
                Assert.Equal(rateHz, Inspection.Of([SharedData.Path($"devices/{file}")]).MeasuredRateHz.Value, 0.02);
            AssertFirstAndSums(Numbers(values, "first g="), Numbers(values, "sums g="), decoded.G, 1);
            AssertFirstAndSums(Numbers(values, "first gyro="), Numbers(values, "gyro sums="), decoded.Dps, 1);
            if (decoded.Header.UnitsPerG is { } unitsPerG)
                AssertFirstAndSums(Numbers(values, "first raw XYZ="), Numbers(values, "raw sums="), decoded.G, unitsPerG);
        }
    }

    [SharedFact]
    public void An_uncalibrated_agdc_gets_its_factory_calibration()
    {
        var g = Decoded.Shared("gt3x/WRIST_rawLSB_032Hz_test.agdc").G;
        Decoded.AssertSample([1.1185734, 0.4293370, -0.0819496], g.Map(axis => [(float)axis.Average(value => (double)value)]), 0, 1e-6);
    }

    [SharedTheory]
    [InlineData("gt3x/TAS1H30182785_2019-09-17.gt3x", "actilife-csv/TAS1H30182785_2019-09-17.csv.gz", 33_000)]
    [InlineData("gt3x/agread_example_imu.gt3x", "actilife-csv/agread_exampleRAW.csv", 10_800)]
    public void A_gt3x_equals_its_export_and_its_gaps_explain_the_fill(string file, string export, int shared)
    {
        Decoded stored = Decoded.Shared(file), filled = Decoded.Shared(export);
        Assert.Equal(filled.Start, stored.Start);
        Assert.True(filled.Header.MayHoldFill);
        for (int i = 0; i < shared; i++)
            Decoded.AssertSample([stored.G.X[i], stored.G.Y[i], stored.G.Z[i]], filled.G, Row(stored.TimeS[i]), 5.01e-4);
        foreach (var gap in stored.Gaps)
        {
            int before = Row(gap.StartS) - 1;
            double[] fill = gap.Cause == GapCause.NotRecording ? [0, 0, 0] : [filled.G.X[before], filled.G.Y[before], filled.G.Z[before]];
            Decoded.AssertSample(fill, filled.G, Row(gap.StartS));
            Decoded.AssertSample(fill, filled.G, Row(gap.EndS) - 1);
        }

        int Row(double timeS) => (int)Math.Round(timeS * stored.Header.NominalRateHz);
    }

    [SharedFact]
    public void The_imu_stream_equals_its_export()
    {
        Decoded joined = Decoded.Shared("gt3x/agread_example_imu.gt3x"), export = Decoded.Shared("actilife-csv/agread_example-IMU.csv");
        var own = Decoded.Shared("gt3x/agread_example_imu.gt3x", new ReadOptions { Sensor = "imu" });
        Assert.Equal(17_916, own.Count);
        for (int row = 0; row < export.Count; row += 10)
        {
            // Every tenth row at 100 Hz falls on every ninth sample at 90 Hz.
            Decoded.AssertSample([export.Dps.X[row], export.Dps.Y[row], export.Dps.Z[row]], joined.Dps, row * 9 / 10, 2e-3);
            Decoded.AssertSample([export.Ut.X[row], export.Ut.Y[row], export.Ut.Z[row]], joined.Ut, row * 9 / 10, 2e-3);
            Assert.Equal(export.TemperatureC[row], joined.TemperatureC[row * 9 / 10], 1e-3);
        }
        Decoded.AssertSample([export.G.X[0], export.G.Y[0], export.G.Z[0]], own.G, 0);
    }

    [SharedTheory]
    [InlineData("cwa/ax3_testfile.cwa", "axivity-csv/ax3_testfile_unix_timestamps.csv", 22, 1e-6)]
    [InlineData("cwa/ax6_testfile.cwa", "axivity-csv/ax6_testfile_formatted_timestamps.csv", 999, 2e-6)]
    [InlineData("cwa/skdh_ax3_sample.cwa", "cwa/skdh_ax3_sample.expected.csv", 9999, 0)]
    [InlineData("geneactiv-bin/skdh_gnactv_sample.bin", "geneactiv-bin/skdh_gnactv_sample.expected.csv", 999, 5.1e-5)]
    public void A_device_file_equals_its_export(string file, string export, int leftOut, double tolerance)
    {
        Decoded stored = Decoded.Shared(file), rows = Decoded.Shared(export);
        Assert.InRange((stored.Start - rows.Start).TotalMilliseconds, -11, 11);
        for (int row = 0; row < rows.Count; row++)
        {
            int i = row < leftOut ? row : row + 1;
            Decoded.AssertSample([stored.G.X[i], stored.G.Y[i], stored.G.Z[i]], rows.G, row, tolerance);
            Assert.Equal(stored.Dps.Z[i], rows.Dps.Z[row], 1e-4);
        }
    }

    [SharedTheory]
    [InlineData("actilife-csv/TAS1H30182785_2019-09-17.csv.gz", 240_500, 100, "2019-09-17T18:40:00.000", 0.996)]
    [InlineData("actilife-csv/TestID_LeftWrist_RAW.csv", 24_000, 80, "2015-11-12T15:45:00.000", 0.043)]
    [InlineData("actilife-csv/agread_example-IMU.csv", 2300, 100, "2019-02-14T08:58:00.000", 0.992188)]
    [InlineData("actilife-csv/mims_actigraph_timestamped.csv", 4989, 40, "2018-06-14T12:08:39.725", -0.988)]
    [InlineData("apdm-csv/apdm_format7.csv", 3, 128, "2019-02-22T23:51:44.438Z", 0.515763 / 9.80665)]
    [InlineData("apdm-csv/imuData01.csv", 1024, 128, null, 9.804986 / 9.80665)]
    [InlineData("geneactiv-csv/right_wrist.csv", 9900, 100, "2011-10-09T10:25:02.500", 0.305)]
    [InlineData("movella-dot/LFemur_20210820_202113_831.csv", 195, 60, "2021-08-20T12:21:13.829Z", -0.046306 / 9.80665)]
    [InlineData("sensor-logger", 2714, 99.75, "2023-11-11T20:21:49.763Z", -0.940948)]
    [InlineData("shimmer/triaxcal_calibrated.csv.gz", 2149, 73.14, "2021-08-19T20:02:17.781Z", 3.237551 / 9.80665)]
    [InlineData("xsens-mt/MT46_01-000_00B42D4D.txt", 5, 100, null, -1.834658 / 9.80665)]
    [InlineData("xsens-mt/MT_012005D6_031-000_00B421AF.txt", 3369, 100, null, -7.714005 / 9.80665)]
    [InlineData("xsens-mt/skinematics_data_xsens.txt", 953, 50, null, -1.814515 / 9.80665)]
    public void Text_exports_are_read(string file, int samples, double rateHz, string? start, double firstZ)
    {
        var found = Inspection.Of([SharedData.Path($"devices/{file}")]);
        Assert.Equal((samples, start, !file.StartsWith("movella", StringComparison.Ordinal)),
            (found.Samples, found.Start, found.HasGravity));
        Assert.Equal(rateHz, found.NominalRateHz, 0.01);
        Assert.Equal(firstZ, Decoded.Shared(file).G.Z[0], 1e-6);
    }

    [SharedFact]
    public void Every_file_is_read_or_refused_with_its_true_cause()
    {
        string[] lackingAcceleration = ["sit_to_stand", "pair_consensys", "Gyroscope"];
        foreach (string file in Expected.Select(row => row.File))
        {
            string path = SharedData.Path($"devices/{file}");
            bool lacksRate = file.Contains("MT2022", StringComparison.Ordinal) || file.Contains("01200454", StringComparison.Ordinal);
            if (lacksRate)
                Assert.Contains("no sample rate", Decoded.Refusal(path));
            if (lackingAcceleration.Any(file.Contains))
                Assert.Contains("no acceleration columns", Decoded.Refusal(path));
            else if (CountsFile.IsCounts(path))
                Assert.Contains("activity counts", Decoded.Refusal(path));
            else
                Assert.InRange(Decoded.Of(path, lacksRate ? new ReadOptions { RateHz = 100 } : null).G.Magnitude().Average(), 0.05, 2.5);
        }
    }

    [SharedTheory]
    [InlineData("agd/agread_example1sec.agd", 180, 1, "2019-02-14T08:58", 8238, 10_973, 12_339, true)]
    [InlineData("actilife-epoch-csv/agread_example1sec.csv", 180, 1, "2019-02-14T08:58", 8238, 10_973, 12_339, true)]
    [InlineData("agd/bhelsel_example5sec.agd", 36, 5, "2023-06-13T08:34", 10_420, 6513, 9018, false)]
    public void Counts_files_give_their_sums_on_x_y_and_z(string file, int count, int epochS, string start, int x, int y, int z, bool lfe)
    {
        var counts = CountsFile.Read(SharedData.Path($"devices/{file}"));
        var run = Assert.Single(counts.Runs);
        Assert.Equal((count, epochS, x, y, z, lfe),
            (run.Length, counts.EpochS, run.X.Sum(), run.Y.Sum(), run.Z.Sum(), counts.HasLowFrequencyExtension));
        Assert.Equal(DateTime.Parse(start, CultureInfo.InvariantCulture), counts.Origin.Time.ToDateTimeUnspecified());
    }

    [SharedTheory]
    [InlineData("ActiGraph13.csv", 990, 15, "2013-08-26T09:00:00.000")]
    [InlineData("ActiGraph61.csv", 990, 5, "2016-08-15T21:35:00.000")]
    [InlineData("ActiGraph13_timestamps_headers.csv", 1000, 1, "2017-09-12T15:00:00.000")]
    public void Epoch_exports_are_read(string file, int count, int epochS, string start)
    {
        var found = Inspection.Of([SharedData.Path($"devices/actilife-epoch-csv/{file}")]);
        Assert.Equal((count, epochS, start), (found.Samples, found.EpochS.Value, found.Start));
    }

    private static double[] Numbers(string values, string lead) =>
    [
        .. Regex.Match(values, lead + "([-0-9.,]*[0-9])").Groups[1].Value.Split(',', StringSplitOptions.RemoveEmptyEntries)
            .Select(number => double.Parse(number, CultureInfo.InvariantCulture)),
    ];

    private static void AssertFirstAndSums(double[] first, double[] sums, Triaxial signal, double scale)
    {
        for (int axis = 0; axis < first.Length; axis++)
        {
            Assert.Equal(first[axis], Stored(signal[axis][0]), 2e-6);
            Assert.Equal(sums[axis], signal[axis].Sum(Stored), 2e-3);
        }

        double Stored(float value) => scale == 1 ? value : Math.Round(value * scale);
    }

    [GeneratedRegex("first=([-0-9]+[T ][0-9:.]+)")]
    private static partial Regex FirstTime();

    [GeneratedRegex(":(?=[0-9]{3}$)")]
    private static partial Regex Milliseconds();
}
