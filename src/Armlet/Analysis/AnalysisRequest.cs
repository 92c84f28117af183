using Armlet.ArmUse;
using Armlet.Messages;
using Armlet.Preparation;
using Armlet.Recordings;

namespace Armlet.Analysis;

/// <summary>Everything that decides an analysis.</summary>
internal sealed record AnalysisRequest
{
    /// <summary>GGIR's rule, which assumes that the sensors are worn day and night.</summary>
    public const double UsualValidDayHours = 16;

    /// <summary>One or both wrists, left first.</summary>
    public required IReadOnlyList<WristSource> Wrists { get; init; }

    /// <summary>Such as a sternum's or an upper arm's. Only those that a model reads are opened.</summary>
    public IReadOnlyList<SensorSource> OtherSensors { get; init; } = [];

    public required AnalysisModels Models { get; init; }

    /// <summary>Who wore the sensors, where that is known. It decides only whose correction factors apply.</summary>
    public string? Participant { get; init; }

    /// <summary>Without it, ratios are left over right.</summary>
    public Side? Affected { get; init; }

    public ClockSettings Clock { get; init; } = new();

    public DailyWindow? Window { get; init; }

    public WearDiary? Diary { get; init; }

    /// <summary>By default two thirds of the day, or of the daily window.</summary>
    public double? ValidDayHours { get; init; }

    /// <summary>Also computes the movement features of all time, not only of goal-directed periods.</summary>
    public bool WholeRecordingFeatures { get; init; }

    /// <summary>For a day of live data, on which the sensors may rightly have lain unworn. Otherwise that is refused.</summary>
    public bool MayLackValidTime { get; init; }

    /// <summary>For simulated data whose files do not say so themselves.</summary>
    public bool IsSimulated { get; init; }

    /// <summary>What was left out in making the request, for the result to say.</summary>
    public IReadOnlyList<Finding> Warnings { get; init; } = [];

    public double LeastValidHours => ValidDayHours ?? UsualValidDayHours * (Window?.Hours ?? 24) / 24;

    public static double? CheckValidDayHours(double? hours, string subject) =>
        hours is null or (> 0 and <= 25)
            ? hours
            : throw new InputException(subject, "a day cannot have so many or so few hours", "Give a number from 1 to 24.");
}
