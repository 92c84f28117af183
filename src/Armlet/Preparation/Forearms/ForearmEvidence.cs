using System.Numerics;
using Armlet.Recordings;

namespace Armlet.Preparation.Forearms;

/// <summary>A number for each of the six directions in which a forearm may lie.</summary>
internal readonly record struct DirectionScores(Vector3 Forward, Vector3 Backward)
{
    public static IReadOnlyList<ForearmAxis> Directions { get; } =
        [.. Enumerable.Range(0, 6).Select(direction => new ForearmAxis(direction / 2, direction % 2 == 0 ? 1 : -1))];

    public float this[ForearmAxis direction] => direction.Sign > 0 ? Forward[direction.Axis] : Backward[direction.Axis];

    public static DirectionScores operator +(DirectionScores a, DirectionScores b) => new(a.Forward + b.Forward, a.Backward + b.Backward);

    public static DirectionScores operator *(DirectionScores a, float factor) => new(a.Forward * factor, a.Backward * factor);
}

/// <summary>What some stretch of movement says of the forearm. Stretches add up.</summary>
/// <param name="Sums">Each direction's score, times the minutes of movement.</param>
internal readonly record struct ForearmEvidence(DirectionScores Sums, float MovingMinutes)
{
    /// <summary>The mean score. A few seconds of movement say little, however clearly.</summary>
    public DirectionScores Scores => Sums * (1 / (MovingMinutes + 0.5f));

    public static ForearmEvidence operator +(ForearmEvidence a, ForearmEvidence b) =>
        new(a.Sums + b.Sums, a.MovingMinutes + b.MovingMinutes);

    public static ForearmEvidence Sum(ReadOnlySpan<ForearmEvidence> minutes)
    {
        ForearmEvidence sum = default;
        foreach (var minute in minutes)
            sum += minute;
        return sum;
    }
}
