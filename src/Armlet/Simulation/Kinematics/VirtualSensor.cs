using System.Numerics;
using Armlet.Recordings;

namespace Armlet.Simulation.Kinematics;

/// <summary>An inertial sensor on a body. Its three signals come from one path through space, so they agree with each other.</summary>
/// <param name="Site">A wrist, an upper arm or the sternum.</param>
internal sealed record VirtualSensor(string Site, int Seed)
{
    private const float GravityMs2 = 9.80665f;
    private const float NoiseG = 0.004f, NoiseDps = 0.3f, NoiseUt = 0.3f;
    private static readonly Vector3 s_earthFieldUt = new(20, 0, -44);

    /// <summary>True for a band put on the other way round, with x towards the elbow.</summary>
    public bool IsReversed { get; init; }

    /// <summary>How far the band has slid round the limb.</summary>
    public double SlipDegrees { get; init; }

    /// <summary>The calibration error: true acceleration = reading × scale + offset.</summary>
    public Vector3 Scale { get; init; } = Vector3.One;

    public Vector3 OffsetG { get; init; }

    public ForearmAxis Forearm => new(0, IsReversed ? -1 : 1);

    /// <summary>The turn from the sensor's axes to its segment's: x runs down the limb and z out of the skin.</summary>
    public Quaternion Mounting()
    {
        var x = IsReversed ? Vector3.UnitZ : -Vector3.UnitZ;
        var z = Sides.OfSite(Site) switch { Side.Left => Vector3.UnitY, Side.Right => -Vector3.UnitY, _ => Vector3.UnitX };
        var axes = Matrix4x4.Create(new Vector4(x, 0), new Vector4(Vector3.Cross(z, x), 0), new Vector4(z, 0), Vector4.UnitW);
        return Quaternion.CreateFromAxisAngle(Vector3.UnitZ, (float)double.DegreesToRadians(SlipDegrees))
            * Quaternion.CreateFromRotationMatrix(axes);
    }

    /// <summary>Fills part of a run. Sample n is taken at n / rate and depends on nothing else, so any cut gives the same values.</summary>
    public void Record(Body body, long firstSample, SignalRun into, Range part)
    {
        var path = new SensorPath(body, this);
        var (offset, count) = part.GetOffsetAndLength(into.Length);
        double stepS = 1 / into.RateHz;
        float toG = (float)(into.RateHz * into.RateHz / GravityMs2), toDps = (float)double.RadiansToDegrees(into.RateHz);
        Placement before = path.At((firstSample - 1) * stepS), now = path.At(firstSample * stepS);
        for (int i = 0; i < count; i++)
        {
            long sample = firstSample + i;
            var after = path.At((sample + 1) * stepS);
            var toSensor = Quaternion.Conjugate(now.Orientation);
            var forceG = ((after.PositionM - now.PositionM - (now.PositionM - before.PositionM)) * toG) + Vector3.UnitZ;
            Store(into.AccelerationG, offset + i, ((Vector3.Transform(forceG, toSensor) - OffsetG) / Scale) + (Noise(sample, 0) * NoiseG));
            if (into.GyroscopeDps is { } gyroscope)
                Store(gyroscope, offset + i, (HalfTurn(before, after) * toDps) + (Noise(sample, 1) * NoiseDps));
            if (into.MagneticFieldUt is { } field)
                Store(field, offset + i, Vector3.Transform(s_earthFieldUt, toSensor) + (Noise(sample, 2) * NoiseUt));
            (before, now) = (now, after);
        }
    }

    /// <summary>Half the rotation vector between two placements, in radians about the sensor's axes.</summary>
    private static Vector3 HalfTurn(Placement from, Placement to)
    {
        var turn = Quaternion.Conjugate(from.Orientation) * to.Orientation;
        var axis = new Vector3(turn.X, turn.Y, turn.Z);
        return axis * (1 + (axis.LengthSquared() / 6));
    }

    /// <summary>Three triangular values of unit variance, from the SplitMix64 hash of the sample's number.</summary>
    private Vector3 Noise(long sample, int channel)
    {
        ulong bits = (ulong)((((long)Seed << 36) + sample) * 4 + channel) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        bits ^= bits >> 31;
        static int Difference(ulong pair) => (byte)pair - (byte)(pair >> 8);
        const float DeviationOfDifference = 104.5f;
        return new Vector3(Difference(bits), Difference(bits >> 16), Difference(bits >> 32)) * (1 / DeviationOfDifference);
    }

    private static void Store(Triaxial signal, int sample, Vector3 value) =>
        (signal.X[sample], signal.Y[sample], signal.Z[sample]) = (value.X, value.Y, value.Z);
}
