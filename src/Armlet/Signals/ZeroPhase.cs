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

        for (int direction = 0; direction < 2; direction++)
        {
            for (int i = 0; i < sections.Length; i += 2)
                Run(sections[i], i + 1 < sections.Length ? sections[i + 1] : s_passThrough, work);
            work.Reverse();
        }

        for (int i = 0; i < signal.Length; i++)
            signal[i] = (float)work[pad + i];
        ArrayPool<double>.Shared.Return(rented);
    }

    /// <summary>Each section waits on its own last output, so two in one loop take no longer than one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run(Biquad first, Biquad second, Span<double> values)
    {
        var (a1, a2) = first.SettledOn(values[0]);
        var (b1, b2) = second.SettledOn(values[0] * first.GainAtZeroHz);
        for (int i = 0; i < values.Length; i++)
            values[i] = second.Step(first.Step(values[i], ref a1, ref a2), ref b1, ref b2);
    }
}
