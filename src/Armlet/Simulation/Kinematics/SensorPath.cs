using System.Numerics;
using System.Runtime.Intrinsics;
using Armlet.Recordings;

namespace Armlet.Simulation.Kinematics;

/// <summary>Where a sensor is in the room (x forward, y left, z up), and the turn from its axes to the room's.</summary>
internal readonly record struct Placement(Vector3 PositionM, Quaternion Orientation);

/// <summary>Follows one sensor through a body's moves by forward kinematics. Times must not fall.</summary>
internal sealed class SensorPath(Body body, VirtualSensor sensor)
{
    private const float HalfRadiansPerDegree = MathF.PI / 360;
    private const float TrunkM = 0.45f, HalfShouldersM = 0.19f, UpperArmM = 0.31f, ForearmM = 0.23f;

    private readonly Track? _arm = Sides.OfSite(sensor.Site) is { } side ? body.Arm(side) : null;
    private readonly bool _isWrist = Sides.WithoutSide(sensor.Site) == "wrist";
    private readonly float _mirror = Sides.OfSite(sensor.Site) == Side.Left ? -1 : 1;
    private readonly float _size = (float)body.Size;
    private readonly Quaternion _mounting = sensor.Mounting();
    private double _trunkStillUntilS = double.NegativeInfinity, _stillUntilS = double.NegativeInfinity;
    private int _trunkCursor, _armCursor;
    private Placement _shoulder, _placement;

    public Placement At(double timeS)
    {
        if (timeS >= _stillUntilS)
            Update(timeS);
        return _placement;
    }

    private void Update(double timeS)
    {
        if (timeS >= _trunkStillUntilS)
            _shoulder = Shoulder(body.Trunk.At(timeS, ref _trunkCursor, out _trunkStillUntilS));

        double armStillUntilS = double.PositiveInfinity;
        var segment = _arm is null ? _shoulder : ArmSegment(_arm.At(timeS, ref _armCursor, out armStillUntilS));
        _placement = segment with { Orientation = segment.Orientation * _mounting };
        _stillUntilS = Math.Min(_trunkStillUntilS, armStillUntilS);
    }

    /// <summary>For a sensor on the trunk, the sternum instead.</summary>
    private Placement Shoulder(Vector256<float> trunk)
    {
        var (sin, cos) = Vector256.SinCos(trunk * HalfRadiansPerDegree);
        var turn = AboutZ(sin[0], cos[0]) * AboutY(sin[1], cos[1]) * AboutX(sin[2], cos[2]) * AboutZ(sin[3], cos[3]);
        var fromHips = _arm is null ? new Vector3(0.1f, 0, 0.85f * TrunkM) : new Vector3(0, -_mirror * HalfShouldersM, TrunkM);
        return new(new Vector3(trunk[4], trunk[5], trunk[6]) + Vector3.Transform(fromHips * _size, turn), turn);
    }

    private Placement ArmSegment(Vector256<float> arm)
    {
        var (sin, cos) = Vector256.SinCos(arm * HalfRadiansPerDegree);
        var upper = _shoulder.Orientation * AboutY(-sin[0], cos[0]) * AboutX(-_mirror * sin[1], cos[1]) * AboutZ(_mirror * sin[2], cos[2]);
        if (!_isWrist)
            return new(_shoulder.PositionM + Along(upper, 0.6f * UpperArmM), upper);

        var forearm = upper * AboutY(-sin[3], cos[3]) * AboutZ(_mirror * sin[4], cos[4]);
        return new(_shoulder.PositionM + Along(upper, UpperArmM) + Along(forearm, ForearmM), forearm);
    }

    private Vector3 Along(Quaternion segment, float lengthM) => Vector3.Transform(new Vector3(0, 0, -lengthM * _size), segment);

    private static Quaternion AboutX(float sin, float cos) => new(sin, 0, 0, cos);

    private static Quaternion AboutY(float sin, float cos) => new(0, sin, 0, cos);

    private static Quaternion AboutZ(float sin, float cos) => new(0, 0, sin, cos);
}
