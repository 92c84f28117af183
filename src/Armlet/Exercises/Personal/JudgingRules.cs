namespace Armlet.Exercises.Personal;

/// <summary>
/// The constants of judging, for what a patient's examples do not show. The benchmark <c>exercise-limits</c> tests them by choosing
/// each with its test person left out. Stored references depend on all but the first three.
/// </summary>
internal sealed record JudgingRules
{
    public static JudgingRules Usual { get; } = new();

    /// <summary>Where the range's limit lies on the way from the too-small examples to the good ones.</summary>
    public double RangeWay { get; init; } = 0.5;

    /// <summary>Of the good examples' range, where none is too small.</summary>
    public double RangeShare { get; init; } = 0.7;

    /// <summary>Of the good examples' time, where none is too fast.</summary>
    public double TimeShare { get; init; } = 0.6;

    /// <summary>Of the good examples' time in motion. It catches a limb that is flung up and dropped, with the hold kept.</summary>
    public double TravelShare { get; init; } = 0.3;

    public double MostDirectionDeg { get; init; } = 50;

    public double MostDetour { get; init; } = 0.27;

    /// <summary>A repetition that is both too small and too quick counts as rushed above this multiple of the mean speed.</summary>
    public double RushedSpeed { get; init; } = 1.15;
}
