using Armlet.Analysis;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Tests.Preparation;
using static Armlet.Tests.Analysis.Analyse;
using static Armlet.Tests.Analysis.SimulatedDays;

namespace Armlet.Tests.Analysis;

public class SidesTests
{
    private static MadeUpWrist LeftBand => Left.During(timeS => timeS >= AtHour(32), Right.AccelerationG);

    private static MadeUpWrist RightBand => Right.During(timeS => timeS >= AtHour(32), Left.AccelerationG);

    [Fact]
    public void Sound_days_raise_no_finding() => Assert.Empty(Unedited.Codes());

    [Fact]
    public void Swapped_files_are_questioned_and_never_swapped_silently()
    {
        var summary = ByGmac(Right.Between(9, 22), Left.Between(9, 22)).Run();
        var finding = summary.Findings[0];
        Assert.Equal(("sides-reversed", "serious", "swap-sides"), (finding.Code, finding.Severity, finding.Setting));
        Assert.InRange(summary.FunctionalUseRatio.Value, 1.5, 4);
    }

    [Fact]
    public void A_healthy_persons_ratios_are_the_other_arm_over_the_dominant_one()
    {
        var request = ByGmac(Right.Between(9, 11), Left.Between(9, 11)) with { Affected = null };
        var (control, nameless) = ((request with { Dominant = Side.Left }).Run(), request.Run());
        Assert.Equal((null, "left"), (control.Affected, control.Dominant));
        Assert.Equal(1 / nameless.FunctionalUseRatio.Value, control.Headline.FunctionalUseRatio.Value, 1e-9);
        Assert.Equal((false, true), (control.Codes().Contains("affected-not-given"), nameless.Codes().Contains("affected-not-given")));
    }

    [Fact]
    public void Arms_that_change_places_are_found_and_the_time_that_is_told_puts_them_right()
    {
        var request = ByGmac(LeftBand, RightBand);
        var finding = request.Run().Findings[0];
        Assert.Equal("sides-change", finding.Code);
        Assert.Matches("at about 2026-03-03 0(7:[45]|8:[01])", finding.Text);

        var righted = (request with { Swaps = SideSwaps.Parse([finding.Text.Split('\'')[1]], null, "swap") }).Run();
        Assert.Equal(["sides-swapped"], righted.Codes().Except(["band-turned"]));
        AssertAsUnedited(righted, 0.03);
    }

    [Fact]
    public void A_diary_swaps_the_sides_too_and_each_band_keeps_its_own_clock()
    {
        using var folder = new TempFolder();
        string diary = folder.Write("diary.csv", "start,end,worn\n2026-03-03 08:00,2026-03-05 00:00,swapped\n");
        AssertAsUnedited((ByGmac(LeftBand, RightBand.AheadBy(40)) with { Diary = WearDiary.Read(diary) }).Run(), 0.01);
    }

    [Fact]
    public void A_swap_of_under_three_hours_is_found_and_a_diarys_swap_adds_to_exchanged_files()
    {
        static bool IsSwapped(double timeS) => timeS is >= 3 * Hour and < 5.75 * Hour;
        var (left, right) = (Left.Between(9, 21), Right.Between(9, 21));
        var (leftBand, rightBand) = (left.During(IsSwapped, right.AccelerationG), right.During(IsSwapped, left.AccelerationG));
        var byDefault = ByGmac(leftBand, rightBand) with { Models = new AnalysisModels(Armlet.Models.DefaultDetector.Loaded, []) };
        Assert.Equal("sides-change", byDefault.Run().Findings[0].Code);

        using var folder = new TempFolder();
        var diary = WearDiary.Read(folder.Write("diary.csv", "start,end,worn\n2026-03-02 12:00,2026-03-02 14:45,swapped\n"));
        var righted = (ByGmac(rightBand, leftBand) with { Diary = diary, Swaps = SideSwaps.Parse(["start"], null, "swap") }).Run();
        Assert.Equal(ByGmac(left, right).Run().FunctionalUseRatio.Value, righted.FunctionalUseRatio.Value, 0.01);
    }

