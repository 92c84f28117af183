using Armlet.Clinic.Caseload;
using Armlet.Clinic.Days;
using Armlet.Clinic.Patients;
using Armlet.Recordings;

namespace Armlet.Clinic.Tests.Days;

public sealed class StandingTests
{
    private static readonly DateOnly s_today = new(2026, 6, 29);

    private readonly Patient _patient = new()
    {
        Affected = Side.Right,
        ShippedDetector = TestDetectors.First,
        CreatedAt = new DateTime(2026, 5, 1, 0, 0, 0, DateTimeKind.Utc),
    };

    [Fact]
    public void Half_the_use_in_the_same_wear_is_a_fall()
    {
        var one = Judge(Days(21, 8, hours: 2), Days(7, 1, hours: 1));
        Assert.Equal([Concern.FallingUse], one.Assessment.Concerns);
        Assert.Equal((-0.5, 1, 0.25), (Math.Round(one.Standing.Change.Value, 9), one.Standing.AffectedHours, one.Standing.Ratio));
    }

    [Theory]
    [InlineData("short days", 0.6, 4, 4, Concern.TooLittleWear)]
    [InlineData("nights, handed in each morning", 0.3, 10.5, 2.5, Concern.TooLittleWear)]
    [InlineData("full days, but shorter ones", 1.2, 10, 7, null)]
    [InlineData("sensors now worn at night too", 2, 24, 12, null)]
    internal void A_change_of_wear_never_passes_for_falling_use(
        string what, double hours, double validHours, double daytimeHours, Concern? expected)
    {
        var concerns = Judge(Days(21, 8, hours: 2), Days(7, 1, hours, validHours, daytimeHours)).Assessment.Concerns;
        Assert.True(concerns.SequenceEqual(expected is { } concern ? [concern] : []), $"{what}: {string.Join(", ", concerns)}");
    }

    [Fact]
    public void Today_does_not_count_until_it_is_over() =>
        Assert.Equal(2, Judge(Days(21, 1, hours: 2), Days(0, 0, hours: 0.1)).Standing.AffectedHours);

    [Fact]
    public void Another_detector_or_too_few_days_give_no_trend()
    {
        Assert.Null(Judge(Days(21, 8, hours: 2), Days(7, 1, hours: 1).Select(day => day with { Detector = "gmac" })).Standing.Change);
        Assert.Null(Judge(Days(40, 20, hours: 2), Days(2, 1, hours: 1)).Standing.Change);
    }

    [Fact]
    public void Another_detectors_days_enter_no_mean_and_raise_no_concern()
    {
        var byGmac = Days(3, 1, hours: 0.2).Select(day => day with { Detector = "gmac" }).ToList();
        var mixed = Judge(Days(21, 4, hours: 2), byGmac).Standing;
        Assert.Equal((2, 0.5), (mixed.AffectedHours, mixed.Ratio));
        Assert.All(mixed.TrendMinutes, minutes => Assert.True(minutes is -1 or 120));

        // Neither an old fall nor a lack of wear, while the recent days wait for the patient's detector.
        Assert.Empty(Judge(Days(60, 47, hours: 2), Days(46, 40, hours: 1), byGmac).Assessment.Concerns);
        Assert.Empty(Judge(byGmac).Assessment.Concerns);
    }

    [Fact]
    public void A_week_is_compared_with_the_last_recording_however_long_ago() =>
        Assert.Equal(0.5, Judge(Days(90, 84, hours: 1), Days(7, 1, hours: 1.5)).Standing.Change.Value, 9);

    [Fact]
    public void The_hours_of_a_full_day_are_the_patients_own()
    {
        _patient.FullDayHours = 16;
        Assert.Null(Judge(Days(7, 1, hours: 2)).Standing.AffectedHours);
        _patient.FullDayHours = 6;
        Assert.Equal(2, Judge(Days(7, 1, hours: 2, validHours: 6, daytimeHours: 6)).Standing.AffectedHours);
    }

    [Fact]
    public void Silence_and_a_missed_goal_are_told_apart_and_end_with_discharge()
    {
        _patient.GoalMinutes = 150;
        Assert.Equal([Concern.NoRecentData, Concern.BelowGoal], Judge(Days(21, 8, hours: 2)).Assessment.Concerns);
        Assert.False(Judge(Days(21, 7, hours: 2)).NeedsAttention);
        _patient.IsDischarged = true;
        Assert.Empty(Judge(Days(21, 8, hours: 2)).Assessment.Concerns);
    }

    [Fact]
    public void Days_on_which_round_the_clock_wear_begins_or_ends_in_mid_day_are_not_full()
    {
        bool[] Full(params IEnumerable<DayTotals>[] days) =>
            [.. DayTotals.WithCutsMarked([.. days.SelectMany(some => some)]).Select(day => day.IsFull(_patient, s_today))];
        Assert.Equal([false, true, false], Full(Days(5, 5, 1, 12, 8), Days(4, 4, 2, 24, 12), Days(3, 3, 1, 16, 8)));

        // The same hours are a whole day for someone who takes the sensors off at night.
        Assert.Equal([true, true], Full(Days(5, 4, 2, 12, 8)));
    }

    private static IEnumerable<DayTotals> Days(int fromAgo, int toAgo, double hours, double validHours = 14, double daytimeHours = 12) =>
        Enumerable.Range(-fromAgo, fromAgo - toAgo + 1)
            .Select(day => new DayTotals(s_today.AddDays(day), validHours, daytimeHours, 4, hours, TestDetectors.First, false));

    private CaseloadEntry Judge(params IEnumerable<DayTotals>[] stretches)
    {
        var standing = new Standing();
        standing.Summarise(_patient, [.. stretches.SelectMany(days => days)], s_today);
        return CaseloadEntry.Of(_patient, standing, hasFailedAnalysis: false, s_today);
    }
}
