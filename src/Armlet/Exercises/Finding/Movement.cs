using System.Numerics;
using System.Runtime.InteropServices;
using Armlet.Models;
using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Exercises.Finding;

/// <summary>One movement out and back, and its measures. None of them depends on how the sensor is turned on the limb.</summary>
internal sealed class Movement
{
    public const int LeastSteps = 5;

    private const int ValuesPerStep = 15;

    public Movement(Posture[] postures, AngleSource source)
    {
        (Postures, Source) = (postures, source);
        var turned = new Vector3[postures.Length];
        for (int i = 1; i < turned.Length; i++)
            turned[i] = turned[i - 1] + postures[i].RotationDeg(source);
        TurnedDeg = turned;
        AngleDeg = source == AngleSource.Gravity
            ? [.. postures.Select(posture => Directions.AngleDeg(StartUp, posture.Up))]
            : [.. turned.Select(rotation => (double)rotation.Length())];
        RangeDeg = AngleDeg.Max();
        Axis = Directions.Unit(turned[Array.IndexOf(AngleDeg, RangeDeg)]);
        HasGyroscope = postures.All(posture => posture.HasGyroscope);
    }

    public IReadOnlyList<Posture> Postures { get; }

    public AngleSource Source { get; }

    public bool HasGyroscope { get; }

    /// <summary>At each step, the rotations so far, summed.</summary>
    public IReadOnlyList<Vector3> TurnedDeg { get; }

    /// <summary>At each step, the angle from the starting posture.</summary>
    public double[] AngleDeg { get; }

    public double RangeDeg { get; }

    /// <summary>What the sensor turned about on the way out.</summary>
    public Vector3 Axis { get; }

    public Vector3 StartUp => Postures[0].Up;

    public double StartS => Postures[0].TimeS;

    public double EndS => Postures[^1].TimeS;

    public double DurationS => (Postures.Count - 1.0) / Posture.RateHz;

    /// <summary>
    /// The mean time away from the start over all levels of the range. It measures pace, a hold included, and unlike the duration
    /// it hardly depends on where a slow start or end is cut.
    /// </summary>
    public double TimeAwayS => AngleDeg.Sum() / RangeDeg / Posture.RateHz;

    /// <summary>The time spent crossing the middle three fifths of the range, both ways: pace without the hold.</summary>
    public double TravelS => (1.0 + AngleDeg.Count(angleDeg => Math.Abs((angleDeg / RangeDeg) - 0.5) < 0.3)) / Posture.RateHz;

    public double PeakSpeedDps => Postures.Max(posture => posture.RotationDeg(Source).Length()) * Posture.RateHz;

    public Triaxial AccelerationG => Channels(posture => posture.AccelerationG);

    public Triaxial? GyroscopeDps => HasGyroscope ? Channels(posture => posture.GyroscopeDps) : null;

    /// <summary>Null without a gyroscope: a speed read from gravity has been smoothed, and would flatter the movement.</summary>
    public double? Sparc => GyroscopeDps?.Magnitude() is { } speed
        ? MeanOfBothWays((first, length) =>
            Smoothness.Sparc([.. speed.Skip(first).Take(length).Select(dps => (double)dps)], Posture.RateHz))
        : null;

    public double? Ldlj => MeanOfBothWays((first, length) =>
        Smoothness.LdljOfAcceleration(AccelerationG.Slice(first, length), Posture.RateHz, GyroscopeDps?.Slice(first, length)));

    public static Movement Load(ModelData data, string name, AngleSource source)
    {
        float[] values = data.Floats(name);
        if (values.Length % ValuesPerStep != 0 || values.Length / ValuesPerStep is < LeastSteps or > 2 * ExerciseGuide.MostSteps)
            throw data.Damaged("a repetition has the wrong length");

        var steps = MemoryMarshal.Cast<float, Vector3>(values).ToArray().Chunk(ValuesPerStep / 3);
        Posture[] postures = [.. steps.Select((v, i) => new Posture((double)i / Posture.RateHz, v[0], v[1], v[2], v[3], v[4]))];
        static bool IsSound(Vector3 vector) => vector.Length() < 1e5f;
        return postures.All(step => IsSound(step.AccelerationG) && IsSound(step.Up) && IsSound(step.TiltDeg)
                && (!step.HasGyroscope || (IsSound(step.GyroscopeDps) && IsSound(step.TurnDeg))))
            && new Movement(postures, source) is { RangeDeg: > 0 } movement
            ? movement
            : throw data.Damaged("a repetition holds impossible values");
    }

    /// <summary>Its time of day is not kept.</summary>
    public void Save(ModelData data, string name)
    {
        Vector3[] vectors =
            [.. Postures.SelectMany(step => new[] { step.AccelerationG, step.GyroscopeDps, step.Up, step.TiltDeg, step.TurnDeg })];
        data.Put(name, MemoryMarshal.Cast<Vector3, float>(vectors).ToArray());
    }

    /// <summary>Taken over the whole, smoothness would mostly measure the length of the hold (Balasubramanian et al. 2015).</summary>
    private double? MeanOfBothWays(Func<int, int, double?> smoothness)
    {
        bool IsNearTop(double angleDeg) => angleDeg >= 0.9 * RangeDeg;
        int Summit(int step, int direction)
        {
            while (step + direction >= 0 && step + direction < AngleDeg.Length
                && AngleDeg[step + direction] - AngleDeg[step] > RangeDeg / 1000)
            {
                step += direction;
            }

            return step;
        }

        int arrival = Summit(Array.FindIndex(AngleDeg, IsNearTop), 1), departure = Summit(Array.FindLastIndex(AngleDeg, IsNearTop), -1);
        return (smoothness(0, arrival + 1) + smoothness(departure, AngleDeg.Length - departure)) / 2;
    }

    private Triaxial Channels(Func<Posture, Vector3> channel) =>
        new([.. Postures.Select(step => channel(step).X)],
            [.. Postures.Select(step => channel(step).Y)],
            [.. Postures.Select(step => channel(step).Z)]);
}
