using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.ArmUse;

/// <summary>One second's share of the sums behind mean jerk and the moments of the power spectrum.</summary>
internal readonly record struct MovementSums(float JerkGPerS, int JerkSamples, float Power, float PowerHz, float PowerHz2);

/// <summary>
/// The Lang laboratory's raw-data variables: jerk and spectrum of the acceleration's magnitude at 30 Hz, band-passed to 0.2-12 Hz.
/// No spectrum is formed. Its moments are weighted sums of the autocorrelation, the weights being the Fourier series of |f| and f²,
/// so each second adds its share and any period can be summed later.
/// </summary>
internal sealed class MovementMeter
{
    /// <summary>After this long, only a millionth of the band-pass's past is left in it.</summary>
    public const int ContextS = 16;

    private const int RateHz = ThirtyHz.RateHz;
    private const float NyquistHz = RateHz / 2f;

    /// <summary>The weights fall with the square of the lag; later ones move a result by less than 0.005 Hz.</summary>
    private const int Lags = 64;

    /// <summary>Rounding noise of a held sample, far below any sensor's resolution.</summary>
    private const float NothingG = 1e-7f;

    private static readonly Biquad[] s_bandPass = Butterworth.BandPass(2, 0.2, 12, RateHz);
    private static readonly float[] s_hzWeights = Weights(NyquistHz / 2, lag => lag % 2 == 1 ? -4 * NyquistHz : 0);
    private static readonly float[] s_hz2Weights = Weights(
        NyquistHz * NyquistHz / 3, lag => (lag % 2 == 1 ? -4 : 4) * NyquistHz * NyquistHz);

    private float[] _signal = [];

    /// <param name="at30Hz">The block with its margins.</param>
    public void Measure(Triaxial at30Hz, int leadS, Span<MovementSums> seconds)
    {
        int length = at30Hz.Length, padded = length + Lags + 32;
        if (_signal.Length < padded)
            _signal = new float[padded];
        var magnitude = _signal.AsSpan(0, length);
        at30Hz.Magnitude(magnitude);
        ZeroPhase.FilterInPlace(s_bandPass, magnitude);
        _signal.AsSpan(length..padded).Clear();
        for (int second = 0; second < seconds.Length; second++)
        {
            int first = (leadS + second) * RateHz;
            seconds[second] = SumSecond(_signal.AsSpan(first, 32 + Lags), jerkSamples: Math.Min(RateHz, length - first - 1));
        }
    }

    /// <summary>A second's 30 samples fill four vectors but for two lanes, which are masked out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static MovementSums SumSecond(ReadOnlySpan<float> signal, int jerkSamples)
    {
        ref float start = ref MemoryMarshal.GetReference(signal);
        float[] hzWeights = s_hzWeights, hz2Weights = s_hz2Weights;
        Vector256<float> jerk = default, power = default, powerHz = default, powerHz2 = default;
        int changes = 0;
        for (int first = 0; first < RateHz; first += 8)
        {
            var number = Vector256<int>.Indices + Vector256.Create(first);
            var values = Vector256.LoadUnsafe(ref start, (nuint)first);
            var change = Vector256.Abs(Vector256.LoadUnsafe(ref start, (nuint)first + 1) - values);
            var counts = Vector256.GreaterThan(change, Vector256.Create(NothingG)) & Vector256.LessThan(number,
                Vector256.Create(jerkSamples)).AsSingle();
            jerk += change & counts;
            changes += BitOperations.PopCount(counts.ExtractMostSignificantBits());

            values &= Vector256.GreaterThan(Vector256.Abs(values), Vector256.Create(NothingG)) & Vector256.LessThan(number,
                Vector256.Create(RateHz)).AsSingle();
            if (values == Vector256<float>.Zero)
                continue;

            Vector256<float> hz = values * hzWeights[0], hz2Even = values * hz2Weights[0], oddSum = default;
            for (int lag = 1; lag < Lags; lag += 2)
            {
                oddSum = Vector256.MultiplyAddEstimate(
                    Vector256.LoadUnsafe(ref start, (nuint)(first + lag)), Vector256.Create(hzWeights[lag]), oddSum);
                hz2Even = Vector256.MultiplyAddEstimate(
                    Vector256.LoadUnsafe(ref start, (nuint)(first + lag + 1)), Vector256.Create(hz2Weights[lag + 1]), hz2Even);
            }

            // At odd lags the two series differ only by a factor.
            power += values * values;
            powerHz += values * (hz + oddSum);
            powerHz2 += values * (hz2Even + (oddSum * NyquistHz));
        }

        return new MovementSums(
            Vector256.Sum(jerk) * RateHz, changes, Vector256.Sum(power), Vector256.Sum(powerHz), Vector256.Sum(powerHz2));
    }

    private static float[] Weights(float mean, Func<int, float> amplitude) =>
        [mean, .. Enumerable.Range(1, Lags).Select(lag => amplitude(lag) / (MathF.PI * MathF.PI * lag * lag))];
}
