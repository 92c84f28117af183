using System.Numerics;
using Armlet.Exercises;
using Armlet.Exercises.Personal;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Tests.Exercises;

/// <summary>A rigid forearm along the sensor's x axis, swung about one joint by minimum-jerk moves, so that every angle is known.</summary>
internal sealed class Limb
{
    private const float LengthM = 0.3f;

    private readonly List<(double StartS, double DurationS, Vector3 RotationDeg)> _moves = [];

    public double NowS { get; private set; }

    public List<LabelledInterval> Marks { get; } = [];

    public double TremorDeg { get; init; }

    /// <summary>How far the band is turned about the forearm.</summary>
    public float SlipDeg { get; init; }

    public Vector3 GyroscopeBiasDps { get; init; }

    /// <summary>In the room's axes, with z up. The forearm starts level, along x.</summary>
    public Vector3 Axis { get; init; } = Vector3.UnitY;

    public Limb Rest(double seconds)
    {
        NowS += seconds;
        return this;
    }

    public Limb Move(double degrees, double seconds, Vector3? axis = null)
    {
        _moves.Add((NowS, seconds, (float)degrees * Vector3.Normalize(axis ?? Axis)));
        return Rest(seconds);
    }

    public Limb Repeat(
        int times, double degrees = 80, double wayS = 1.5, double holdS = 2, double restS = 1,
        string label = "correct", Vector3? axis = null)
    {
        for (int i = 0; i < times; i++)
        {
            double startS = NowS;
            Move(degrees, wayS, axis).Rest(holdS).Move(-degrees, wayS, axis);
            Marks.Add(new LabelledInterval(startS, NowS, label));
            Rest(restS);
        }

        return this;
    }

    public (Vector3 AccelerationG, Vector3 GyroscopeDps) At(double timeS)
    {
        const float StepS = 0.01f;
        Quaternion before = Pose(timeS - StepS), now = Pose(timeS), after = Pose(timeS + StepS);
        static Vector3 Wrist(Quaternion pose) => Vector3.Transform(Vector3.UnitX * LengthM, pose);
        var felt = Vector3.UnitZ + ((Wrist(before) + Wrist(after) - (2 * Wrist(now))) / (StepS * StepS * 9.81f));
        var turn = Quaternion.Conjugate(before) * after;
        var gyroscope = new Vector3(turn.X, turn.Y, turn.Z) * float.RadiansToDegrees(1 / StepS);
        return (Vector3.Transform(felt, Quaternion.Conjugate(now)), gyroscope + GyroscopeBiasDps);
    }

    public SignalRun Record(double rateHz = 50, bool gyroscope = true, double fromS = 0)
    {
        var random = new Random(1);
        var samples = Enumerable.Range(0, (int)((NowS - fromS) * rateHz)).Select(i => At(fromS + (i / rateHz))).ToList();
        float[] Noisy(IEnumerable<float> values, float noise) =>
            [.. values.Select(value => value + (noise * (random.NextSingle() - 0.5f)))];
        Triaxial Channel(List<Vector3> values, float noise) =>
            new(Noisy(values.Select(v => v.X), noise), Noisy(values.Select(v => v.Y), noise), Noisy(values.Select(v => v.Z), noise));
        var rotation = gyroscope ? Channel(samples.ConvertAll(sample => sample.GyroscopeDps), 1) : null;
        return new SignalRun(fromS, rateHz, Channel(samples.ConvertAll(sample => sample.AccelerationG), 0.02f), rotation);
    }

    public PersonalReference AsReference() =>
        PersonalReference.Build(new StandardName("sim", "bend", "left-wrist"), [Record()], Marks, Assert.Fail);

    public ExerciseSession JudgedBy(IExerciseStandard standard, bool gyroscope = true, double fromS = 0) =>
        ExerciseSession.Judge(
            [standard], new SensorRecording { Path = "home.csv", Site = "left-wrist", Runs = [Record(50, gyroscope, fromS)] });

    private Quaternion Pose(double timeS)
    {
        var degrees = Axis * (float)(TremorDeg * Math.Sin(2 * Math.PI * 4.3 * timeS));
        foreach (var (startS, durationS, rotationDeg) in _moves)
        {
            double t = Math.Clamp((timeS - startS) / durationS, 0, 1);
            degrees += rotationDeg * (float)(t * t * t * (10 - (15 * t) + (6 * t * t)));
        }

        var swing = degrees.Length() < 1e-6 ? Quaternion.Identity
            : Quaternion.CreateFromAxisAngle(Vector3.Normalize(degrees), float.DegreesToRadians(degrees.Length()));
        return swing * Quaternion.CreateFromAxisAngle(Vector3.UnitX, float.DegreesToRadians(SlipDeg));
    }
}
