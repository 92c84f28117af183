using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Armlet.Recordings;
using MathNet.Numerics;

namespace Armlet.ArmUse;

/// <summary>
/// From 32, 64, 128 or 256 Hz to 30 Hz as ActiGraph does: up to 256 Hz by a windowed sinc, a one-pole low-pass, then interpolation.
/// </summary>
internal sealed class PowerOfTwoConverter(int rateHz) : ICountsRateConverter
{
    private const int HalfLength = 127;
    private const int HistoryLength = 256;
    private const double Smoothing = 0.307990357416655;
    private const double KaiserBeta = 8.959;

    private static readonly double[] s_taps = [.. Enumerable.Range(-HalfLength, (2 * HalfLength) + 1).Select(Tap)];

    private readonly int _factor = 256 / rateHz;
    private readonly Vector256<double>[] _history = new Vector256<double>[HistoryLength];
    private Vector256<double> _smoothed;
    private long _inputs, _upsampled, _outputs;

    public int Convert(Triaxial accelerationG, int offset, int count, Span<Vector256<double>> at30Hz)
    {
        int written = 0;
        for (int i = offset; i < offset + count; i++)
        {
            _history[_inputs++ % HistoryLength] = Vector256.Create(accelerationG.X[i], accelerationG.Y[i], accelerationG.Z[i], 0.0);
            written += Produce((_inputs * _factor) - (_factor > 1 ? HalfLength : 0), at30Hz[written..]);
        }

        return written;
    }

    public int Finish(Span<Vector256<double>> at30Hz) => Produce(_inputs * _factor, at30Hz);

    private int Produce(long upsampledEnd, Span<Vector256<double>> at30Hz)
    {
        int written = 0;
        for (; _upsampled < upsampledEnd; _upsampled++)
        {
            var value = Upsample(_upsampled);
            var before = _upsampled == 0 ? value : _smoothed;
            _smoothed = (value * Smoothing) + (before * (1 - Smoothing));

            // Output k lies at (k + 1) × 256 / 30 - 1; whole thirtieths keep that exact.
            long thirtiethsPast = (30 * _upsampled) - (((_outputs + 1) * 256) - 30);
            if (thirtiethsPast < 0)
                continue;
            at30Hz[written++] = _smoothed + ((before - _smoothed) * (thirtiethsPast / 30.0));
            _outputs++;
        }

        return written;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<double> Upsample(long position)
    {
        if (_factor == 1)
            return _history[position % HistoryLength];

        long first = Math.Max(0, (position - HalfLength + _factor - 1) / _factor),
            last = Math.Min(_inputs - 1, (position + HalfLength) / _factor);
        Vector256<double> sum = default;
        for (long input = first, tap = position - (first * _factor) + HalfLength; input <= last; input++, tap -= _factor)
            sum += _history[input & (HistoryLength - 1)] * s_taps[tap];
        return sum * _factor;
    }

    private static double Tap(int n)
    {
        double share = (double)n / HalfLength;
        double window = SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(1 - (share * share))) / SpecialFunctions.BesselI0(KaiserBeta);
        return Math.Round(Trig.Sinc(n / 8.0) / 8 * window, 6);
    }
}
