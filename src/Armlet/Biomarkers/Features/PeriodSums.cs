using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Armlet.Biomarkers.Features;

/// <summary>The vector loops over a period. Each signal is padded with zeros to whole vectors, which adds nothing to a sum.</summary>
internal static class PeriodSums
{
    /// <summary>A signal with less variance than this, in m/s² or m/s squared, is what rounding leaves of a constant one.</summary>
    private const float LeastVariance = 1e-12f;

    public static int Padded(int count) => (count + Vector256<float>.Count - 1) & -Vector256<float>.Count;

    /// <summary>NaN where either signal is constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Correlation(ReadOnlySpan<float> first, ReadOnlySpan<float> second, int count)
    {
        ReadOnlySpan<Vector256<float>> a = Vectors(first), b = Vectors(second);
        Vector256<float> sumA = default, sumB = default, squaresA = default, squaresB = default, products = default;
        for (int i = 0; i < a.Length; i++)
        {
            (sumA, sumB) = (sumA + a[i], sumB + b[i]);
            (squaresA, squaresB, products) = (squaresA + (a[i] * a[i]), squaresB + (b[i] * b[i]), products + (a[i] * b[i]));
        }

        float meanA = Mean(sumA, count), meanB = Mean(sumB, count);
        float variances = OrUndefined(Mean(squaresA, count) - (meanA * meanA)) * OrUndefined(Mean(squaresB, count) - (meanB * meanB));
        return Math.Clamp((Mean(products, count) - (meanA * meanB)) / MathF.Sqrt(variances), -1, 1);
    }

    /// <summary>Fills in the magnitudes, and returns their mean and the Shannon entropy of each one's share of their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (float Mean, float Entropy) Magnitudes(
        ReadOnlySpan<float> xs, ReadOnlySpan<float> ys, ReadOnlySpan<float> zs, int count, Span<float> into)
    {
        ReadOnlySpan<Vector256<float>> x = Vectors(xs), y = Vectors(ys), z = Vectors(zs);
        var magnitudes = MemoryMarshal.Cast<float, Vector256<float>>(into);
        Vector256<float> sums = default, timesLogs = default;
        for (int i = 0; i < x.Length; i++)
        {
            var magnitude = magnitudes[i] = Vector256.Sqrt((x[i] * x[i]) + (y[i] * y[i]) + (z[i] * z[i]));
            sums += magnitude;

            // The tiny addend makes 0 × log 0 come out as 0.
            timesLogs += magnitude * Vector256.Log(magnitude + Vector256.Create(1e-30f));
        }

        float sum = Vector256.Sum(sums);
        return (sum / count, MathF.Log(sum) - (Vector256.Sum(timesLogs) / sum));
    }

    /// <summary>Subtracts the mean in place, and returns the extremes and the central moments. The variance of a constant is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (float Least, float Most, float Variance, float Third, float Fourth) Centre(Span<float> values, int count, float mean)
    {
        values[count..].Fill(mean);
        Vector256<float> means = Vector256.Create(mean), least = means, most = means, squares = default, cubes = default, fourths = default;
        foreach (ref var value in MemoryMarshal.Cast<float, Vector256<float>>(values))
        {
            (least, most) = (Vector256.MinNative(least, value), Vector256.MaxNative(most, value));
            value -= means;
            var square = value * value;
            (squares, cubes, fourths) = (squares + square, cubes + (square * value), fourths + (square * square));
        }

        float lowest = mean, highest = mean;
        for (int lane = 0; lane < Vector256<float>.Count; lane++)
            (lowest, highest) = (MathF.Min(lowest, least[lane]), MathF.Max(highest, most[lane]));
        return (lowest, highest, OrUndefined(Mean(squares, count)), Mean(cubes, count), Mean(fourths, count));
    }

    /// <summary>
    /// Of non-negative values, whose bits sort as they do. It settles one bit after another by counting, which unlike selection has
    /// no branches.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float LowerMedian(ReadOnlySpan<float> values, int count)
    {
        var vectors = MemoryMarshal.Cast<float, Vector256<int>>(values);
        int median = 0;
        for (int bit = 1 << 30; bit > 0; bit >>= 1)
        {
            Vector256<int> atLeast = default, below = Vector256.Create((median | bit) - 1);
            foreach (var vector in vectors)
                atLeast -= Vector256.GreaterThan(vector, below);
            median |= Vector256.Sum(atLeast) > count / 2 ? bit : 0;
        }

        return BitConverter.Int32BitsToSingle(median);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Mean(Vector256<float> sums, int count) => Vector256.Sum(sums) / count;

    private static float OrUndefined(float variance) => variance > LeastVariance ? variance : float.NaN;

    private static ReadOnlySpan<Vector256<float>> Vectors(ReadOnlySpan<float> values) =>
        MemoryMarshal.Cast<float, Vector256<float>>(values);
}
