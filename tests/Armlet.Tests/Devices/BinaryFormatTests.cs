using Armlet.Devices;
using Armlet.Recordings;
using Armlet.Tests.Devices.Files;
using NodaTime;

namespace Armlet.Tests.Devices;

public sealed class BinaryFormatTests : FileTests
{
    [Fact]
    public void Cwa_samples_are_timed_by_the_anchors_not_the_nominal_rate()
    {
        var decoded = Decoded.Of(Write(Gzip(Cwa.Of(1200, block => block * 80 / 98.5)), "WRIST.CWA.GZ"));
        Assert.Equal((96_000, Cwa.Start, 25), (decoded.Count, decoded.Start, decoded.TemperatureC[0]));
        Assert.InRange(decoded.TimeS.Select((timeS, i) => Math.Abs(timeS - (i / 98.5))).Max(), 0, 2e-4);
        Decoded.AssertSample([1, 0, 1], decoded.G, 256);
        Assert.Equal("", decoded.Warnings);
    }

    [Fact]
    public void Damaged_cwa_blocks_lose_only_their_own_samples()
    {
        byte[] file = Cwa.Of(10);
        foreach (int block in new[] { 0, 4, 9 })
            file[1024 + (512 * block) + 100] ^= 1;
        var decoded = Decoded.Of(Write(file));
        Assert.Equal((560, 80 / 256f), (decoded.Count, decoded.G.X[0]));
        Assert.Equal(0.8, (decoded.Start - Cwa.Start).TotalSeconds, 1e-3);
        decoded.AssertGaps((2.4, 3.2, GapCause.Damaged), (6.4, 7.2, GapCause.Damaged));
        Assert.Contains("3 damaged blocks", decoded.Warnings);
    }

    [Fact]
    public void A_cut_cwa_keeps_its_whole_blocks()
    {
        var decoded = Decoded.Of(Write(Cwa.Of(10)[..^700]));
        Assert.Equal(640, decoded.Count);
        Assert.Contains("cut short", decoded.Warnings);
        Assert.Contains("cut short", Decoded.Of(Write(Gzip(Cwa.Of(300))[..^9000])).Warnings);
        Assert.Contains("no undamaged block", Decoded.Refusal(Write(Cwa.Of(0))));
    }

    [Fact]
    public void A_cwa_clock_that_steps_back_counts_no_time_twice()
    {
        var decoded = Decoded.Of(Write(Cwa.Of(20, block => (block * 0.8) - (block < 10 ? 0 : 2))));
        Assert.InRange(decoded.Count, 1400, 1401);
        Assert.Contains("steps back", decoded.Warnings);
    }

    [Theory]
    [InlineData(0, 3e8)]
    [InlineData(0, -3e8)]
    [InlineData(7, 3e8)]
    [InlineData(7, 600)]
    [InlineData(19, 3e8)]
    public void One_wild_cwa_time_costs_one_block(int wild, double byS)
    {
        var decoded = Decoded.Of(Write(Cwa.Of(20, block => (block * 0.8) + (block == wild ? byS : 0))));
        Assert.Equal(19 * 80, decoded.Count);
        Assert.InRange(decoded.TimeS[^1], 15, 16);
    }

    [Fact]
    public void Parts_of_one_wrist_are_joined_by_their_clocks()
    {
        string early = Write(Cwa.Of(5), "b.cwa"), late = Write(Cwa.Of(5, block => 60 + (block * 0.8)), "a.cwa");
        var decoded = Decoded.Of([late, early]);
        Assert.Equal((800, Cwa.Start), (decoded.Count, decoded.Start));
        decoded.AssertGaps((4, 60, GapCause.NotRecording));
        Assert.Contains("same time", Assert.Throws<InputException>(() => Decoded.Of([early, early])).Message);
    }

    [Fact]
    public void Gt3x_gaps_are_named_by_the_log()
    {
        byte[] damaged = Gt3x.Second(31);
        damaged[20] ^= 1;
        var decoded = Decoded.Of(Write(Gt3x.Of(
            [Gt3x.Second(0), Gt3x.Record(3, 2, 8), Gt3x.Record(3, 10, 9), Gt3x.Second(10), new byte[7], Gt3x.Record(99, 11, 1, 2),
                Gt3x.Record(3, 11, 8),
                Gt3x.Record(26, 20, 0x5A), Gt3x.Second(30), damaged, Gt3x.Second(32), Gt3x.Record(3, 33, 8)],
            Gt3x.Info + "Last Sample Time: 637517664600000000\r\n")));
        Assert.Equal(120, decoded.Count);
        decoded.AssertGaps(
            (1, 10, GapCause.IdleSleep), (11, 20, GapCause.IdleSleep), (20, 30, GapCause.NotRecording), (31, 32, GapCause.Damaged),
                (33, 60, GapCause.IdleSleep));
        Assert.Contains("1 damaged", decoded.Warnings);
    }

