using Armlet.Exercises.Finding;
using Armlet.Signals;

namespace Armlet.Learning.Exercises;

/// <summary>The two series that Lee warps. Both are stretched to one length, which the lower bound of DTW needs.</summary>
internal static class MagnitudeSeries
{
    public const int Channels = 2;
    public const int Points = 100;

    /// <summary>The magnitude of acceleration in g, then that of rotation in degrees a second.</summary>
    public static float[][] Of(Movement movement) =>
        [Stretch(movement.AccelerationG.Magnitude()), Stretch(movement.GyroscopeDps!.Magnitude())];

    private static float[] Stretch(float[] series) => RateConversion.Interpolate(series, 0, (series.Length - 1.0) / (Points - 1), Points);
}
