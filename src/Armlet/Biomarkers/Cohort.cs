using Armlet.Biomarkers.Features;
using Armlet.Studies;

namespace Armlet.Biomarkers;

/// <summary>A session as its study lists it.</summary>
/// <param name="Columns">By lower-case name.</param>
internal sealed record CohortEntry(string Participant, string Session, IReadOnlyDictionary<string, string> Columns)
{
    public string Name => $"participant {Participant}, session {Session}";

    /// <summary>Null for a cell that is empty or holds the mark of a missing value.</summary>
    public string? Cell(string column) =>
        Columns.GetValueOrDefault(column)?.Trim() is { } cell
            && cell.ToUpperInvariant() is not ("" or "NA" or "N/A" or "NAN") ? cell : null;
}

/// <param name="Warnings">From reading and preparing the session's files.</param>
internal sealed record MeasuredSession(CohortEntry Entry, RecordingFeatures Features, IReadOnlyList<string> Warnings);

/// <summary>The model that found the goal-directed periods. Features from different ones are not comparable.</summary>
/// <param name="Sha256">Null for a fixed rule.</param>
internal sealed record DetectorIdentity(string Name, string? Sha256)
{
    [System.Text.Json.Serialization.JsonIgnore]
    public string Key => Sha256 ?? Name;
}

/// <summary>The features of every session in a study, and what made them.</summary>
internal sealed record Cohort(string Study, IReadOnlyList<MeasuredSession> Sessions, DetectorIdentity Detector)
{
    public bool IsSimulated { get; init; }

    public IReadOnlyList<string> Where { get; init; } = [];

    public IReadOnlyList<HashedFile> Inputs { get; init; } = [];

    /// <summary>Each warning once, with the sessions that it applies to.</summary>
    public IEnumerable<string> Warnings =>
        from session in Sessions
        from warning in session.Warnings.Distinct()
        group $"{session.Entry.Participant} ({session.Entry.Session})" by warning into same
        select $"{(same.Count() == Sessions.Count ? "Every session" : string.Join(", ", same))}: {same.Key}";
}
