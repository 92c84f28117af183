namespace Armlet.Biomarkers;

/// <summary>What a fitted model makes of one recording.</summary>
/// <param name="Target">The column that the model predicts, such as <c>fma</c>.</param>
/// <param name="Group">For a model of groups, the one whose probability is the value. Null for a score.</param>
/// <param name="Simulated">True when the model was fitted on simulated people.</param>
internal sealed record ScoreEstimate(string Model, string? ModelSha256, string Target, string? Group, bool Simulated)
{
    /// <summary>Null when the recording cannot be scored; a warning then says why.</summary>
    public double? Value { get; init; }

    /// <summary>The ends of a score's prediction interval. A probability has none.</summary>
    public double? Low { get; init; }

    public double? High { get; init; }

    /// <summary>The share of people like the study's whose true score such an interval is expected to hold.</summary>
    public double? Coverage { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
