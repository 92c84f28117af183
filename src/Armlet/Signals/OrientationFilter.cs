using System.Numerics;

namespace Armlet.Signals;

/// <summary>
/// Follows a sensor's orientation through a stream: the gyroscope turns it, and a gradient step pulls it towards gravity and,
/// where there is a magnetometer, north (Madgwick, Harrison and Vaidyanathan 2011). The earth's z axis points up.
/// </summary>
/// <param name="gain">Madgwick's beta. Errors are corrected at up to twice this many radians a second.</param>
internal sealed class OrientationFilter(double rateHz, double gain = OrientationFilter.DefaultGain)
{
    public const double DefaultGain = 0.1;

    private const float RadiansPerDegree = MathF.PI / 180;
    private const float Negligible = 1e-6f;

    private readonly float _stepS = (float)(1 / rateHz);
    private bool _started;

    /// <summary>Turns sensor coordinates into earth coordinates.</summary>
    public Quaternion Orientation { get; private set; } = Quaternion.Identity;

    /// <summary>Upwards in sensor coordinates: what the accelerometer would read at rest, in g.</summary>
    public Vector3 Gravity => Vector3.Transform(Vector3.UnitZ, Quaternion.Conjugate(Orientation));

    /// <summary>About the sensor's x axis, from -180 to 180. The angles apply in the order yaw, pitch, roll.</summary>
    public float RollDeg => RollOf(Gravity) / RadiansPerDegree;

    /// <summary>From -90 to 90, positive when the sensor's x axis points below the horizon.</summary>
    public float PitchDeg => PitchOf(Gravity) / RadiansPerDegree;

    /// <summary>From -180 to 180, anticlockwise from above. Without a magnetometer it starts at 0 and drifts.</summary>
    public float YawDeg => HeadingOf(Vector3.Transform(Vector3.UnitX, Orientation)) / RadiansPerDegree;

    /// <summary>The orientation with no yaw at which the accelerometer reads <paramref name="gravity"/>.</summary>
    public static Quaternion Tilt(Vector3 gravity) =>
        Quaternion.CreateFromAxisAngle(Vector3.UnitY, PitchOf(gravity)) * Quaternion.CreateFromAxisAngle(Vector3.UnitX, RollOf(gravity));

    /// <summary>Takes the next sample. The first one sets the orientation outright, so there is no settling time.</summary>
    /// <param name="accelerationG">With gravity.</param>
    /// <param name="magneticField">In any unit; zero where there is none.</param>
    public void Step(Vector3 accelerationG, Vector3 gyroscopeDps, Vector3 magneticField = default)
    {
        Orientation = _started
            ? Corrected(Orientation * Turn(gyroscopeDps * (RadiansPerDegree * _stepS)), accelerationG, magneticField)
            : AtRest(accelerationG, magneticField);
        _started = true;
    }

    /// <summary>Forgets the past, as after a gap.</summary>
    public void Restart() => _started = false;

    private static Quaternion AtRest(Vector3 accelerationG, Vector3 magneticField)
    {
        var tilt = Tilt(accelerationG);
        float heading = magneticField == Vector3.Zero ? 0 : HeadingOf(Vector3.Transform(magneticField, tilt));
        return Quaternion.CreateFromAxisAngle(Vector3.UnitZ, -heading) * tilt;
    }

    /// <summary>
    /// Descends Madgwick's objective. On the unit sphere its gradient is the cross product of expected and measured directions.
    /// </summary>
    private Quaternion Corrected(Quaternion predicted, Vector3 accelerationG, Vector3 magneticField)
    {
        var toSensor = Quaternion.Conjugate(predicted);
        var error = Vector3.Cross(Direction(accelerationG), Vector3.Transform(Vector3.UnitZ, toSensor));
        if (magneticField != Vector3.Zero)
        {
            Vector3 measured = Direction(magneticField), inEarth = Vector3.Transform(measured, predicted);
            var north = new Vector3(float.Hypot(inEarth.X, inEarth.Y), 0, inEarth.Z);
            error += Vector3.Cross(measured, Vector3.Transform(north, toSensor));
        }

        // The published step has a fixed length, which overshoots a small error and chatters at low rates.
        float angle = Math.Min(2 * (float)gain * _stepS, error.Length() / 2);
        return Quaternion.Normalize(predicted * Turn(Direction(error) * angle));
    }

    private static Quaternion Turn(Vector3 radians) =>
        radians.Length() is var angle && angle > 0 ? Quaternion.CreateFromAxisAngle(radians / angle, angle) : Quaternion.Identity;

    private static Vector3 Direction(Vector3 vector) =>
        vector.Length() is var length && length > Negligible ? vector / length : Vector3.Zero;

    private static float RollOf(Vector3 gravity) => MathF.Atan2(gravity.Y, gravity.Z);

    private static float PitchOf(Vector3 gravity) => MathF.Atan2(-gravity.X, float.Hypot(gravity.Y, gravity.Z));

    private static float HeadingOf(Vector3 inEarth) => MathF.Atan2(inEarth.Y, inEarth.X);
}
