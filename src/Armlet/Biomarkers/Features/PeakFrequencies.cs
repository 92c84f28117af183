using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Armlet.Biomarkers.Features;

/// <summary>Finds the strongest frequency of two real signals with one complex transform, without allocating.</summary>
internal sealed class PeakFrequencies
{
    private const int Longest = MotionBuffer.Capacity;

    /// <summary>The twiddle factors of the stage whose butterflies span h samples lie at h to 2h.</summary>
    private static readonly float[] s_cosines = Twiddles(Math.Cos), s_sines = Twiddles(angle => -Math.Sin(angle));
    private static readonly int[] s_bitReversed = [.. Enumerable.Range(0, Longest).Select(Reverse)];

    private readonly float[] _real = new float[Longest], _imaginary = new float[Longest];

    /// <summary>In cycles per sample, above 0. The signals have equal lengths and are padded with zeros to a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double First, double Second) Of(ReadOnlySpan<float> first, ReadOnlySpan<float> second)
    {
        int length = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(first.Length, 8));
        int shift = BitOperations.Log2((uint)(Longest / length));
        Span<float> real = _real.AsSpan(0, length), imaginary = _imaginary.AsSpan(0, length);
        real.Clear();
        imaginary.Clear();
        first.CopyTo(real);
        second.CopyTo(imaginary);
        for (int half = length / 2; half >= Vector128<float>.Count; half /= 2)
            Stage(real, imaginary, half);
        LastTwoStages(real, imaginary);

        (int Bin, float Power) firstPeak = (1, 0), secondPeak = (1, 0);
        for (int bin = 1; bin <= length / 2; bin++)
        {
            // The even part of the spectrum belongs to the first signal and the odd part to the second.
            int at = s_bitReversed[bin] >> shift, mirror = s_bitReversed[length - bin] >> shift;
            float firstPower = Power(real[at] + real[mirror], imaginary[at] - imaginary[mirror]);
            float secondPower = Power(real[at] - real[mirror], imaginary[at] + imaginary[mirror]);
            if (firstPower > firstPeak.Power)
                firstPeak = (bin, firstPower);
            if (secondPower > secondPeak.Power)
                secondPeak = (bin, secondPower);
        }

        return ((double)firstPeak.Bin / length, (double)secondPeak.Bin / length);
    }

    /// <summary>Decimation in frequency, four butterflies at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Stage(Span<float> realValues, Span<float> imaginaryValues, int halfSamples)
    {
        Span<Vector128<float>> real = Vectors(realValues), imaginary = Vectors(imaginaryValues), cosines = Vectors(s_cosines);
        Span<Vector128<float>> sines = Vectors(s_sines);
        int half = halfSamples / Vector128<float>.Count;
        for (int butterfly = 0; butterfly < real.Length / 2; butterfly++)
        {
            int turn = butterfly & (half - 1), top = (2 * butterfly) - turn, bottom = top + half;
            Vector128<float> realStep = real[top] - real[bottom], imaginaryStep = imaginary[top] - imaginary[bottom];
            Vector128<float> cosine = cosines[half + turn], sine = sines[half + turn];
            real[top] += real[bottom];
            imaginary[top] += imaginary[bottom];
            real[bottom] = (realStep * cosine) - (imaginaryStep * sine);
            imaginary[bottom] = (realStep * sine) + (imaginaryStep * cosine);
        }
    }

    /// <summary>These lie within one vector, and their twiddle factors are 1 and -i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LastTwoStages(Span<float> realValues, Span<float> imaginaryValues)
    {
        Span<Vector128<float>> real = Vectors(realValues), imaginary = Vectors(imaginaryValues);
        Vector128<float> halves = Vector128.Create(1f, 1, -1, -1), pairs = Vector128.Create(1f, -1, 1, -1);
        for (int i = 0; i < real.Length; i++)
        {
            var re = (real[i] * halves) + Vector128.Shuffle(real[i], Vector128.Create(2, 3, 0, 1));
            var im = (imaginary[i] * halves) + Vector128.Shuffle(imaginary[i], Vector128.Create(2, 3, 0, 1));
            Vector128<float> turnedRe = re.WithElement(3, im[3]), turnedIm = im.WithElement(3, -re[3]);
            real[i] = (turnedRe * pairs) + Vector128.Shuffle(turnedRe, Vector128.Create(1, 0, 3, 2));
            imaginary[i] = (turnedIm * pairs) + Vector128.Shuffle(turnedIm, Vector128.Create(1, 0, 3, 2));
        }
    }

    private static float Power(float real, float imaginary) => (real * real) + (imaginary * imaginary);

    private static Span<Vector128<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector128<float>>(values);

    private static float[] Twiddles(Func<double, double> part) =>
        [.. Enumerable.Range(0, Longest).Select(i => (float)part(Math.PI * (((double)i / (1 << BitOperations.Log2((uint)i))) - 1)))];

    private static int Reverse(int index)
    {
        int reversed = 0;
        for (int bit = 1; bit < Longest; bit *= 2)
            reversed = (2 * reversed) + ((index & bit) == 0 ? 0 : 1);
        return reversed;
    }
}
