using System.Numerics;
using Armlet.Messages;
using Armlet.Preparation.Forearms;
using Armlet.Recordings;

namespace Armlet.Preparation;

/// <summary>What a first pass over one sensor's recording finds. Times are on the recording's own clock.</summary>
internal sealed record SensorSurvey
{
    public const int WindowS = 10;

    public required RecordingHeader Header { get; init; }

    public required IReadOnlyList<Gap> Gaps { get; init; }

    public required IReadOnlyList<Finding> Warnings { get; init; }

    /// <summary>The stretches in which the arm's state is known: measured, or still in idle sleep. In order, and never empty.</summary>
    public required IReadOnlyList<(double StartS, double EndS)> Spans { get; init; }

    /// <summary>The first and last sample of each stretch between gaps.</summary>
    public required IReadOnlyList<(double FirstS, double LastS)> Measured { get; init; }

    /// <summary>Of the gyroscope and magnetometer that were asked for, those with readings for most samples.</summary>
    public Channels Channels { get; init; }

    /// <summary>The rows of a summary file; null for raw samples.</summary>
    public IReadOnlyList<SummaryRun>? Summaries { get; init; }

    public required GravityLevel Gravity { get; init; }

    /// <summary>Where <see cref="Windows"/> and <see cref="Movement"/> begin.</summary>
    public required double OriginS { get; init; }

    public required SurveyWindow[] Windows { get; init; }

    /// <summary>The logarithm of each quarter second's variance, in arbitrary units; 0 at rest and in gaps.</summary>
    public required byte[] Movement { get; init; }

    /// <summary>For each minute from <see cref="OriginS"/>.</summary>
    public required ForearmEvidence[] Forearm { get; init; }

    public required long Samples { get; init; }

    /// <summary>True when some samples read 0, 0, 0.</summary>
    public required bool HasZeros { get; init; }

    public required double? MeasuredRateHz { get; init; }

    public double StartS => Spans[0].StartS;

    public double EndS => Spans[^1].EndS;

    public RecordedExtent Extent => new(Header.Path, StartS, EndS);

    public int WindowAt(double timeS) => (int)Math.Floor((timeS - OriginS) / WindowS);
}

/// <summary>How most quarter seconds compare with 1 g.</summary>
internal enum GravityLevel
{
    Plausible,
    Absent,
    TooLarge,
}

/// <summary>Ten seconds of a recording.</summary>
/// <param name="LargestSdG">The standard deviation of the axis that varies most.</param>
/// <param name="TemperatureC">NaN where there is none.</param>
/// <param name="IsMeasuredThroughout">False where a part is missing or filled in.</param>
internal readonly record struct SurveyWindow(
    WindowKind Kind, Vector3 MeanG, float LargestSdG, float TemperatureC, bool IsMeasuredThroughout, bool IsClipped)
{
    /// <summary>Warmer than a room: well above the 26 °C that a worn sensor passes (Zhou et al. 2015, BMJ Open 5:e007447).</summary>
    public const float SurelySkinC = 29;

    public static SurveyWindow Missing => new() { TemperatureC = float.NaN };

    /// <summary>Movement or warmth, neither of which a sensor on a table has.</summary>
    public bool ShowsWear => Kind == WindowKind.Moving || TemperatureC >= SurelySkinC;
}

internal enum WindowKind : byte
{
    Missing,
    IdleSleep,
    Still,
    Moving,
}
