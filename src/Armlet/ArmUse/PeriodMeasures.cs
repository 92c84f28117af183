using System.Text.Json.Serialization;

namespace Armlet.ArmUse;

/// <summary>
/// The measures of a day or of a whole recording. They use only valid time, when every analysed wrist was worn and recording.
/// Ratios are the affected arm over the other. What is undefined is null, never 0.
/// </summary>
public record PeriodMeasures
{
    /// <summary>Time for which any wrist has data.</summary>
    public double RecordedHours { get; init; }

    public double ValidHours { get; init; }

    /// <summary>Of hours active by counts.</summary>
    public double? UseRatio { get; init; }

    public double? FunctionalUseRatio { get; init; }

    /// <summary>Both arms in functional use at once.</summary>
    public double? TwoArmFunctionalHours { get; init; }

    /// <summary>Both arms active by counts.</summary>
    public double? SimultaneousHours { get; init; }

    /// <summary>At least one arm with any counts.</summary>
    public double? TotalMovementHours { get; init; }

    /// <summary>The sum of the two arms' <see cref="ArmMeasures.MedianMagnitude"/>.</summary>
    public double? BilateralMagnitude { get; init; }

    /// <summary>The ratio of the two arms' <see cref="ArmMeasures.MedianMagnitude"/>: 1 is symmetric.</summary>
    public double? SimpleMagnitudeRatio { get; init; }

    /// <summary>The ratio of the two arms' <see cref="ArmMeasures.MagnitudeSd"/>.</summary>
    public double? VariationRatio { get; init; }

    /// <summary>From -1 to 1: 0 is symmetric.</summary>
    public double? JerkAsymmetry { get; init; }

    /// <summary>The median of each active second's logarithmic ratio, from -7 to 7: 0 is symmetric.</summary>
    public double? PerSecondMagnitudeRatio { get; init; }

    /// <summary>The median of each active second's sum of both arms' counts.</summary>
    public double? PerSecondBilateralMagnitude { get; init; }

    /// <summary>Seconds that either wrist shows as mostly walking. Null unless the detector knows walking.</summary>
    public double? WalkingHours { get; init; }

    public ArmMeasures? Left { get; init; }

    public ArmMeasures? Right { get; init; }

    /// <summary>What further models found, such as reaches, primitives or task types.</summary>
    public IReadOnlyList<ActivityMeasure> Activities { get; init; } = [];
}

public sealed record DayMeasures : PeriodMeasures
{
    public DayMeasures()
    {
    }

    internal DayMeasures(PeriodMeasures measures)
        : base(measures)
    {
    }

    /// <summary>Counts from 1.</summary>
    [JsonPropertyOrder(-1)]
    public int Day { get; init; }

    /// <summary>In the wearer's zone; null for a recording without a date.</summary>
    [JsonPropertyOrder(-1)]
    public DateOnly? Date { get; init; }

    /// <summary>True when the day has enough valid hours to stand for a day.</summary>
    [JsonPropertyOrder(-1)]
    public bool Valid { get; init; }
}

/// <summary>One arm in a period. Magnitudes are vector magnitudes of one second's ActiGraph counts.</summary>
public sealed record ArmMeasures
{
    /// <summary>Whatever the other wrist did, unlike the measures of use.</summary>
    public double WornHours { get; init; }

    public double NonWearHours { get; init; }

    public double? FunctionalHours { get; init; }

    /// <summary>Functional use while the other arm had none.</summary>
    public double? OneArmFunctionalHours { get; init; }

    /// <summary>Spells of functional use of at least 2 s, across pauses shorter than 2 s.</summary>
    public int? Bouts { get; init; }

    public double? MedianBoutS { get; init; }

    public double? LongestBoutS { get; init; }

    /// <summary>Time with a magnitude of 2 or more, arm swing included.</summary>
    public double? ActiveHours { get; init; }

    /// <summary>Active while the other arm was not.</summary>
    public double? IsolatedHours { get; init; }

    /// <summary>The sum of every epoch's magnitude, per valid minute.</summary>
    public double? CountsPerMinute { get; init; }

    /// <summary>Over active seconds, as is <see cref="MagnitudeSd"/>.</summary>
    public double? MedianMagnitude { get; init; }

    public double? MagnitudeSd { get; init; }

    public double? PeakMagnitude { get; init; }

    /// <summary>Sample entropy of the magnitude in the better arm's busiest hour.</summary>
    public double? Entropy { get; init; }

    public double? MeanJerkGPerS { get; init; }

    public double? MeanFrequencyHz { get; init; }

    public double? FrequencySdHz { get; init; }
}

/// <summary>How often and how long a model found one of its classes.</summary>
public sealed record ActivityMeasure
{
    public string Model { get; init; } = "";

    /// <summary><c>left-wrist</c> or <c>right-wrist</c>; empty for the whole person.</summary>
    public string Site { get; init; } = "";

    public string Label { get; init; } = "";

    public int? Count { get; init; }

    public double? Hours { get; init; }

    /// <summary>The wearer's correction factor, from their labelled visit. Null where the model has none for them.</summary>
    public double? CountFactor { get; init; }

    /// <summary><see cref="Count"/> times <see cref="CountFactor"/>.</summary>
    public double? CorrectedCount => Count * CountFactor;
}
