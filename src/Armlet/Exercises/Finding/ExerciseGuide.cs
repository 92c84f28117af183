using System.Numerics;
using Armlet.Signals;

namespace Armlet.Exercises.Finding;

/// <summary>What a repetition of one exercise roughly looks like: enough to find one, not to judge it.</summary>
/// <param name="Axis">What the sensor turns about on the way out.</param>
/// <param name="LeastRangeDeg">Anything smaller is taken for fidgeting.</param>
internal sealed record ExerciseGuide(
    AngleSource Source, Vector3 Axis, Vector3 StartUp, double RangeDeg, double DurationS, double LeastRangeDeg)
{
    public const int MostSteps = 300 * Posture.RateHz;

    /// <summary>About the sway of a limb that is held still.</summary>
    public const double SmallestRangeDeg = 2;

    private const double LeastRangeShare = 0.2;
    private const double MostStartChangeDeg = 60;

    public double MostDirectionChangeDeg { get; private init; } = 75;

    /// <summary>A limb that stays away for longer has been put somewhere else.</summary>
    public int LongestSteps => (int)Math.Min(MostSteps, Math.Max(20, 4 * DurationS) * Posture.RateHz);

    private double LowestRangeDeg => Math.Max(SmallestRangeDeg, LeastRangeShare * RangeDeg / 3);

    public static ExerciseGuide Of(IReadOnlyList<Movement> typical)
    {
        double Median(Func<Movement, double> measure) => Statistics.Median([.. typical.Select(measure)]).GetValueOrDefault();
        double rangeDeg = Median(movement => movement.RangeDeg);
        return new ExerciseGuide(
            typical[0].Source,
            Directions.Mean(typical.Select(movement => movement.Axis)),
            Directions.Mean(typical.Select(movement => movement.StartUp)),
            rangeDeg,
            Median(movement => movement.DurationS),
            Math.Max(SmallestRangeDeg, LeastRangeShare * rangeDeg));
    }

    /// <summary>Widened so that repetitions like these, however faulty, are found with room to spare.</summary>
    public ExerciseGuide Covering(IEnumerable<Movement> examples) => examples.Aggregate(this, (guide, example) => guide with
    {
        LeastRangeDeg = Math.Min(guide.LeastRangeDeg, Math.Max(LowestRangeDeg, example.RangeDeg * Vector3.Dot(example.Axis, Axis) / 2)),
        MostDirectionChangeDeg = Math.Max(guide.MostDirectionChangeDeg, Directions.AngleDeg(example.Axis, Axis) + 30),
    });

    /// <summary>False for a stray movement: from another posture, another way, far larger, or a twitch or the swing of walking.</summary>
    public bool Admits(Movement movement) =>
        double.Hypot(
            Directions.AngleDeg(movement.StartUp, StartUp) / MostStartChangeDeg,
            Directions.AngleDeg(movement.Axis, Axis) / MostDirectionChangeDeg) <= 1
        && movement.RangeDeg <= (2 * RangeDeg) + 30
        && !(movement.RangeDeg < RangeDeg / 2 && movement.DurationS < DurationS / 4)
        && movement.Postures.Average(posture => posture.AccelerationG.Length()) > 0.5;
}
