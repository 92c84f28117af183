using Armlet.Exercises.Finding;
using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Learning.Exercises;

/// <summary>Lee's features of one repetition: eight of each of six magnitudes, the duration, and the distances from the controls.</summary>
internal static class RepetitionFeatures
{
    public const int Count = (6 * 8) + 1 + MagnitudeSeries.Channels;

    private const int EntropyBins = 16;
    private const double DriftHz = 0.25;

    private static readonly Biquad[] s_withoutDrift = Butterworth.HighPass(2, DriftHz, Posture.RateHz);
    private static readonly Biquad[] s_withoutNoise = Butterworth.LowPass(2, 10, Posture.RateHz);

    public static float[] Of(Movement movement, float[] distancesFromControls)
    {
        var acceleration = movement.AccelerationG.Map(axis => ZeroPhase.Filter(s_withoutNoise, WithoutDrift(axis)));
        var velocity = acceleration.Map(axis => WithoutDrift(Integral(axis)));
        var displacement = velocity.Map(axis => WithoutDrift(Integral(axis)));
        var rotation = movement.GyroscopeDps!;
        // The angle is not high-passed: a repetition is itself slower than the cut-off, and too short for much drift.
        Triaxial[] series = [acceleration.Map(Derivative), acceleration, velocity, displacement, rotation, rotation.Map(Integral)];
        return [.. series.SelectMany(one => Describe(one.Magnitude())), (float)movement.DurationS, .. distancesFromControls];
    }

    private static float[] Describe(float[] magnitude)
    {
        var statistics = WindowStatistics.Of(magnitude);
        float timeToMaximumS = (float)Array.IndexOf(magnitude, statistics.Maximum) / Posture.RateHz;
        return
        [
            statistics.Mean, statistics.RootMeanSquare, statistics.Maximum, statistics.Minimum,
            statistics.Skewness, Entropy(magnitude, statistics), statistics.Kurtosis, timeToMaximumS,
        ];
    }

    /// <summary>Shannon's, in bits, of a histogram between the least and the greatest value.</summary>
    private static float Entropy(float[] values, WindowStatistics statistics) => statistics.Range == 0 ? 0 : values
        .CountBy(value => Math.Min(EntropyBins - 1, (int)((value - statistics.Minimum) / statistics.Range * EntropyBins)))
        .Select(bin => (float)bin.Value / values.Length)
        .Sum(share => -share * MathF.Log2(share));

    private static float[] WithoutDrift(float[] axis) => ZeroPhase.Filter(s_withoutDrift, axis, padSamples: (int)(Posture.RateHz / DriftHz));

    private static float[] Derivative(float[] axis) => [.. axis.Zip(axis.Skip(1), (before, after) => (after - before) * Posture.RateHz)];

    private static float[] Integral(float[] axis)
    {
        var sums = new float[axis.Length];
        for (int i = 1; i < axis.Length; i++)
            sums[i] = sums[i - 1] + ((axis[i - 1] + axis[i]) / (2 * Posture.RateHz));
        return sums;
    }
}
