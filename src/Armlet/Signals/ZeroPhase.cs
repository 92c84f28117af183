namespace Armlet.Signals;

/// <summary>Filtering forwards and backwards, which delays nothing. The ends are treated as SciPy's sosfiltfilt treats them.</summary>
internal static class ZeroPhase
{
    /// <param name="padSamples">How far the signal is mirrored through each end point, at most its own length less one.</param>
    public static float[] Filter(Biquad[] sections, ReadOnlySpan<float> signal, int? padSamples = null)
    {
        if (signal.IsEmpty)
            return [];

        int taps = (2 * sections.Length) + 1 - sections.Count(section => section.A2 == 0);
        int pad = Math.Min(padSamples ?? 3 * taps, signal.Length - 1);
        var work = new double[signal.Length + (2 * pad)];
        for (int i = 0; i < signal.Length; i++)
            work[pad + i] = signal[i];
        for (int i = 1; i <= pad; i++)
        {
            work[pad - i] = (2.0 * signal[0]) - signal[i];
            work[pad + signal.Length - 1 + i] = (2.0 * signal[^1]) - signal[^(i + 1)];
        }

        for (int direction = 0; direction < 2; direction++)
        {
            foreach (var section in sections)
                Run(section, work);
            Array.Reverse(work);
        }

        var filtered = new float[signal.Length];
        for (int i = 0; i < filtered.Length; i++)
            filtered[i] = (float)work[pad + i];
        return filtered;
    }

    private static void Run(Biquad section, double[] values)
    {
        var (state1, state2) = section.SettledOn(values[0]);
        for (int i = 0; i < values.Length; i++)
            values[i] = section.Step(values[i], ref state1, ref state2);
    }
}
