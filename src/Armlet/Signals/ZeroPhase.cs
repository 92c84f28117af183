using System.Buffers;
using System.Runtime.CompilerServices;

namespace Armlet.Signals;

/// <summary>Filtering forwards and backwards, which delays nothing. The ends are treated as SciPy's sosfiltfilt treats them.</summary>
internal static class ZeroPhase
{
    private static readonly Biquad s_passThrough = new(1, 0, 0, 0, 0);

    /// <param name="padSamples">How far the signal is mirrored through each end point, at most its own length less one.</param>
    public static float[] Filter(Biquad[] sections, ReadOnlySpan<float> signal, int? padSamples = null)
    {
        float[] filtered = signal.ToArray();
        FilterInPlace(sections, filtered, padSamples);
        return filtered;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FilterInPlace(Biquad[] sections, Span<float> signal, int? padSamples = null)
    {
        if (signal.IsEmpty)
            return;

        int taps = (2 * sections.Length) + 1 - sections.Count(section => section.A2 == 0);
        int pad = Math.Min(padSamples ?? 3 * taps, signal.Length - 1);
        double[] rented = ArrayPool<double>.Shared.Rent(signal.Length + (2 * pad));
        var work = rented.AsSpan(0, signal.Length + (2 * pad));
        for (int i = 0; i < signal.Length; i++)
            work[pad + i] = signal[i];
        for (int i = 1; i <= pad; i++)
        {
            work[pad - i] = (2.0 * signal[0]) - signal[i];
            work[pad + signal.Length - 1 + i] = (2.0 * signal[^1]) - signal[^(i + 1)];
        }

        foreach (int direction in (ReadOnlySpan<int>)[1, -1])
        {
            for (int i = 0; i < sections.Length; i += 2)
                Run(sections[i], i + 1 < sections.Length ? sections[i + 1] : s_passThrough, work, direction);
        }

        for (int i = 0; i < signal.Length; i++)
            signal[i] = (float)work[pad + i];
        ArrayPool<double>.Shared.Return(rented);
    }

    /// <summary>
    /// Starts settled. A section waits on its own last output: in direct form I for a single operation, and two sections wait at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run(Biquad first, Biquad second, Span<double> values, int direction)
    {
        int i = direction > 0 ? 0 : values.Length - 1;
        double x1 = values[i], x2 = x1, y1 = x1 * first.GainAtZeroHz, y2 = y1, z1 = y1 * second.GainAtZeroHz, z2 = z1;
        for (; (uint)i < (uint)values.Length; i += direction)
        {
            double x = values[i], y = Output(first, x, x1, x2, y1, y2), z = Output(second, y, y1, y2, z1, z2);
            (values[i], x2, x1, y2, y1, z2, z1) = (z, x1, x, y1, y, z1, z);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Output(Biquad section, double x, double x1, double x2, double y1, double y2)
    {
        double known = double.MultiplyAddEstimate(section.B0, x, double.MultiplyAddEstimate(section.B1, x1, section.B2 * x2));
        return double.MultiplyAddEstimate(-section.A1, y1, double.MultiplyAddEstimate(-section.A2, y2, known));
    }
}
