using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Armlet.Recordings;

namespace Armlet.Signals;

/// <summary>Reduces raw acceleration to the form of a summary file.</summary>
internal static class QuarterSeconds
{
    private const int Lanes = 8;

    /// <summary>Steps count from the run's first sample. A last step is kept if at least half of it was recorded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SummaryRun Summarise(SignalRun run)
    {
        double samplesPerStep = run.RateHz * SummaryRun.StepS;
        int length = run.Length, steps = Math.Max(1, (int)((length / samplesPerStep) + 0.5));
        Triaxial signal = run.AccelerationG, means = new(steps), variances = new(steps);
        for (int step = 0, next = 0; step < steps; step++)
        {
            int first = Math.Min(next, length - 1);
            next = double.ConvertToIntegerNative<int>(Math.Ceiling(((step + 1) * samplesPerStep) - 1e-6));
            int end = Math.Min(Math.Max(next, first + 1), length);
            var (mean, variance) = MeanAndVariance(signal.X.AsSpan(first..end), signal.Y.AsSpan(first..end), signal.Z.AsSpan(first..end));
            (means.X[step], means.Y[step], means.Z[step]) = (mean.X, mean.Y, mean.Z);
            (variances.X[step], variances.Y[step], variances.Z[step]) = (variance.X, variance.Y, variance.Z);
        }

        return new SummaryRun(run.StartS, means, variances);
    }

    /// <summary>The variance divides by n - 1, and is exactly 0 for equal values. The axes are equally long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector3 Mean, Vector3 Variance) MeanAndVariance(ReadOnlySpan<float> x, ReadOnlySpan<float> y, ReadOnlySpan<float> z)
    {
        // Sums are taken about the first sample: gravity would otherwise swamp sensor noise in single precision.
        var first = new Vector3(x[0], y[0], z[0]);
        Vector3 sums = default, squares = default;
        if (x.Length >= Lanes)
        {
            (sums, squares) = SumsOfMany(x, y[..x.Length], z[..x.Length]);
        }
        else
        {
            for (int i = 1; i < x.Length; i++)
            {
                var offset = new Vector3(x[i], y[i], z[i]) - first;
                (sums, squares) = (sums + offset, squares + (offset * offset));
            }
        }

        var shift = sums / x.Length;
        return (first + shift, Vector3.MaxNative(Vector3.Zero, squares - (sums * shift)) / Math.Max(1, x.Length - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector3 Sums, Vector3 Squares) SumsOfMany(ReadOnlySpan<float> x, ReadOnlySpan<float> y, ReadOnlySpan<float> z)
    {
        ref float xs = ref MemoryMarshal.GetReference(x), ys = ref MemoryMarshal.GetReference(y), zs = ref MemoryMarshal.GetReference(z);
        Vector256<float> x0 = Vector256.Create(xs), y0 = Vector256.Create(ys), z0 = Vector256.Create(zs);

        // The last vector is read first. Its lanes that whole vectors will cover again are masked out, which saves a scalar tail.
        nuint whole = (nuint)(x.Length - 1) / Lanes * Lanes, last = (nuint)x.Length - Lanes;
        var isNew = Vector256.GreaterThanOrEqual(Vector256<int>.Indices, Vector256.Create((int)(whole - last))).AsSingle();
        var sumX = (Vector256.LoadUnsafe(ref xs, last) - x0) & isNew;
        var sumY = (Vector256.LoadUnsafe(ref ys, last) - y0) & isNew;
        var sumZ = (Vector256.LoadUnsafe(ref zs, last) - z0) & isNew;
        Vector256<float> squareX = sumX * sumX, squareY = sumY * sumY, squareZ = sumZ * sumZ;
        for (nuint i = 0; i < whole; i += Lanes)
        {
            var dx = Vector256.LoadUnsafe(ref xs, i) - x0;
            var dy = Vector256.LoadUnsafe(ref ys, i) - y0;
            var dz = Vector256.LoadUnsafe(ref zs, i) - z0;
            (sumX, sumY, sumZ) = (sumX + dx, sumY + dy, sumZ + dz);
            (squareX, squareY, squareZ) = (squareX + (dx * dx), squareY + (dy * dy), squareZ + (dz * dz));
        }

        return (Totals(sumX, sumY, sumZ), Totals(squareX, squareY, squareZ));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector3 Totals(Vector256<float> x, Vector256<float> y, Vector256<float> z)
    {
        Vector128<float> a = x.GetLower() + x.GetUpper(), b = y.GetLower() + y.GetUpper(), c = z.GetLower() + z.GetUpper();
        return Sse3.IsSupported
            ? Sse3.HorizontalAdd(Sse3.HorizontalAdd(a, b), Sse3.HorizontalAdd(c, c)).AsVector3()
            : new Vector3(Vector128.Sum(a), Vector128.Sum(b), Vector128.Sum(c));
    }
}
