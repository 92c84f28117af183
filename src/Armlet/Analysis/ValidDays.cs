using Armlet.ArmUse;
using Armlet.Messages;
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
                : throw Timeline.LacksTimeOfDay(Setting.DayStart);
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
        List<(int First, int End)> waking =
            timeline.Start is null ? [.. days.Select(day => (day.StartS, day.EndS))] : (request.Window ?? Waking).Stretches(timeline);
        int WakingS(int fromS, int toS) => waking.Sum(part => Math.Max(0, Math.Min(part.End, toS) - Math.Max(part.First, fromS)));
        bool HasEnough(TimelineDay day)
        {
            int validS = Stretches.Of(epochs.IsValid, day.Seconds)
                .Sum(run => request.ValidDayHours is null ? WakingS(run.First, run.End) : run.End - run.First);
            return validS > 0 && validS >= (request.LeastValidHours(timeline) * HourS) - 1e-6;
        }

        bool[] hasEnough = [.. days.Select(HasEnough)];
        var (firstS, endS) = WornSpan(epochs);
        bool isAboutOneDay = Math.Abs(endS - firstS - DayS) <= SlackS && days.Any(day => day.StartS <= firstS && endS <= day.EndS + SlackS);
        return isAboutOneDay
            ? hasEnough
            : WithoutParts(hasEnough, [.. days.Select(day => Missed(epochs, day, WakingS))], timeline.Start is null ? SlackS : HourS);
    }

    /// <summary>The day on which wear begins or ends is whole only if it does so about when the wearer's other days do.</summary>
    private static bool[] WithoutParts(bool[] hasEnough, MissedEnds?[] missed, int toleratedS)
    {
        bool Follows(int day) => missed.ElementAtOrDefault(day - 1) is not null;
        bool Precedes(int day) => missed.ElementAtOrDefault(day + 1) is not null;
        int[] enough = [.. Enumerable.Range(0, missed.Length).Where(day => hasEnough[day])];
        double usualBeforeS = Statistics.Median([.. enough.Where(Follows).Select(day => missed[day]!.BeforeS)]) ?? 0;
        double usualAfterS = Statistics.Median([.. enough.Where(Precedes).Select(day => missed[day]!.AfterS)]) ?? 0;
        return
        [
            .. missed.Select((ends, day) => hasEnough[day]
                && (Follows(day) || ends!.BeforeS <= usualBeforeS + toleratedS)
                && (Precedes(day) || ends!.AfterS <= usualAfterS + toleratedS)),
        ];
    }

    /// <summary>From the first second in which every wrist was worn to the last.</summary>
    private static (int FirstS, int EndS) WornSpan(UseEpochs epochs) => (
        epochs.Wrists.Max(wrist => Array.IndexOf(wrist.States, WearState.Worn)),
        epochs.Wrists.Min(wrist => Array.LastIndexOf(wrist.States, WearState.Worn)) + 1);

    /// <summary>Null for a day without valid time.</summary>
    private static MissedEnds? Missed(UseEpochs epochs, TimelineDay day, Func<int, int, int> wakingS)
    {
        var isValid = epochs.IsValid.AsSpan(day.Seconds);
        int offsetS = day.Seconds.Start.Value;
        return isValid.Contains(true)
            ? new(wakingS(day.StartS, offsetS + isValid.IndexOf(true)), wakingS(offsetS + isValid.LastIndexOf(true) + 1, day.EndS))
            : null;
    }

    /// <summary>The waking seconds of a day before its first valid one, and after its last.</summary>
    private sealed record MissedEnds(double BeforeS, double AfterS);
}