    [Fact]
    public void A_wrist_that_stops_early_or_lacks_temperature_is_named()
    {
        var summary = Wrists(Left.Between(9, 11) with { TemperatureC = null }, Right.Between(9, 13));
        Assert.Contains("Left wrist: It stopped recording 2 h before the other. That time is left out.", summary.Warnings);
        Assert.Equal("left", summary.Findings.Single(finding => finding.Code == "no-temperature").Wrist);
    }

    [Theory]
    [InlineData("2026-04-02 10:00", true, "is not within the recording, 2026-03-02 09:00 to 2026-03-02 09:06")]
    [InlineData("start", false, "one wrist's recording alone")]
    public void A_swap_that_cannot_be_meant_is_refused(string time, bool hasBoth, string cause)
    {
        var swaps = SideSwaps.Parse([time], null, "swap");
        var request = Request(Left.Between(9, 9.1), hasBoth ? Right.Between(9, 9.1) : null) with { Swaps = swaps };
        Assert.Contains(cause, Assert.Throws<InputException>(request.Run).Message);
    }

    [Fact]
    public void A_device_that_was_set_up_for_the_other_wrist_is_questioned_until_the_sides_are_swapped()
    {
        var request = Request(
            Left.Between(9, 9.2) with { Header = header => header with { StatedSide = Side.Right } }, Right.Between(9, 9.2));
        Assert.Contains("other-side-stated", request.Run().Codes());
        Assert.DoesNotContain("other-side-stated", (request with { Swaps = SideSwaps.Parse(["Start"], null, "swap") }).Run().Codes());
    }

    [Fact]
    public void Two_peoples_wrists_are_not_together()
    {
        var summary = ByGmac(Left.Between(9, 15), Playing(Simulate(seed: 2, hours: 6, rateHz: 12.5).Right)).Run();
        Assert.Equal("not-together", summary.Findings[0].Code);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(-12 * 60)]
    public void Clocks_that_are_far_apart_are_aligned(int minutes)
    {
        var summary = ByGmac(Left, Right.AheadBy(60 * minutes)).Run();
        Assert.Equal(["clocks-apart"], summary.Codes());
        Assert.Equal(60 * minutes, summary.Alignment.OffsetS.Value, 0.1);
        AssertAsUnedited(summary, 0.01);
    }

    [Fact]
    public void A_slow_sensor_beside_a_fast_one_does_not_seem_smoother()
    {
        var (left, right) = Simulate(seed: 1, hours: 1, rateHz: 50);
        var fast = Wrists(Playing(left), Playing(right)).Overall;
        var slow = Wrists(Playing(left) with { RateHz = 12.5 }, Playing(right) with { RateHz = 12.5 }).Overall;
        var mixed = Wrists(Playing(left), Playing(right) with { RateHz = 12.5 });
        Assert.Contains("rates-differ", mixed.Codes());
        Assert.Equal(fast.JerkAsymmetry.Value, mixed.Overall.JerkAsymmetry.Value, 0.03);
        Assert.Equal(slow.SimpleMagnitudeRatio.Value, mixed.Overall.SimpleMagnitudeRatio.Value, 0.01);
    }

    private static void AssertAsUnedited(AnalysisSummary summary, double share)
    {
        Assert.Equal(1, summary.Overall.Left.FunctionalHours.Value / Unedited.Overall.Left.FunctionalHours.Value, share);
        Assert.Equal(1, summary.Overall.Right.FunctionalHours.Value / Unedited.Overall.Right.FunctionalHours.Value, share);
        Assert.Equal(1, summary.Overall.TwoArmFunctionalHours.Value / Unedited.Overall.TwoArmFunctionalHours.Value, share);
    }
}
