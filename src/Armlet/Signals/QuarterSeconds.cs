using System.Runtime.Intrinsics;
using Armlet.Recordings;

namespace Armlet.Signals;

/// <summary>Reduces raw acceleration to the form of a summary file.</summary>
internal static class QuarterSeconds
{
    /// <summary>Steps count from the run's first sample. A last step is kept if at least half of it was recorded.</summary>
    public static SummaryRun Summarise(SignalRun run)
    {
        double samplesPerStep = run.RateHz * SummaryRun.StepS;
        int steps = Math.Max(1, (int)((run.Length / samplesPerStep) + 0.5));
        Triaxial means = new(steps), variances = new(steps);
        for (int axis = 0; axis < 3; axis++)
        {
            float[] signal = run.AccelerationG[axis], mean = means[axis], variance = variances[axis];
            for (int step = 0; step < steps; step++)
            {
                int first = Math.Min((int)Math.Ceiling((step * samplesPerStep) - 1e-6), signal.Length - 1);
                int end = Math.Clamp((int)Math.Ceiling(((step + 1) * samplesPerStep) - 1e-6), first + 1, signal.Length);
                (mean[step], variance[step]) = MeanAndVariance(signal.AsSpan(first, end - first));
            }
        }

        return new SummaryRun(run.StartS, means, variances);
    }

    /// <summary>The variance divides by n - 1, and is exactly 0 for equal values.</summary>
    public static (float Mean, float Variance) MeanAndVariance(ReadOnlySpan<float> values)
    {
        // Sums are taken about the first value: gravity would otherwise swamp sensor noise in single precision.
        float origin = values[0];
        Vector128<float> sums = default, squares = default;
        int i = 0;
        for (; i + Vector128<float>.Count <= values.Length; i += Vector128<float>.Count)
        {
            var offsets = Vector128.Create(values[i..]) - Vector128.Create(origin);
            sums += offsets;
            squares += offsets * offsets;
        }

        float sum = Vector128.Sum(sums), square = Vector128.Sum(squares);
        for (; i < values.Length; i++)
        {
            float offset = values[i] - origin;
            sum += offset;
            square += offset * offset;
        }

        float shift = sum / values.Length;
        return (origin + shift, MathF.Max(0, square - (sum * shift)) / Math.Max(1, values.Length - 1));
    }
}
