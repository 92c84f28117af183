using System.Numerics;
using Armlet.Signals;

namespace Armlet.Tests.Signals;

public class OrientationFilterTests
{
    private const int RateHz = 50;
    private static readonly Vector3 s_earthField = new(20, 0, -40);

    [Fact]
    public void The_first_sample_sets_all_three_angles()
    {
        var filter = new OrientationFilter(RateHz);
        var pose = Pose(rollDeg: 130, pitchDeg: -25, yawDeg: 70);
        filter.Step(Sensed(Vector3.UnitZ, pose), Vector3.Zero, Sensed(s_earthField, pose));
        AssertAngles(filter, 130, -25, 70, toleranceDeg: 0.01);
    }

    [Fact]
    public void A_turn_about_the_vertical_changes_yaw_alone()
    {
        var filter = new OrientationFilter(RateHz);
        var up = Sensed(Vector3.UnitZ, Pose(40, 20, 0));
        for (int i = 0; i <= RateHz; i++)
            filter.Step(up, up * 90);
        AssertAngles(filter, 40, 20, 90, toleranceDeg: 0.05);
        Assert.True(Vector3.Distance(up, filter.Gravity) < 1e-3);
    }

    [Fact]
    public void Gravity_and_north_correct_a_wrong_start_and_a_biased_gyroscope()
    {
        var filter = new OrientationFilter(RateHz);
        filter.Step(Vector3.UnitZ, Vector3.Zero, s_earthField);
        var pose = Pose(-50, 30, -60);
        for (int i = 0; i < 60 * RateHz; i++)
            filter.Step(Sensed(Vector3.UnitZ, pose), new Vector3(0.5f, -0.5f, 0.5f), Sensed(s_earthField, pose));
        AssertAngles(filter, -50, 30, -60, toleranceDeg: 1);
    }

    [Fact]
    public void A_jolt_barely_tilts_it_and_free_fall_not_at_all()
    {
        var filter = new OrientationFilter(RateHz);
        filter.Step(Vector3.UnitZ, Vector3.Zero);
        filter.Step(Vector3.Zero, Vector3.Zero);
        AssertAngles(filter, 0, 0, 0, toleranceDeg: 0);
        filter.Step(new Vector3(0, 3, 1), Vector3.Zero);
        AssertAngles(filter, 0, 0, 0, toleranceDeg: 0.25);
    }

    [Fact]
    public void A_restart_forgets_the_past()
    {
        var filter = new OrientationFilter(RateHz);
        filter.Step(Vector3.UnitZ, Vector3.Zero);
        filter.Restart();
        filter.Step(Vector3.UnitY, Vector3.Zero);
        AssertAngles(filter, 90, 0, 0, toleranceDeg: 0.01);
    }

    private static Quaternion Pose(float rollDeg, float pitchDeg, float yawDeg) =>
        Quaternion.CreateFromAxisAngle(Vector3.UnitZ, float.DegreesToRadians(yawDeg))
        * Quaternion.CreateFromAxisAngle(Vector3.UnitY, float.DegreesToRadians(pitchDeg))
        * Quaternion.CreateFromAxisAngle(Vector3.UnitX, float.DegreesToRadians(rollDeg));

    private static Vector3 Sensed(Vector3 inEarth, Quaternion pose) => Vector3.Transform(inEarth, Quaternion.Conjugate(pose));

    private static void AssertAngles(OrientationFilter filter, double rollDeg, double pitchDeg, double yawDeg, double toleranceDeg)
    {
        Assert.Equal(rollDeg, filter.RollDeg, toleranceDeg);
        Assert.Equal(pitchDeg, filter.PitchDeg, toleranceDeg);
        Assert.Equal(yawDeg, filter.YawDeg, toleranceDeg);
    }
}
