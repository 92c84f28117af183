using Armlet.Recordings;

namespace Armlet.Signals;

/// <summary>Brings a whole run to the rate that a method works at.</summary>
internal static class RateConversion
{
    /// <summary>The share of a rate that a cut-off may reach: 90 % of the Nyquist limit.</summary>
    public const double HighestCutoffShare = 0.45;

    private const int AntiAliasOrder = 4;

    /// <summary>
    /// Interpolates linearly, after a zero-phase low-pass where the rate falls. The result ends within half a sample of the run.
    /// </summary>
    public static SignalRun ToRate(this SignalRun run, double rateHz)
    {
        double step = run.RateHz / rateHz;
        if (Math.Abs(step - 1) < 1e-9)
            return run;

        int length = Math.Max(1, (int)Math.Round(run.Length / step));
        var antiAlias = step > 1.1 ? Butterworth.LowPass(AntiAliasOrder, HighestCutoffShare * rateHz, run.RateHz) : null;
        float[] Convert(float[] axis) => Interpolate(antiAlias is null ? axis : ZeroPhase.Filter(antiAlias, axis), 0, step, length);
        return new SignalRun(
            run.StartS, rateHz, run.AccelerationG.Map(Convert), run.GyroscopeDps?.Map(Convert), run.MagneticFieldUt?.Map(Convert));
    }

    /// <summary>The signal at positions first, first + step, …, counted in samples. Beyond its ends the end values hold.</summary>
    public static float[] Interpolate(ReadOnlySpan<float> signal, double first, double step, int length)
    {
        var values = new float[length];
        for (int i = 0; i < length; i++)
        {
            double position = Math.Clamp(first + (i * step), 0, signal.Length - 1);
            int before = (int)position, after = Math.Min(before + 1, signal.Length - 1);
            values[i] = signal[before] + ((float)(position - before) * (signal[after] - signal[before]));
        }

        return values;
    }
}
