using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Tests.Exercises;

public class SmoothnessTests
{
    [Fact]
    public void A_bell_gives_the_known_answers() =>
        AssertSmoothness(200, t => Math.Exp(-5 * (t - 1) * (t - 1)), -1.4140312617, -5.8163574148);

    [Fact]
    public void A_minimum_jerk_movement_gives_the_known_answers() => AssertSmoothness(100, MinimumJerk, -1.4058293244, -5.2241390675);

    [Fact]
    public void Two_submovements_give_the_known_answers() =>
        AssertSmoothness(175, t => MinimumJerk(t) + MinimumJerk(t - 0.75), -1.9610279782, -7.6796279209);

    [Fact]
    public void Acceleration_gives_the_known_answer()
    {
        var acceleration = new Triaxial(Floats(t => 60 * t * (1 - t) * (1 - (2 * t))), Floats(_ => 0), Floats(_ => 9.81));
        Assert.Equal(-3.0240238561, Smoothness.LdljOfAcceleration(acceleration, 100).Value, 1e-6);
    }

    [Fact]
    public void Gravity_turning_in_the_sensor_is_not_jerk()
    {
        var gravity = new Triaxial(Floats(_ => 0), Floats(Math.Sin), Floats(Math.Cos));
        var gyroscope = new Triaxial(Floats(_ => double.RadiansToDegrees(1)), Floats(_ => 0), Floats(_ => 0));
        Assert.True(Smoothness.LdljOfAcceleration(gravity, 100, gyroscope) > Smoothness.LdljOfAcceleration(gravity, 100) + 4);
    }

    [Fact]
    public void Stillness_has_no_smoothness()
    {
        Assert.Null(Smoothness.Sparc(new double[50], 100));
        Assert.Null(Smoothness.LdljOfSpeed(new double[50]));
        Assert.Null(Smoothness.LdljOfAcceleration(new Triaxial(50), 100));
    }

    private static void AssertSmoothness(int samples, Func<double, double> speedAt, double sparc, double ldlj)
    {
        double[] speed = [.. Enumerable.Range(0, samples).Select(n => speedAt(n / 100.0))];
        Assert.Equal(sparc, Smoothness.Sparc(speed, 100).Value, 1e-9);
        Assert.Equal(ldlj, Smoothness.LdljOfSpeed(speed).Value, 1e-9);
    }

    private static float[] Floats(Func<double, double> at) => [.. Enumerable.Range(0, 100).Select(n => (float)at(n / 100.0))];

    private static double MinimumJerk(double t) => t is < 0 or > 1 ? 0 : 30 * t * t * (1 - t) * (1 - t);
}
