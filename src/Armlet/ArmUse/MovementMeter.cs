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
        Span<Vector256<float>> odd = stackalloc Vector256<float>[4], even = stackalloc Vector256<float>[4];
        Weigh(ref start, s_hzWeights, firstLag: 1, odd);
        Weigh(ref start, s_hz2Weights, firstLag: 0, even);
        Vector256<float> jerk = default, power = default, oddPower = default, evenPower = default, nothing = Vector256.Create(NothingG);
        int changes = 0;
        for (int i = 0; i < 4; i++)
        {
            var number = Vector256<int>.Indices + Vector256.Create(8 * i);
            var values = Vector256.LoadUnsafe(ref start, (nuint)(8 * i));
            var change = Vector256.Abs(Vector256.LoadUnsafe(ref start, (nuint)(8 * i) + 1) - values);
            var counts = Vector256.GreaterThan(change, nothing) & Vector256.LessThan(number, Vector256.Create(jerkSamples)).AsSingle();
            jerk += change & counts;
            changes += BitOperations.PopCount(counts.ExtractMostSignificantBits());

            values &= Vector256.GreaterThan(Vector256.Abs(values), nothing) & Vector256.LessThan(number, Vector256.Create(RateHz)).AsSingle();
            (power, oddPower, evenPower) = (power + (values * values), oddPower + (values * odd[i]), evenPower + (values * even[i]));
        }

        // The series of |f| has no even terms beyond its mean, and at odd lags that of f² differs from it only by a factor.
        float total = Vector256.Sum(power), oddTotal = Vector256.Sum(oddPower);
        return new MovementSums(
            Vector256.Sum(jerk) * RateHz, changes, total, (s_hzWeights[0] * total) + oddTotal, Vector256.Sum(evenPower) + (NyquistHz * oddTotal));
    }

    /// <summary>For each of 32 samples, the weighted sum of every second one after it. Four sums at once keep the multipliers busy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Weigh(ref float start, float[] weights, int firstLag, Span<Vector256<float>> sums)
    {
        Vector256<float> a = default, b = default, c = default, d = default;
        for (int lag = firstLag; lag < weights.Length; lag += 2)
        {
            ref float later = ref Unsafe.Add(ref start, lag);
            var weight = Vector256.Create(weights[lag]);
            a = Vector256.MultiplyAddEstimate(Vector256.LoadUnsafe(ref later), weight, a);
            b = Vector256.MultiplyAddEstimate(Vector256.LoadUnsafe(ref later, 8), weight, b);
            c = Vector256.MultiplyAddEstimate(Vector256.LoadUnsafe(ref later, 16), weight, c);
            d = Vector256.MultiplyAddEstimate(Vector256.LoadUnsafe(ref later, 24), weight, d);
        }

        (sums[0], sums[1], sums[2], sums[3]) = (a, b, c, d);
    }

    private static float[] Weights(float mean, Func<int, float> amplitude) =>
        [mean, .. Enumerable.Range(1, Lags).Select(lag => amplitude(lag) / (MathF.PI * MathF.PI * lag * lag))];
}
