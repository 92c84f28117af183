using System.Globalization;
using Armlet.Devices;
using Armlet.Files;
using Armlet.Messages;
using Armlet.Recordings;
using NodaTime;

namespace Armlet.Preparation;

/// <summary>The whole seconds on which both wrists are measured, counted from the first.</summary>
/// <param name="Start">Null for recordings that have no date and time.</param>
/// <param name="StartS">For recordings without a date, the <c>time_s</c> of second 0.</param>
internal sealed record Timeline(Instant? Start, DateTimeZone Zone, int Seconds, double StartS = 0)
{
    /// <summary>The time on the wearer's wall clock at which days are cut.</summary>
    public LocalTime DayStart { get; init; }

    /// <summary>True where a few minutes beyond the first day belong to it.</summary>
    public bool IsOneDay { get; init; }

    public bool CutsNearMidnight => DayStart.PlusMinutes(15) <= new LocalTime(0, 30);

    public static InputException LacksTimeOfDay(Setting setting) =>
        new($"{setting}", "the recording has no time of day", $"Give {Setting.Start} too, or leave this out.");

    public ZonedDateTime? TimeAt(double second) => Start?.Plus(Duration.FromSeconds(second)).InZone(Zone);

    /// <summary>To the minute, in the form in which a user can give it back.</summary>
    public string Show(double second) => TimeAt(second)?.ToString("uuuu-MM-dd HH:mm", CultureInfo.InvariantCulture)
        ?? FormattableString.Invariant($"{second / 3600:0.0#} h into the recording");

    /// <summary>A wall-clock time that occurs twice is taken at its first. The result may lie outside the timeline.</summary>
    public double SecondAt(LocalDateTime time) => (time.InZoneLeniently(Zone).ToInstant() - Start.GetValueOrDefault()).TotalSeconds;

    public double SecondAt(WrittenDate time) => time.Offset is { } offset
        ? (time.Time.WithOffset(offset).ToInstant() - Start.GetValueOrDefault()).TotalSeconds
        : SecondAt(time.Time);

    public int Clamp(double second) => (int)Math.Clamp(Math.Round(second), 0, Seconds);

    /// <summary>The wearer's days, of 23 to 25 hours, each dated by its start; without a date, each 24 hours from the start.</summary>
    public IReadOnlyList<TimelineDay> Days()
    {
        // One day that starts in the evening is mostly the next date's.
        const int EveningS = 6 * NodaConstants.SecondsPerHour;
        var days = new List<TimelineDay>();
        var date = TimeAt(0) is { } start ? start.Date.PlusDays(start.TimeOfDay < DayStart ? -1 : 0) : (LocalDate?)null;
        int StartS(int day) => date is { } first ? (int)SecondAt(first.PlusDays(day).At(DayStart)) : day * NodaConstants.SecondsPerDay;
        if (IsOneDay)
            return [new TimelineDay(TimeAt(EveningS)?.Date, 0, Math.Max(StartS(1), Seconds), 0..Seconds)];
        for (int day = 0; StartS(day) < Seconds; day++)
            days.Add(new TimelineDay(date?.PlusDays(day), StartS(day), StartS(day + 1), Clamp(StartS(day))..Clamp(StartS(day + 1))));
        return days;
    }

    /// <summary>Memory grows with the span, so one wild timestamp must not decide it.</summary>
    public static void CheckSpan(double spanS, string path)
    {
        if (spanS > Limits.SpanS)
            throw Limits.SpanExceeded(path);
    }

    /// <summary>Nor must a few samples from months before.</summary>
    public static void CheckGaps(IEnumerable<Gap> gaps, string path, Phrase remedy)
    {
        double days = gaps.Where(RecordingPart.Separates).Sum(gap => gap.EndS - gap.StartS) / NodaConstants.SecondsPerDay;
        if (days > Limits.LongGapDays)
        {
            throw new InputException(path,
                FormattableString.Invariant(
                    $"it has no samples for {days:0} days, and one analysis spans at most {Limits.LongGapDays} such days"),
                remedy);
        }
    }
}

/// <param name="StartS">Where the whole day begins, which for the first day is before the timeline does.</param>
/// <param name="Seconds">The part of the day that lies on the timeline.</param>
internal sealed record TimelineDay(LocalDate? Date, int StartS, int EndS, Range Seconds);

/// <summary>Turns a time on the timeline into one on a recording's own clock.</summary>
internal readonly record struct ClockMap(double OffsetS, double Rate = 1)
{
    public double ToOwn(double timelineS) => OffsetS + (Rate * timelineS);

    public double ToTimeline(double ownS) => (ownS - OffsetS) / Rate;

    public Gap ToTimeline(Gap own) => own with { StartS = ToTimeline(own.StartS), EndS = ToTimeline(own.EndS) };

    public ClockMap StartingAt(double timelineS) => this with { OffsetS = ToOwn(timelineS) };
}
