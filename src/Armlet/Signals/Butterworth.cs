using System.Numerics;

namespace Armlet.Signals;

/// <summary>Butterworth filter design by the bilinear transform. Cut-offs must lie between 0 and half the rate.</summary>
internal static class Butterworth
{
    public static Biquad[] LowPass(int order, double cutoffHz, double rateHz) => OneSided(order, cutoffHz, rateHz, zero: -1);

    public static Biquad[] HighPass(int order, double cutoffHz, double rateHz) => OneSided(order, cutoffHz, rateHz, zero: 1);

    /// <param name="order">That of the low-pass prototype; the filter has twice as many poles.</param>
    public static Biquad[] BandPass(int order, double lowHz, double highHz, double rateHz)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(lowHz, highHz);
        double low = Warp(lowHz, rateHz), high = Warp(highHz, rateHz);
        var centre = Bilinear(new Complex(0, Math.Sqrt(low * high)));
        var sections = new List<Biquad>();
        foreach (var pole in PrototypePoles(order))
        {
            var half = pole * (high - low) / 2;
            var root = Complex.Sqrt((half * half) - (low * high));
            Complex first = Bilinear(half + root), second = Bilinear(half - root);
            (Complex, Complex)[] pairs = pole.Imaginary == 0
                ? [(first, second)]
                : [(first, Complex.Conjugate(first)), (second, Complex.Conjugate(second))];
            sections.AddRange(pairs.Select(pair => Section(1, -1, pair.Item1, pair.Item2, centre)));
        }

        return [.. sections];
    }

    private static Biquad[] OneSided(int order, double cutoffHz, double rateHz, double zero) =>
    [
        .. from prototype in PrototypePoles(order)
           let pole = Bilinear(prototype * Warp(cutoffHz, rateHz))
           select prototype.Imaginary == 0 ? Section(zero, 0, pole, 0, -zero) : Section(zero, zero, pole, Complex.Conjugate(pole), -zero),
    ];

    /// <summary>One pole of each conjugate pair, and the real pole of an odd order.</summary>
    private static IEnumerable<Complex> PrototypePoles(int order) =>
        Enumerable.Range(0, (order + 1) / 2)
            .Select(k => (2 * k) + 1 == order ? -1 : Complex.FromPolarCoordinates(1, Math.PI * ((2 * k) + 1 + order) / (2 * order)));

    private static Biquad Section(double zero1, double zero2, Complex pole1, Complex pole2, Complex unitGainAt)
    {
        double gain = Complex.Abs((unitGainAt - pole1) * (unitGainAt - pole2) / ((unitGainAt - zero1) * (unitGainAt - zero2)));
        return new Biquad(gain, -gain * (zero1 + zero2), gain * zero1 * zero2, -(pole1 + pole2).Real, (pole1 * pole2).Real);
    }

    private static Complex Bilinear(Complex s) => (1 + s) / (1 - s);

    private static double Warp(double cutoffHz, double rateHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cutoffHz);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(cutoffHz, rateHz / 2);
        return Math.Tan(Math.PI * cutoffHz / rateHz);
    }
}