    [Theory]
    [InlineData("", ClockKind.Device, 2)]
    [InlineData(",\"UsedUtc\":true", ClockKind.Utc, -5)]
    internal void A_gt3x_says_which_clock_it_keeps(string flag, ClockKind kind, int offsetHours)
    {
        byte[] metadata = Gt3x.Metadata($$"""{"MetadataType":"LocalTimeLog","UtcOffset":"-05:00:00"{{flag}}}""");
        var origin = Decoded.Of(Write(Gzip(Gt3x.Of([metadata, .. Gt3x.Seconds(0, 3)])))).Header.Origin;
        Assert.Equal(new ClockReading(new LocalDateTime(2021, 3, 19, 16, 0), kind, Offset.FromHours(offsetHours)), origin);
    }

    [Fact]
    public void After_a_gt3x_clock_correction_the_later_second_wins()
    {
        var decoded =
            Decoded.Of(Write(Gt3x.Of([.. Gt3x.Seconds(0, 100), Gt3x.Second(98, 256), Gt3x.Second(400_000_000), .. Gt3x.Seconds(99, 5)])));
        Assert.Equal((104 * 30, 1f), (decoded.Count, decoded.G.X[98 * 30]));
        Assert.Empty(decoded.Gaps);
        Assert.Contains("steps back", decoded.Warnings);
    }

    [Theory]
    [InlineData(0, -257, 232)]
    [InlineData(27, 232, -257)]
    public void Twelve_bit_records_are_unpacked_in_their_axis_order(int type, int x, int y) => Decoded.AssertSample(
        [x / 256.0, y / 256.0, 13 / 256.0],
            Decoded.Of(Write(Gt3x.Of([Gt3x.Record(type, 0, Convert.FromHexString("0E8EFF00D0E8EFE00B"))]))).G, 0);

    [Fact]
    public void A_gt3x_cut_before_its_directory_keeps_the_seconds_that_are_there()
    {
        byte[] file = Gt3x.Of(Gt3x.Seconds(0, 100));
        var decoded = Decoded.Of(Write(file[..(file.Length / 2)]));
        Assert.InRange(decoded.Count, 48 * 30, 50 * 30);
        Assert.Contains("cut short", decoded.Warnings);
    }

    [Fact]
    public void Geneactiv_pages_are_calibrated_and_timed_one_by_one()
    {
        var decoded = Decoded.Of(Write(GeneActivBin.Of(0, 3.5, 6, 9e8, 12)));
        Assert.Equal((1200, 21.5f, Side.Left), (decoded.Count, decoded.TemperatureC[0], decoded.Header.StatedSide));
        Assert.Equal(Offset.FromHours(-4), decoded.Header.Origin.Value.StatedOffset);
        Decoded.AssertSample([0.740522, 0.014067, -0.643903], decoded.G, 899);
        decoded.AssertGaps((3, 3.5, GapCause.Missing), (9, 12, GapCause.Damaged));
    }

    [Fact]
    public void A_damaged_first_page_and_a_cut_last_one_lose_only_themselves()
    {
        string file = GeneActivBin.Of(0, 3, 6);
        var decoded = Decoded.Of(Write(file.Remove(1000, 1)[..^1208]));
        Assert.Equal((499, 3), (decoded.Count, decoded.Start.Second));
        Assert.Contains("1 damaged pages", decoded.Warnings);
        Assert.Contains("cut short", decoded.Warnings);
    }

    [Fact]
    public void Apdm_sensors_are_picked_by_site_or_name()
    {
        string path = Write(Exports.Apdm());
        var left = Decoded.Of(path, new ReadOptions { Site = "left-wrist" });
        Assert.Equal((256, 128, Side.Left), (left.Count, left.Header.NominalRateHz, left.Header.StatedSide));
        Assert.Equal(new ClockReading(new LocalDateTime(2023, 11, 14, 22, 13, 20), ClockKind.Utc, Offset.FromHours(-7)),
            left.Header.Origin);
        Decoded.AssertSample([0, 1, 0], left.G, 255);
        Decoded.AssertSample([0, 561.879, 0], left.Dps, 0, 1e-3);
        Decoded.AssertSample([1, 0, 0], Decoded.Of(path, new ReadOptions { Site = "left-wrist", Sensor = "left=XI-01,right=XI-02" }).G, 0);
        Assert.Contains("'Left Wrist XI-02'", Decoded.Refusal(path, new ReadOptions { Site = "sternum" }));
    }

    [Fact]
    public void Personal_fields_reach_no_output()
    {
        byte[][] files =
        [
            Cwa.Of(3, annotation: "_p=left+wrist&_sc=PRIVATE&_sn=PRIVATE"),
            Gt3x.Of([Gt3x.Metadata("""{"MetadataType":"Bio","SubjectName":"PRIVATE"}"""), Gt3x.Second(0)],
                Gt3x.Info + "Subject Name: PRIVATE\r\n"),
            System.Text.Encoding.ASCII.GetBytes(GeneActivBin.Of(0)),
        ];
        foreach (byte[] file in files)
        {
            string path = Write(file), converted = Path.Combine(Folder, "out.csv");
            using var reader = DeviceFile.Open(path);
            PlainSignalWriter.Convert(reader, converted);
            Assert.DoesNotContain("PRIVATE", reader.Header + File.ReadAllText(converted) + InspectionText.Json(Inspection.Of([path])));
        }
    }
}
