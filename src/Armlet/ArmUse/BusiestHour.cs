using System.Numerics;
using System.Runtime.CompilerServices;
using Armlet.Signals;

namespace Armlet.ArmUse;

/// <summary>The hour of most counts, and the sample entropy within it.</summary>
internal static class BusiestHour
{
    private const int HourS = 3600;

    /// <summary>The first second of the first such hour; null where no hour is valid throughout.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int? Find(WristEpochs wrist, IEnumerable<(int First, int End)> validStretches)
    {
        (int? First, double Sum) best = (null, -1);
        foreach (var (first, end) in validStretches)
        {
            double sum = 0;
            for (int second = first; second < end; second++)
            {
                sum += wrist.Counts[second].VectorMagnitude - (second - first >= HourS ? wrist.Counts[second - HourS].VectorMagnitude : 0);

                // The margin keeps rounding in the running sum from preferring a later, equal hour.
                if (second - first >= HourS - 1 && sum > best.Sum + 1e-4)
                    best = (second - HourS + 1, sum);
            }
        }

        return best.First;
    }

    public static double? Entropy(WristEpochs wrist, int firstSecond) =>
        SampleEntropy(Array.ConvertAll(wrist.Counts[firstSecond..(firstSecond + HourS)], counts => counts.VectorMagnitude));

    /// <summary>Templates of 2 points and a tolerance of 0.2 SD. Null where no templates match, as for an arm that never moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double? SampleEntropy(double[] values)
    {
        var tolerance = new Vector<double>(0.2 * Statistics.StandardDeviation(values).GetValueOrDefault());
        int templates = values.Length - 2, lanes = Vector<double>.Count;

        // Infinite padding matches nothing, so the last vector needs no special case.
        double[] padded = [.. values, .. Enumerable.Repeat(double.PositiveInfinity, lanes)];
        double[] starts = [.. padded];
        Array.Fill(starts, double.PositiveInfinity, Math.Max(0, templates), starts.Length - Math.Max(0, templates));
        Vector<long> pairs = default, triples = default;
        for (int i = 0; i < templates; i++)
        {
            Vector<double> first = new(values[i]), second = new(values[i + 1]), third = new(values[i + 2]);
            for (int j = i + 1; j < templates; j += lanes)
            {
                var matches = Vector.LessThan(Vector.Abs(new Vector<double>(starts, j) - first), tolerance)
                    & Vector.LessThan(Vector.Abs(new Vector<double>(padded, j + 1) - second), tolerance);
                pairs -= matches;
                triples -= matches & Vector.LessThan(Vector.Abs(new Vector<double>(padded, j + 2) - third), tolerance);
            }
        }

        return Vector.Sum(triples) > 0 ? Math.Log((double)Vector.Sum(pairs) / Vector.Sum(triples)) : null;
    }
}
