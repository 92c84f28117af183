using System.Numerics;

namespace Armlet.Exercises.Finding;

/// <summary>One step of a sensor's movement, in the sensor's own axes.</summary>
/// <param name="GyroscopeDps">NaN without a gyroscope, like <paramref name="TurnDeg"/>.</param>
/// <param name="Up">The direction of gravity's reaction, with tremor filtered out.</param>
/// <param name="TiltDeg">The rotation since the last step that shows in <paramref name="Up"/>. It does not drift.</param>
/// <param name="TurnDeg">The whole rotation since the last step, from the gyroscope, with tremor filtered out.</param>
internal readonly record struct Posture(
    double TimeS, Vector3 AccelerationG, Vector3 GyroscopeDps, Vector3 Up, Vector3 TiltDeg, Vector3 TurnDeg)
{
    public const int RateHz = 25;

    public bool HasGyroscope => !float.IsNaN(GyroscopeDps.X) && !float.IsNaN(TurnDeg.X);

    /// <summary>A gyroscope that drops out counts as still.</summary>
    public Vector3 RotationDeg(AngleSource source) => source == AngleSource.Gravity ? TiltDeg : HasGyroscope ? TurnDeg : Vector3.Zero;
}

/// <summary>What an exercise's angles are read from.</summary>
internal enum AngleSource
{
    Gravity,

    /// <summary>For movements about the vertical, which gravity does not show.</summary>
    Gyroscope,
}
