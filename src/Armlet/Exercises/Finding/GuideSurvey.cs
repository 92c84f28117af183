using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Armlet.Exercises.Finding;

/// <summary>Works out from a recording alone what movement is repeated in it.</summary>
internal static class GuideSurvey
{
    /// <summary>Gravity is preferred while it shows this share of the rotation: it does not drift, and every sensor has it.</summary>
    private const double LeastTiltShare = 0.5;

    /// <summary>Nothing is known yet of the pace, so even the slowest repetitions are let through.</summary>
    private const double AssumedDurationS = 15;

    /// <summary>Null when nothing goes out and back by at least <paramref name="leastRangeDeg"/>.</summary>
    /// <param name="source">Null to choose by the recording.</param>
    public static ExerciseGuide? Of(IReadOnlyList<Posture[]> stretches, double leastRangeDeg, AngleSource? source = null)
    {
        var chosen = source ?? BestSource(stretches);
        var rough = new ExerciseGuide(chosen, MainAxis(stretches, chosen).Axis, default, 0, AssumedDurationS, leastRangeDeg);
        var readings = new[] { rough, rough with { Axis = -rough.Axis } }.Select(guide => Read(stretches, guide)).ToList();
        if (readings.MaxBy(movements => movements.Sum(movement => movement.RangeDeg)) is not [_, ..] strongest)
            return null;

        // Read the wrong way round, holds become rests: each set loses a repetition, and the recording ends away from the start.
        double typicalDeg = TypicalRangeDeg(strongest);
        var lastUp = stretches.Last(stretch => stretch.Length > 0)[^1].Up;
        var guide = readings
            .Select(movements => movements.Where(movement => movement.RangeDeg >= typicalDeg / 3).ToList())
            .Where(movements => movements.Count > 0)
            .Select(movements => (movements.Count, Guide: ExerciseGuide.Of(movements)))
            .OrderByDescending(reading => reading.Count).ThenBy(reading => Directions.AngleDeg(reading.Guide.StartUp, lastUp))
            .First().Guide;
        return guide with { LeastRangeDeg = Math.Max(leastRangeDeg, guide.LeastRangeDeg) };
    }

    public static AngleSource BestSource(IReadOnlyList<Posture[]> stretches) =>
        MainAxis(stretches, AngleSource.Gravity).SizeDeg >= LeastTiltShare * MainAxis(stretches, AngleSource.Gyroscope).SizeDeg
            ? AngleSource.Gravity
            : AngleSource.Gyroscope;

    /// <summary>The first pass shows how large the movements are, so that the second is not split by wobbles.</summary>
    private static IReadOnlyList<Movement> Read(IReadOnlyList<Posture[]> stretches, ExerciseGuide guide) =>
        MovementFinder.FindAll(stretches, guide) is [_, ..] first
            ? MovementFinder.FindAll(stretches, guide with { LeastRangeDeg = Math.Max(guide.LeastRangeDeg, TypicalRangeDeg(first) / 5) })
            : [];

    /// <summary>The median weighted by range, which many small fidgets do not pull down.</summary>
    private static double TypicalRangeDeg(IReadOnlyList<Movement> movements)
    {
        double remainingDeg = movements.Sum(movement => movement.RangeDeg) / 2;
        return movements.Select(movement => movement.RangeDeg).Order().First(rangeDeg => (remainingDeg -= rangeDeg) <= 0);
    }

    /// <summary>The first principal component of the rotation within each half second.</summary>
    private static (Vector3 Axis, double SizeDeg) MainAxis(IReadOnlyList<Posture[]> stretches, AngleSource source)
    {
        var moments = Matrix<double>.Build.Dense(3, 3);
        foreach (var span in stretches.SelectMany(stretch => stretch.Chunk(Posture.RateHz / 2)))
        {
            var rotation = span.Aggregate(Vector3.Zero, (sum, posture) => sum + posture.RotationDeg(source));
            moments.MapIndexedInplace((row, column, sum) => sum + (rotation[row] * rotation[column]), Zeros.Include);
        }

        var components = moments.Evd(Symmetricity.Symmetric);
        var axis = components.EigenVectors.Column(2);
        return (new Vector3((float)axis[0], (float)axis[1], (float)axis[2]), Math.Sqrt(Math.Max(0, components.EigenValues[2].Real)));
    }
}
