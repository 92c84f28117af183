using System.Text.Json.Serialization;
using Armlet.ArmUse;
using Armlet.Biomarkers;
using Armlet.Messages;
using Armlet.Recordings;

namespace Armlet.Analysis;

/// <summary>The result of an analysis, as written to <c>summary.json</c>. What is undefined is null, never 0.</summary>
public sealed record AnalysisSummary
{
    /// <summary>Fields may be added under the same number, but none is removed or changes its meaning.</summary>
    public int Schema { get; init; } = 1;

    /// <summary>What told functional use from the rest. A shipped one has its lasting name, such as <c>default-1</c>.</summary>
    public string? Detector { get; init; }

    /// <summary>
    /// Whether the detector read <c>both</c> wrists to decide for each arm, or only that <c>one</c>. It is <c>mixed</c> where it read
    /// both in valid time, and one while the other was off. Null for files of counts.
    /// </summary>
    public string? WristsRead { get; init; }

    /// <summary>It follows from the <see cref="Detector"/>, so a stored one is passed over, as the <see cref="Headline"/> is.</summary>
    [JsonInclude]
    internal DetectorErrorSummary? DetectorError { get => DetectorErrorSummary.Of(this); init { } }

    public bool Simulated { get; init; }

    /// <summary><c>left</c> or <c>right</c>. Where it and <see cref="Dominant"/> are null, ratios are left over right.</summary>
    public string? Affected { get; init; }

    /// <summary><c>left</c> or <c>right</c>. Without an <see cref="Affected"/> arm, ratios are the other arm over this one.</summary>
    public string? Dominant { get; init; }

    /// <summary>The arm on top of every ratio.</summary>
    internal Side OnTop => Sides.Parse(Affected) ?? Sides.Parse(Dominant)?.Other() ?? Side.Left;

    /// <summary>The zone in which days are cut; null for a recording without a date.</summary>
    public string? Zone { get; init; }

    public DateTimeOffset? Start { get; init; }

    public DateTimeOffset? End { get; init; }

    /// <summary>
    /// It is made from the days, so a summary that was stored without one has it too. The JSON reader insists on a setter.
    /// </summary>
    [JsonInclude]
    internal HeadlineSummary Headline { get => HeadlineSummary.Of(this); init { } }

    /// <summary>The affected arm's hours of counts over the other's, in all time when both wrists are valid.</summary>
    public double? UseRatio => Overall.UseRatio;

    /// <summary>The affected arm's hours of functional use over the other's, in all time when both wrists are valid.</summary>
    public double? FunctionalUseRatio => Overall.FunctionalUseRatio;

    /// <summary>What was assumed or left out, in plain sentences.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Each of the <see cref="Warnings"/>, with its code. A summary that was stored before there were codes has none.</summary>
    public IReadOnlyList<Finding> Findings { get; init => field = value ?? []; } = [];

    public AlignmentSummary Alignment { get; init; } = new();

    public WristSummary? Left { get; init; }

    public WristSummary? Right { get; init; }

    public PeriodMeasures Overall { get; init; } = new();

    public IReadOnlyList<DayMeasures> Days { get; init; } = [];

    /// <summary>What score models make of the recording.</summary>
    [JsonInclude]
    internal IReadOnlyList<ScoreEstimate> Estimates { get; init; } = [];

    public Provenance Provenance { get; init; } = new();

    public string Notice { get; } = Product.Disclaimer;
}

/// <summary>The right clock minus the left, at the start. Null where there was one wrist or too little shared movement.</summary>
public sealed record AlignmentSummary
{
    public double? OffsetS { get; init; }

    public double? DriftSPerDay { get; init; }

    /// <summary>How many separate stretches of shared movement agree on this.</summary>
    public int Stretches { get; init; }
}

/// <summary>One wrist over its whole recording, whatever the other wrist did.</summary>
public sealed record WristSummary
{
    public string Format { get; init; } = "";

    /// <summary>The sensor axis that points from elbow to hand, such as <c>+x</c>; for most of the time, if the band was turned.</summary>
    public string? Forearm { get; init; }

    /// <summary><c>given</c>, <c>found</c> or <c>assumed</c>.</summary>
    public string? ForearmSource { get; init; }

    /// <summary>
    /// Where the direction was only assumed: the arm's <see cref="ArmMeasures.FunctionalHours"/> in all valid time, were it the next
    /// likeliest one.
    /// </summary>
    public double? FunctionalHoursIfTurned { get; init; }

    public double? NominalRateHz { get; init; }

    public double? MeasuredRateHz { get; init; }

    public double RecordedHours { get; init; }

    public double WornHours { get; init; }

    public double NonWearHours { get; init; }

    /// <summary>Time left out because the sensor was at the end of its range. Null where the file states no range.</summary>
    public double? ClippedHours { get; init; }

    /// <summary>Time in gaps, between the first sample and the last.</summary>
    public double MissingHours { get; init; }

    public double? ActiveHours { get; init; }

    public double? FunctionalHours { get; init; }

    /// <summary>Worn time in which the detector did without the other wrist. Null unless it can read both one wrist and two.</summary>
    public double? ReadAloneHours { get; init; }

    public CalibrationSummary Calibration { get; init; } = new();
}

/// <summary>The errors are the mean distance from 1 g of the sensor at rest.</summary>
public sealed record CalibrationSummary
{
    public bool Applied { get; init; }

    public double? ErrorBeforeMg { get; init; }

    public double? ErrorAfterMg { get; init; }

    /// <summary>For x, y and z: true = offset + scale × stored. Null unless applied.</summary>
    public IReadOnlyList<double>? OffsetG { get; init; }

    public IReadOnlyList<double>? Scale { get; init; }
}

/// <summary>What made a result.</summary>
public sealed record Provenance
{
    public string ArmletVersion { get; init; } = Product.Version;

    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>Recordings, models and the wear diary.</summary>
    public IReadOnlyList<InputRecord> Inputs { get; init; } = [];
}

public sealed record InputRecord
{
    /// <summary><c>left</c>, <c>right</c>, <c>detector</c>, <c>model</c> or <c>diary</c>.</summary>
    public string Role { get; init; } = "";

    public string Name { get; init; } = "";

    /// <summary>Null for a fixed rule, which has no file.</summary>
    public string? Sha256 { get; init; }
}
