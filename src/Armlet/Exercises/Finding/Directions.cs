using System.Numerics;

namespace Armlet.Exercises.Finding;

internal static class Directions
{
    /// <summary>Zero for a vector too short to point anywhere.</summary>
    public static Vector3 Unit(Vector3 vector) => vector.Length() is var length && length > 1e-6f ? vector / length : Vector3.Zero;

    public static double AngleDeg(Vector3 first, Vector3 second) =>
        double.RadiansToDegrees(Math.Atan2(Vector3.Cross(first, second).Length(), Vector3.Dot(first, second)));

    /// <summary>The smallest rotation that takes one unit vector to another.</summary>
    public static Quaternion Rotation(Vector3 from, Vector3 to)
    {
        var halfway = new Quaternion(Vector3.Cross(from, to), 1 + Vector3.Dot(from, to));
        return halfway.Length() > 1e-4f ? Quaternion.Normalize(halfway) : new Quaternion(Perpendicular(from), 0);
    }

    public static Vector3 Mean(IEnumerable<Vector3> directions) => Unit(directions.Aggregate(Vector3.Zero, Vector3.Add));

    private static Vector3 Perpendicular(Vector3 unit) =>
        Unit(Vector3.Cross(unit, Math.Abs(unit.X) < 0.9 ? Vector3.UnitX : Vector3.UnitY));
}
