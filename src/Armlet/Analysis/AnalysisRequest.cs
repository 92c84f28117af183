using Armlet.ArmUse;
using Armlet.Messages;
using Armlet.Preparation;
using Armlet.Recordings;
using NodaTime;

namespace Armlet.Analysis;

/// <summary>Everything that decides an analysis.</summary>
internal sealed record AnalysisRequest
{
    /// <summary>One or both wrists, left first.</summary>
    public required IReadOnlyList<WristSource> Wrists { get; init; }

    /// <summary>Such as a sternum's or an upper arm's. Only those that a model reads are opened.</summary>
    public IReadOnlyList<SensorSource> OtherSensors { get; init; } = [];

    public required AnalysisModels Models { get; init; }

    /// <summary>Who wore the sensors, where that is known. It decides only whose correction factors apply.</summary>
    public string? Participant { get; init; }

    public Side? Affected { get; init; }

    /// <summary>Stands in for <see cref="Affected"/> in a healthy person.</summary>
    public Side? Dominant { get; init; }

    /// <summary>The arm on top of every ratio. Without it, ratios are left over right.</summary>
    public Side? WeakerSide => Affected ?? Dominant?.Other();

    public SideSwaps Swaps { get; init; } = SideSwaps.None;

    public bool HasSwaps => Swaps.Times.Count > 0 || Diary is { Swaps: true };

    /// <summary>By default midnight, or the start of a recording of about one day.</summary>
    public LocalTime? DayStart { get; init; }

    public ClockSettings Clock { get; init; } = new();

    public DailyWindow? Window { get; init; }

    public WearDiary? Diary { get; init; }

    /// <summary>By default two thirds of the waking day, or of the daily window.</summary>
    public double? ValidDayHours { get; init; }

    /// <summary>Also computes the movement features of all time, not only of goal-directed periods.</summary>
    public bool WholeRecordingFeatures { get; init; }

    /// <summary>For a day of live data, on which the sensors may rightly have lain unworn. Otherwise that is refused.</summary>
    public bool MayLackValidTime { get; init; }

    /// <summary>For simulated data whose files do not say so themselves.</summary>
    public bool IsSimulated { get; init; }

    /// <summary>What was left out in making the request, for the result to say.</summary>
    public IReadOnlyList<Finding> Warnings { get; init; } = [];

    /// <param name="timeline">Null before it is known whether the recording has a date.</param>
    public double LeastValidHours(Timeline? timeline) =>
        ValidDayHours ?? (timeline is { Start: null } ? ValidDays.UndatedHours : (Window ?? ValidDays.Waking).Hours * 2 / 3);

    public static double? CheckValidDayHours(double? hours, string subject) =>
        hours is null or (> 0 and <= 25)
            ? hours
            : throw new InputException(subject, "a day cannot have so many or so few hours", "Give a number from 1 to 24.");
}
