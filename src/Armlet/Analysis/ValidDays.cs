using Armlet.ArmUse;
using Armlet.Preparation;
using Armlet.Signals;
using NodaTime;

namespace Armlet.Analysis;

/// <summary>Decides where days are cut, and which of them can stand for a whole day.</summary>
internal static class ValidDays
{
    /// <summary>For a recording without a time of day: GGIR's rule.</summary>
    public const double UndatedHours = 16;

    /// <summary>A recording this much short of a day, or beyond it, is still about a day.</summary>
    private const int SlackS = 2 * HourS;

    private const int HourS = 3600, DayS = 24 * HourS;

    /// <summary>Two thirds of this must be valid, so that a night without the bands costs nothing and a day without them counts.</summary>
    public static DailyWindow Waking { get; } = new(new LocalTime(7, 0), new LocalTime(22, 0));

    /// <summary>
    /// Wear of one day and a bit, which midnight would cut into two parts of days, is counted from its own start.
    /// </summary>
    public static UseEpochs Cut(UseEpochs epochs, AnalysisRequest request)
    {
        var timeline = epochs.Timeline;
        if (request.DayStart is { } chosen)
        {
            return timeline.Start is not null
                ? epochs.On(timeline with { DayStart = chosen })
                : throw Timeline.LacksTimeOfDay(Messages.Setting.DayStart);
        }

        var (firstS, endS) = WornSpan(epochs);
        if (timeline.Start is null || endS - firstS is < DayS - SlackS or >= (2 * DayS) - SlackS)
            return epochs;
        if (endS - firstS > DayS + SlackS && Find(epochs, request).Contains(true))
            return epochs;

        // Minutes beyond the 24 hours make no day of their own.
        bool isOneDay = firstS < HourS / 4 && timeline.Seconds <= DayS + (HourS / 4);
        return epochs.On(timeline with { DayStart = timeline.TimeAt(isOneDay ? 0 : firstS)!.Value.TimeOfDay, IsOneDay = isOneDay });
    }

    /// <summary>A flag for each of the timeline's days.</summary>
    public static bool[] Find(UseEpochs epochs, AnalysisRequest request)
    {
        var timeline = epochs.Timeline;
        var days = timeline.Days();
        var waking = timeline.Start is null ? null : (DailyWindow?)(request.Window ?? Waking);
        var isWaking = new bool[timeline.Seconds];
        foreach (var (first, end) in waking?.Stretches(timeline) ?? [(0, timeline.Seconds)])
            isWaking.AsSpan(timeline.Clamp(first)..timeline.Clamp(end)).Fill(true);

        bool HasEnough(TimelineDay day)
        {
            int validS = Stretches.Of(epochs.IsValid, day.Seconds)
                .Sum(run => request.ValidDayHours is null ? isWaking.AsSpan(run.First..run.End).Count(true) : run.End - run.First);
            return validS > 0 && validS >= (request.LeastValidHours(timeline) * HourS) - 1e-6;
        }

        bool[] hasEnough = [.. days.Select(HasEnough)];
        var (firstS, endS) = WornSpan(epochs);
        if (endS - firstS is >= DayS - SlackS and <= DayS + SlackS && days.Any(day => day.StartS <= firstS && endS <= day.EndS + SlackS))
            return hasEnough;

        // The day on which wear begins or ends is whole only if it does so about when the wearer's other days do.
        var edges = days.Select(day => Edges(epochs, day, waking)).ToList();
        bool Follows(int day) => day > 0 && edges[day - 1] is not null;
        bool Precedes(int day) => day + 1 < days.Count && edges[day + 1] is not null;
        double Usual(Func<int, bool> isInner, Func<(int, int), int> edge) => Statistics.Median(
            [.. Enumerable.Range(0, days.Count).Where(day => hasEnough[day] && isInner(day)).Select(day => (double)edge(edges[day]!.Value))])
            ?? 0;
        double usualLateS = Usual(Follows, edge => edge.Item1), usualEarlyS = Usual(Precedes, edge => edge.Item2);
        int toleratedS = waking is null ? SlackS : HourS;
        return
        [
            .. edges.Select((edge, day) => hasEnough[day] && edge is var (lateS, earlyS)
                && (Follows(day) || lateS <= usualLateS + toleratedS) && (Precedes(day) || earlyS <= usualEarlyS + toleratedS)),
        ];
    }

    /// <summary>From the first second in which every wrist was worn to the last.</summary>
    private static (int FirstS, int EndS) WornSpan(UseEpochs epochs) => (
        epochs.Wrists.Max(wrist => Array.IndexOf(wrist.States, WearState.Worn)),
        epochs.Wrists.Min(wrist => Array.LastIndexOf(wrist.States, WearState.Worn)) + 1);

    /// <summary>The waking seconds of a day before its first valid one, and after its last; null without any.</summary>
    private static (int LateS, int EarlyS)? Edges(UseEpochs epochs, TimelineDay day, DailyWindow? waking)
    {
        var isValid = epochs.IsValid.AsSpan(day.Seconds);
        if (!isValid.Contains(true))
            return null;

        int offsetS = day.Seconds.Start.Value;
        var stretches = waking?.Stretches(epochs.Timeline) ?? [(day.StartS, day.EndS)];
        int WakingS(int fromS, int toS) => stretches.Sum(stretch => Math.Max(0, Math.Min(stretch.End, toS) - Math.Max(stretch.First, fromS)));
        return (WakingS(day.StartS, offsetS + isValid.IndexOf(true)), WakingS(offsetS + isValid.LastIndexOf(true) + 1, day.EndS));
    }
}
