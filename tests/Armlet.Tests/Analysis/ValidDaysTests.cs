using Armlet.Analysis;
using Armlet.ArmUse;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Tests.Preparation;
using NodaTime;
using static Armlet.Tests.Analysis.Analyse;
using static Armlet.Tests.Analysis.SimulatedDays;

namespace Armlet.Tests.Analysis;

public class ValidDaysTests
{
    [Theory]
    [InlineData(12, 36, "Y")]
    [InlineData(1, 25, "Y")]
    [InlineData(12, 34.5, "Y")]
    [InlineData(12, 37.5, "Yn")]
    [InlineData(9, 39, "Yn")]
    [InlineData(12, 60, "nYn")]
    [InlineData(9, 81, "nYYn")]
    [InlineData(7.5, 69.5, "YYY")]
    [InlineData(0, 41, "Yn")]
    [InlineData(8, 20, "n")]
    public void Only_whole_days_are_valid(double fromHour, double toHour, string valid)
    {
        Assert.Equal(valid, Valid(fromHour, toHour, _ => true));

        // Asking for fewer hours makes no whole day of a part.
        Assert.Equal(valid, Valid(fromHour, toHour, _ => true, validHours: 8));
    }

    [Theory]
    [InlineData(9, 93, "YYYY")]
    [InlineData(11, 85, "nYYn")]
    [InlineData(12, 36, "Y")]
    public void Bands_that_come_off_every_night_give_whole_days(double fromHour, double toHour, string valid) =>
        Assert.Equal(valid, Valid(fromHour, toHour, hour => hour % 24 is >= 8.5 and < 21));

    [Theory]
    [InlineData(4, "YYY")]
    [InlineData(7, "YnY")]
    public void Nights_do_not_make_up_for_a_day_without_the_bands(double hoursOff, string valid) =>
        Assert.Equal(valid, Valid(0, 72, hour => hour < 36 || hour >= 36 + hoursOff));

    [Fact]
    public void Days_may_start_at_a_chosen_hour() => Assert.Equal("YY", Valid(12, 60, _ => true, dayStart: new LocalTime(12, 0)));

    [Fact]
    public void Noon_to_noon_is_one_day_of_24_hours_and_two_dates_for_the_clinic()
    {
        var result = AnalysisPipeline.Run(ByGmac(Left.Between(12, 36), Right.Between(12, 36)));
        var summary = result.Summary;
        Assert.Equal((new DateOnly(2026, 3, 2), 24), summary.Days.Select(day => (day.Date.Value, day.ValidHours)).Single());
        Assert.Equal(summary.Overall.Left.FunctionalHours, summary.Headline.Left.FunctionalHoursPerDay);
        Assert.Equal(["day-from-start"], summary.Codes());
        Assert.Equal([(2, 12), (3, 12)], result.CalendarDays().Select(day => (day.Measures.Date.Value.Day, day.Measures.ValidHours)));
    }

    [Fact]
    public void A_day_that_starts_just_before_midnight_has_the_next_date()
    {
        var timeline = new Timeline(Instant.FromUtc(2026, 3, 2, 23, 59, 53), DateTimeZone.Utc, 86_400);
        var wrist = new WristEpochs(Side.Left, [.. Enumerable.Repeat(WearState.Worn, timeline.Seconds)], []);
        var cut = ValidDays.Cut(new UseEpochs(timeline, [wrist], Side.Left), Request(null, null)).Timeline;
        Assert.Equal((new LocalDate(2026, 3, 3), true), (cut.Days().Single().Date.Value, cut.CutsNearMidnight));
    }

    [Fact]
    public void Nights_on_the_bedside_table_need_no_setting_and_raise_no_finding()
    {
        static MadeUpWrist OffAtNight(MadeUpWrist wrist) =>
            wrist.During(timeS => (9 + (timeS / Hour)) % 24 is < 9 or >= 20, MadeUpWrist.Still, warmthC: 20);
        var summary = ByGmac(OffAtNight(Left), OffAtNight(Right)).Run();
        Assert.Equal(2, summary.Headline.Days);
        Assert.Empty(summary.Codes().Except(["not-calibrated"]));
    }

    /// <summary>A letter for each day. Hours count from the first midnight.</summary>
    private static string Valid(
        double fromHour, double toHour, Func<double, bool> isWorn, double? validHours = null, LocalTime? dayStart = null)
    {
        int seconds = (int)((toHour - fromHour) * Hour);
        var timeline = new Timeline(Instant.FromUtc(2026, 3, 2, 0, 0) + Duration.FromHours(fromHour), DateTimeZone.Utc, seconds);
        WearState[] states =
            [.. Enumerable.Range(0, seconds).Select(s => isWorn(fromHour + (s / Hour)) ? WearState.Worn : WearState.NonWear)];
        var request = Request(null, null) with { ValidDayHours = validHours, DayStart = dayStart };
        var epochs = ValidDays.Cut(new UseEpochs(timeline, [new WristEpochs(Side.Left, states, [])], Side.Left), request);
        return string.Concat(ValidDays.Find(epochs, request).Select(isValid => isValid ? 'Y' : 'n'));
    }
}
