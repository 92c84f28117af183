using System.Numerics;
using Armlet.Recordings;
using MathNet.Numerics.IntegralTransforms;

namespace Armlet.Signals;

/// <summary>
/// The smoothness of one movement (Balasubramanian et al. 2015; Melendez-Calderon et al. 2021). Values are negative and higher is
/// smoother. They compare only within one task, rate and filter, and are null where nothing moved.
/// </summary>
internal static class Smoothness
{
    private const int PaddingDoublings = 4;
    private const double HighestFrequencyHz = 10;
    private const double LeastMagnitude = 0.05;

    /// <summary>Spectral arc length. Valid for a speed, angular speed included, and never for acceleration.</summary>
    public static double? Sparc(ReadOnlySpan<double> speed, double rateHz)
    {
        if (speed.Length < 2)
            return null;

        var spectrum = new Complex[BitOperations.RoundUpToPowerOf2((uint)speed.Length) << PaddingDoublings];
        for (int i = 0; i < speed.Length; i++)
            spectrum[i] = speed[i];
        Fourier.Forward(spectrum, FourierOptions.NoScaling);

        double peak = spectrum.Max(bin => bin.Magnitude);
        int bins = (int)(Math.Min(HighestFrequencyHz, rateHz / 2) * spectrum.Length / rateHz) + 1;
        double[] magnitude = [.. spectrum.Take(bins).Select(bin => bin.Magnitude / peak)];
        int first = Array.FindIndex(magnitude, value => value >= LeastMagnitude);
        int last = Array.FindLastIndex(magnitude, value => value >= LeastMagnitude);
        return first == last
            ? null
            : -Enumerable.Range(first, last - first).Sum(bin => double.Hypot(1.0 / (last - first), magnitude[bin + 1] - magnitude[bin]));
    }

    /// <summary>Log dimensionless jerk of a speed (LDLJ-V).</summary>
    public static double? LdljOfSpeed(ReadOnlySpan<double> speed)
    {
        double peak = 0, squares = 0;
        for (int i = 0; i < speed.Length; i++)
        {
            peak = Math.Max(peak, speed[i] * speed[i]);
            if (i >= 2)
                squares += Math.Pow(speed[i] - (2 * speed[i - 1]) + speed[i - 2], 2);
        }

        // Counted in samples, the time step cancels.
        return NegativeLog(Math.Pow(speed.Length, 3) * squares / peak);
    }

    /// <summary>Log dimensionless jerk of acceleration (LDLJ-A), scaled by its squared peak about the mean.</summary>
    /// <param name="gyroscopeDps">Where given, the turning of gravity in the sensor's frame is taken out of the jerk.</param>
    public static double? LdljOfAcceleration(Triaxial acceleration, double rateHz, Triaxial? gyroscopeDps = null)
    {
        if (acceleration.Length < 2)
            return null;

        static Vector3 At(Triaxial signal, int i) => new(signal.X[i], signal.Y[i], signal.Z[i]);
        var mean = new Vector3(acceleration.X.Average(), acceleration.Y.Average(), acceleration.Z.Average());
        float radiansPerStep = (float)(double.DegreesToRadians(1) / rateHz);
        double peak = 0, squares = 0;
        for (int i = 0; i < acceleration.Length; i++)
        {
            var now = At(acceleration, i);
            var change = now - At(acceleration, Math.Max(0, i - 1));
            if (gyroscopeDps is not null)
                change -= Vector3.Cross(now, At(gyroscopeDps, i) * radiansPerStep);
            squares += change.LengthSquared();
            peak = Math.Max(peak, Vector3.DistanceSquared(now, mean));
        }

        return NegativeLog(acceleration.Length * squares / peak);
    }

    private static double? NegativeLog(double jerk) => jerk > 0 && double.IsFinite(jerk) ? -Math.Log(jerk) : null;
}
