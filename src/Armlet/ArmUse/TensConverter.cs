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

    // Step p of an input sample is input × s_ofInput[p] + (the last step of the sample before) × s_ofState[p].
    private static readonly double[] s_ofInput = [Gain, Gain * (1 + Decay), Gain * (1 + Decay) * Decay];
    private static readonly double[] s_ofState = [Decay, Decay * Decay, Decay * Decay * Decay];

    private readonly bool _filters = rateHz % 30 != 0;
    private readonly int _thirdsPerOutput = rateHz / 10;
    private Vector256<double> _state;
    private int _thirdsToOutput;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Convert(Triaxial accelerationG, int offset, int count, Span<Vector256<double>> at30Hz)
    {
        ReadOnlySpan<float> x = accelerationG.X.AsSpan(offset, count), y = accelerationG.Y.AsSpan(offset, count), z = accelerationG.Z.AsSpan(offset, count);
        double[] ofInput = s_ofInput, ofState = s_ofState;
        Vector256<double> state = _state, lastOfInput = Vector256.Create(ofInput[2]), lastOfState = Vector256.Create(ofState[2]);
        double units = unitsPerG ?? 0;
        int written = 0, thirds = _thirdsToOutput;
        for (int i = 0; i < x.Length; i++, thirds -= 3)
        {
            var input = Vector256.WidenLower(Vector128.Create(x[i], y[i], z[i], 0).ToVector256Unsafe());
            if (units > 0)
                input = Vector256.Round(input * units) / units;
            if (thirds < 3)
            {
                at30Hz[written++] = _filters ? (input * ofInput[thirds]) + (state * ofState[thirds]) : input;
                thirds += _thirdsPerOutput;
            }

            state = Vector256.MultiplyAddEstimate(state, lastOfState, (input * lastOfInput) + Vector256.Create(1e-30));
        }

        (_state, _thirdsToOutput) = (state, thirds);
        return written;
    }

    public int Finish(Span<Vector256<double>> at30Hz) => 0;
}
