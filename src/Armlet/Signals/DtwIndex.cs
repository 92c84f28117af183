using System.Numerics.Tensors;

namespace Armlet.Signals;

/// <summary>Finds the nearest of many equally long series under banded DTW, exactly, without finishing most of the distances.</summary>
internal sealed class DtwIndex
{
    /// <summary>Keeps rounding from dropping a series that lies exactly as far as the worst one kept.</summary>
    private const double Slack = 1 + 1e-9;

    private readonly (float[] Lower, float[] Upper)[] _envelopes;

    public DtwIndex(IReadOnlyList<float[]> series, int band)
    {
        if (series.Any(one => one.Length != series[0].Length))
            throw new ArgumentException("The series differ in length.", nameof(series));
        (Series, Band) = (series, band);
        _envelopes = [.. series.Select(Envelope)];
    }

    public IReadOnlyList<float[]> Series { get; }

    public int Band { get; }

    /// <summary>Nearest first; of equally near series, the earlier.</summary>
    public IReadOnlyList<(int Index, double Distance)> Nearest(float[] query, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(query.Length, Series[0].Length);
        var own = Envelope(query);
        double[] bounds = [.. Series.Select((series, i) => Math.Max(LowerBound(query, _envelopes[i]), LowerBound(series, own)))];
        int[] order = [.. Enumerable.Range(0, bounds.Length)];
        Array.Sort(bounds, order);

        var nearest = new SortedSet<(double Distance, int Index)>();
        for (int i = 0; i < order.Length; i++)
        {
            double worst = nearest.Count < count ? double.PositiveInfinity : nearest.Max.Distance * Slack;
            if (bounds[i] > worst)
                break;
            nearest.Add((Dtw.Distance(query, Series[order[i]], Band, giveUpAbove: worst), order[i]));
            if (nearest.Count > count)
                nearest.Remove(nearest.Max);
        }

        return [.. nearest.Select(found => (found.Index, found.Distance))];
    }

    /// <summary>Keogh and Ratanamahatana 2005: each point must be matched to one inside the other series' envelope.</summary>
    private static double LowerBound(float[] series, (float[] Lower, float[] Upper) envelope)
    {
        double sum = 0;
        for (int i = 0; i < series.Length; i++)
        {
            double outside = float.MaxNative(0, float.MaxNative(series[i] - envelope.Upper[i], envelope.Lower[i] - series[i]));
            sum += outside * outside;
        }

        return Math.Sqrt(sum);
    }

    private (float[] Lower, float[] Upper) Envelope(float[] series)
    {
        float[] lower = new float[series.Length], upper = new float[series.Length];
        for (int i = 0; i < series.Length; i++)
        {
            var window = series.AsSpan(Math.Max(0, i - Band)..Math.Min(series.Length, i + Band + 1));
            lower[i] = TensorPrimitives.Min<float>(window);
            upper[i] = TensorPrimitives.Max<float>(window);
        }

        return (lower, upper);
    }
}
