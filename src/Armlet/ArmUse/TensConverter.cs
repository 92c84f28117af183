using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Armlet.Recordings;

namespace Armlet.ArmUse;

/// <summary>
/// From 30, 40, … 100 Hz to 30 Hz. A multiple of 30 is only thinned. Any other rate is tripled with zeros, low-passed and thinned;
/// the three filter steps of each input sample are taken here in one.
/// </summary>
internal sealed class TensConverter(int rateHz, double? unitsPerG) : ICountsRateConverter
{
    private const double Gain = 3 * Math.PI / (Math.PI + 6);
    private const double Decay = (6 - Math.PI) / (Math.PI + 6);

    // Step p of an input sample is input × ofInput[p] + (the last step of the sample before) × ofState[p].
    private const double LastOfInput = Gain * (1 + Decay) * Decay;
    private const double LastOfState = Decay * Decay * Decay;

    private readonly double[] _ofInput = rateHz % 30 == 0 ? [1, 1, 1] : [Gain, Gain * (1 + Decay), LastOfInput];
    private readonly double[] _ofState = rateHz % 30 == 0 ? [0, 0, 0] : [Decay, Decay * Decay, LastOfState];
    private readonly Vector256<double>[] _inputs = new Vector256<double>[ICountsRateConverter.MostSamples];

    // Entry i is the state before input i.
    private readonly Vector256<double>[] _states = new Vector256<double>[ICountsRateConverter.MostSamples + 1];
    private int _thirdsToOutput;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Convert(Triaxial accelerationG, int offset, int count, Span<Vector256<double>> at30Hz)
    {
        // Whole numbers over a power of two are exact already.
        double units = unitsPerG is { } perG && !double.IsPow2(perG) ? perG : 0;
        Filter(accelerationG.X.AsSpan(offset, count), accelerationG.Y.AsSpan(offset, count), accelerationG.Z.AsSpan(offset, count), units);
        int written = 0, thirds = _thirdsToOutput;
        for (int thirdsPerOutput = rateHz / 10; thirds < 3 * count; thirds += thirdsPerOutput)
        {
            var (i, step) = Math.DivRem((uint)thirds, 3u);
            at30Hz[written++] = (_inputs[i] * _ofInput[step]) + (_states[i] * _ofState[step]);
        }

        (_states[0], _thirdsToOutput) = (_states[count], thirds - (3 * count));
        return written;
    }

    public int Finish(Span<Vector256<double>> at30Hz) => 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Filter(ReadOnlySpan<float> x, ReadOnlySpan<float> y, ReadOnlySpan<float> z, double units)
    {
        Span<Vector256<double>> inputs = _inputs.AsSpan(0, x.Length), states = _states.AsSpan(1, x.Length);
        Vector256<double> state = _states[0], ofInput = Vector256.Create(LastOfInput), ofState = Vector256.Create(LastOfState);

        // The tiny bias keeps an axis that reads exactly 0 clear of slow subnormal numbers.
        var bias = Vector256.Create(1e-30);
        for (int i = 0; i < x.Length; i++)
        {
            var input = Vector256.WidenLower(Vector128.Create(x[i], y[i], z[i], 0).ToVector256Unsafe());
            inputs[i] = input = units > 0 ? Vector256.Round(input * units) / units : input;
            states[i] = state = Vector256.MultiplyAddEstimate(state, ofState, Vector256.MultiplyAddEstimate(input, ofInput, bias));
        }
    }
}
