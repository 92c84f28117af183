using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Armlet.Recordings;

namespace Armlet.Signals;

/// <summary>Reduces raw acceleration to the form of a summary file.</summary>
internal static class QuarterSeconds
{
    /// <summary>Steps count from the run's first sample. A last step is kept if at least half of it was recorded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SummaryRun Summarise(SignalRun run)
    {
        double samplesPerStep = run.RateHz * SummaryRun.StepS;
        int length = run.Length, steps = Math.Max(1, (int)((length / samplesPerStep) + 0.5));
        Triaxial signal = run.AccelerationG, means = new(steps), variances = new(steps);
        for (int step = 0; step < steps; step++)
        {
            int first = Math.Min((int)Math.Ceiling((step * samplesPerStep) - 1e-6), length - 1);
            int end = Math.Clamp((int)Math.Ceiling(((step + 1) * samplesPerStep) - 1e-6), first + 1, length);
            var (mean, variance) = MeanAndVariance(signal.X.AsSpan(first..end), signal.Y.AsSpan(first..end), signal.Z.AsSpan(first..end));
            (means.X[step], means.Y[step], means.Z[step]) = (mean.X, mean.Y, mean.Z);
            (variances.X[step], variances.Y[step], variances.Z[step]) = (variance.X, variance.Y, variance.Z);
        }

        return new SummaryRun(run.StartS, means, variances);
    }

    /// <summary>The variance divides by n - 1, and is exactly 0 for equal values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector3 Mean, Vector3 Variance) MeanAndVariance(ReadOnlySpan<float> x, ReadOnlySpan<float> y, ReadOnlySpan<float> z)
    {
        var (sumX, squaresX) = SumsAboutFirst(x);
        var (sumY, squaresY) = SumsAboutFirst(y);
        var (sumZ, squaresZ) = SumsAboutFirst(z);
        Vector3 sums = new(sumX, sumY, sumZ), shift = sums / x.Length;
        var squares = Vector3.MaxNative(Vector3.Zero, new Vector3(squaresX, squaresY, squaresZ) - (sums * shift));
        return (new Vector3(x[0], y[0], z[0]) + shift, squares / Math.Max(1, x.Length - 1));
    }

    /// <summary>Sums are taken about the first value: gravity would otherwise swamp sensor noise in single precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (float Sum, float Squares) SumsAboutFirst(ReadOnlySpan<float> values)
    {
        int lanes = Vector256<float>.Count;
        if (values.Length < lanes)
            return SumsOfFew(values);

        // The last vector is read first. Its lanes that whole vectors will cover again are masked out, which saves a scalar tail.
        int whole = (values.Length - 1) / lanes * lanes;
        var origin = Vector256.Create(values[0]);
        var isNew = Vector256.GreaterThanOrEqual(Vector256<int>.Indices, Vector256.Create(whole + lanes - values.Length)).AsSingle();
        var sums = (Vector256.Create(values[^lanes..]) - origin) & isNew;
        var squares = sums * sums;
        for (int i = 0; i < whole; i += lanes)
        {
            var offsets = Vector256.Create(values[i..]) - origin;
            sums += offsets;
            squares += offsets * offsets;
        }

        return (Vector128.Sum(sums.GetLower() + sums.GetUpper()), Vector128.Sum(squares.GetLower() + squares.GetUpper()));
    }

    private static (float Sum, float Squares) SumsOfFew(ReadOnlySpan<float> values)
    {
        float sum = 0, squares = 0;
        foreach (float value in values)
        {
            sum += value - values[0];
            squares += (value - values[0]) * (value - values[0]);
        }

        return (sum, squares);
    }
}
