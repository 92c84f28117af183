using System.Numerics;
using Armlet.Exercises.Finding;
using Armlet.Signals;

namespace Armlet.Exercises;

/// <summary>The route of a movement, without its size and pace.</summary>
internal sealed class MovementPath
{
    private const int Points = 24;
    private const int Band = 4;
    private const int Channels = 5;

    /// <summary>In smaller movements ordinary sway would look like a change of route, so it is measured against this range.</summary>
    private const double LeastScaleDeg = 40;

    private readonly Movement _movement;

    /// <summary>At even steps of the way out and back: the share of the range, the rotation off the axis, and the heading.</summary>
    private readonly (float Along, Vector3 AcrossDeg, float HeadingDeg)[] _points;

    public MovementPath(Movement movement)
    {
        _movement = movement;
        double[] travelled = new double[movement.AngleDeg.Length];
        for (int i = 1; i < travelled.Length; i++)
            travelled[i] = travelled[i - 1] + Math.Abs(movement.AngleDeg[i] - movement.AngleDeg[i - 1]);

        _points = new (float, Vector3, float)[Points];
        float[] headingsDeg = Headings(movement);
        for (int point = 0, step = 0; point < Points; point++)
        {
            while (step < travelled.Length - 2 && travelled[step + 1] < travelled[^1] * (point + 0.5) / Points)
                step++;
            double share = ((travelled[^1] * (point + 0.5) / Points) - travelled[step])
                / Math.Max(1e-9, travelled[step + 1] - travelled[step]);
            var turned = Vector3.Lerp(movement.TurnedDeg[step], movement.TurnedDeg[step + 1], (float)share);
            float alongDeg = Vector3.Dot(turned, movement.Axis);
            _points[point] = (alongDeg / (float)movement.RangeDeg, turned - (alongDeg * movement.Axis), headingsDeg[step]);
        }
    }

    /// <summary>
    /// The angle between the two directions, and how far the routes lie apart once those agree, as a share of the range.
    /// The starting postures are matched first, which takes out most of a difference in how the sensor is strapped on.
    /// </summary>
    public (double DirectionDeg, double Detour) Compare(MovementPath other)
    {
        var sameStart = Directions.Rotation(_movement.StartUp, other._movement.StartUp);
        var axis = Vector3.Transform(_movement.Axis, sameStart);
        var sameDirection = Directions.Rotation(axis, other._movement.Axis) * sameStart;
        float scaleDeg = (float)Math.Max(LeastScaleDeg, Math.Max(_movement.RangeDeg, other._movement.RangeDeg));
        bool withHeading = _movement.HasGyroscope && other._movement.HasGyroscope;
        double distance = Dtw.Distance(
            Series(sameDirection, scaleDeg, withHeading), other.Series(Quaternion.Identity, scaleDeg, withHeading), Band, Channels);
        return (Directions.AngleDeg(axis, other._movement.Axis), distance / Math.Sqrt(Points));
    }

    /// <summary>The turn about the vertical, which gravity does not show. A repetition ends where it began, so the rest is drift.</summary>
    private static float[] Headings(Movement movement)
    {
        var headingsDeg = new float[movement.Postures.Count];
        for (int i = 1; i < headingsDeg.Length && movement is { HasGyroscope: true, Source: AngleSource.Gravity }; i++)
            headingsDeg[i] = headingsDeg[i - 1] + Vector3.Dot(movement.Postures[i].TurnDeg, movement.Postures[i].Up);
        return [.. headingsDeg.Select((headingDeg, i) => headingDeg - (headingsDeg[^1] * i / (headingsDeg.Length - 1)))];
    }

    private float[] Series(Quaternion rotation, float scaleDeg, bool withHeading)
    {
        var series = new float[Channels * Points];
        foreach (var (i, (along, acrossDeg, headingDeg)) in _points.Index())
        {
            new Vector4(Vector3.Transform(acrossDeg, rotation) / scaleDeg, along).CopyTo(series, Channels * i);
            series[(Channels * i) + 4] = withHeading ? headingDeg / scaleDeg : 0;
        }

        return series;
    }
}
