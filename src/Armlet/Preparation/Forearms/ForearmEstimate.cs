using Armlet.Recordings;

namespace Armlet.Preparation.Forearms;

/// <summary>The likeliest direction of a forearm.</summary>
/// <param name="Rival">The next likeliest.</param>
/// <param name="Margin">By how much its score leads the rival's.</param>
internal sealed record ForearmEstimate(ForearmAxis Axis, ForearmAxis Rival, double Margin, double MovingMinutes)
{
    /// <summary>With their sets left out, no real wrist with this much movement was wrong by this margin.</summary>
    public const double SureMargin = 1.5, SureMinutes = 10;

    public bool IsCertain => Doubt is null;

    /// <summary>Names the assumption when the recording could not tell.</summary>
    public string? Note => Doubt is null ? null : $"{Doubt} which way the forearm points: {Axis} was assumed to run from elbow to hand.";

    private string? Doubt => MovingMinutes < SureMinutes ? "The recording is too short, or has too little movement, to tell"
        : Margin < SureMargin ? "The movements do not show clearly"
        : null;

    /// <param name="prior">See <see cref="DeviceAxes"/>.</param>
    public static ForearmEstimate Of(ForearmEvidence evidence, DirectionScores prior)
    {
        var scores = evidence.Scores + prior;
        ForearmAxis[] ranked = [.. DirectionScores.Directions.OrderByDescending(direction => scores[direction])];
        return new ForearmEstimate(ranked[0], ranked[1], scores[ranked[0]] - scores[ranked[1]], evidence.MovingMinutes);
    }
}
