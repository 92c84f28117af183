namespace Armlet.Biomarkers;

/// <summary>Which of a study's columns to predict.</summary>
internal sealed record BiomarkerOptions
{
    /// <summary>In place of a column's name, leaves that model out.</summary>
    public const string None = "none";

    public const string DefaultScore = "fma", DefaultGroup = "group";

    public const string ShuffledNote =
        "The scores were shuffled between people, so their figures show chance and no model of them is saved.";

    public string Score { get; init; } = DefaultScore;

    /// <summary>Null for the column <c>group</c> if the study has several groups in it.</summary>
    public string? Group { get; init; }

    /// <summary>
    /// Controls sit at the ceiling of an impairment scale, where telling them from patients would pass for grading impairment.
    /// </summary>
    public bool ScoreControls { get; init; }

    /// <summary>Deals the scores out to the wrong people, to show what chance alone achieves.</summary>
    public int? ShuffleSeed { get; init; }
}
