using System.Numerics;
using Armlet.Analysis;
using Armlet.Devices;
using Armlet.Preparation;
using Armlet.Preparation.Forearms;
using Armlet.Recordings;
using Armlet.Studies;
using Armlet.Tests.Analysis;
using static Armlet.Tests.Analysis.Analyse;
using static Armlet.Tests.Analysis.SimulatedDays;

namespace Armlet.Tests.Preparation;

public class ForearmTests
{
    /// <summary>The network was fitted on these, so this guards the weights. benchmarks/Armlet.Wearing measures accuracy.</summary>
    [SharedTheory]
    [InlineData("desk-work", 5)]
    [InlineData("daily-activities", 22)]
    [InlineData("stroke-arm-use", 29)]
    public void The_forearm_is_found_on_real_wrists_and_never_wrongly_with_certainty(string study, int leastRight)
    {
        static ForearmEstimate Estimate(string path) => ForearmPeriods.Whole(
            (SummaryFile.IsSummary(path)
                ? Surveyor.Survey(path, SummaryFile.Read(path))
                : Surveyor.Survey(SensorSource.OfFiles("wrist", [path]), Channels.None)).Forearm,
            DeviceAxes.OfAnyDevice).Estimate;
        var found = Study.Read(SharedData.Path($"data/{study}/study.csv")).Rows
            .Select(row => (Truth: row.Forearm, Estimate: Estimate(row.FilePath))).ToList();
        Assert.InRange(found.Count(one => one.Estimate.Axis == one.Truth), leastRight, found.Count);
        Assert.DoesNotContain(found, one => one.Estimate.IsCertain && one.Estimate.Axis != one.Truth);
    }

    [Theory]
    [InlineData(180)]
    [InlineData(90)]
    public void A_band_that_was_turned_gives_the_same_hours(int degrees)
    {
        var (left, turn) = (Left, Quaternion.CreateFromAxisAngle(Vector3.UnitZ, float.DegreesToRadians(degrees)));
        var turned = left.During(timeS => timeS >= AtHour(32), timeS => Vector3.Transform(left.AccelerationG(timeS), turn));
        var summary = ByGmac(turned, Right).Run();
        Assert.Equal(["band-turned"], summary.Codes().Except(["not-calibrated"]));
        Assert.Matches("from about 2026-03-03 0(7:5|8:0)", summary.Findings.Single(finding => finding.Code == "band-turned").Text);
        Assert.Equal(1, summary.Overall.Left.FunctionalHours.Value / Unedited.Overall.Left.FunctionalHours.Value, 0.02);
    }

    [Fact]
    public void After_a_removal_an_hour_and_a_half_is_enough_to_see_a_turn_which_a_given_direction_overrules()
    {
        var left = Left.Between(9, 14);
        var turned = left.During(timeS => timeS >= 3 * Hour, timeS => left.AccelerationG(timeS) * new Vector3(-1, -1, 1))
            .During(timeS => timeS is >= 3 * Hour and < 3.5 * Hour, MadeUpWrist.Still, warmthC: 21);
        var request = ByGmac(turned, null);
        Assert.Contains("band-turned", request.Run().Codes());

        var given = (request with { Wrists = [request.Wrists[0] with { Forearm = ForearmAxis.Parse("-x") }] }).Run();
        Assert.Equal(["forearm-contradicted"], given.Codes().Except(["not-calibrated"]));
    }

    [Fact]
    public void An_unsure_direction_comes_with_the_hours_under_the_other()
    {
        var request = ByGmac(null, Right.Between(12, 12.2));
        var summary = request.Run();
        var rival = ForearmAxis.Parse(summary.Findings.Single(finding => finding.Code == "forearm-unsure").Text.Split(' ')
            .Last(word => word.TrimEnd('.', ',') is ['+' or '-', _]).TrimEnd('.', ','));
        var otherwise = (request with { Wrists = [request.Wrists[0] with { Forearm = rival }] }).Run();
        Assert.Equal(otherwise.Overall.Right.FunctionalHours.Value, summary.Right.FunctionalHoursIfTurned.Value, 1e-3);
        Assert.NotEqual(summary.Overall.Right.FunctionalHours, summary.Right.FunctionalHoursIfTurned);
        Assert.Null(otherwise.Right.FunctionalHoursIfTurned);
    }

    [Theory]
    [InlineData("sensor-logger", "WatchTotalAcceleration.csv", Side.Left, "+x")]
    [InlineData("sensor-logger", "WatchTotalAcceleration.csv", Side.Right, "-x")]
    [InlineData("geneactiv-bin", null, Side.Right, "+y")]
    public void The_make_and_side_decide_where_movement_does_not(string format, string? sensor, Side side, string axis)
    {
        var header = new RecordingHeader { Path = "export.zip", Format = format, NominalRateHz = 50, Sensor = sensor };
        Assert.Equal(axis, ForearmEstimate.Of(default, DeviceAxes.Prior(header, side)).Axis.ToString());
    }

    [SharedFact]
    public void Real_pairs_raise_no_false_finding_and_are_aligned_when_their_clocks_are_an_hour_apart()
    {
        foreach (var session in Study.Read(SharedData.Path("data/two-arm-tasks/study.csv")).Sessions)
        {
            var request = SessionRequest.Of(session, ByGmac(null, null));
            Assert.Empty(request.Run().Codes().Except(["not-calibrated", "no-date", "data-missing"]));

            MadeUpWrist Wrist(int i) => PlayingFile(request.Wrists[i].Paths[0]);
            var summary = Wrists(Wrist(0), Wrist(1).AheadBy(3600));
            Assert.Equal(3600, summary.Alignment.OffsetS.Value, 0.1);
            Assert.Contains("clocks-apart", summary.Codes());
        }
    }
}
