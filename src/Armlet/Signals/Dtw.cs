namespace Armlet.Signals;

/// <summary>Dynamic time warping: the root of the least sum of squared differences over all alignments of two series.</summary>
internal static class Dtw
{
    /// <param name="first">Points of <paramref name="channels"/> values each, one point after another.</param>
    /// <param name="band">How many points an alignment may stray from the diagonal (Sakoe and Chiba 1978); null for any number.</param>
    /// <param name="giveUpAbove">A distance that is sure to exceed this is not finished, and comes back as infinity.</param>
    public static double Distance(
        ReadOnlySpan<float> first, ReadOnlySpan<float> second, int? band = null, int channels = 1, double giveUpAbove = double.MaxValue)
    {
        int rows = first.Length / channels, columns = second.Length / channels;
        ArgumentOutOfRangeException.ThrowIfZero(Math.Min(rows, columns));
        double slope = (columns - 1.0) / Math.Max(1, rows - 1), limit = giveUpAbove * giveUpAbove;
        // Series of unequal length need a band wide enough for one row's cells to touch the next row's.
        int reach = Math.Max(Math.Min(band ?? columns, columns), rows == columns ? 0 : (int)Math.Ceiling(slope));

        Span<double> cells = columns < 512 ? stackalloc double[2 * (columns + 1)] : new double[2 * (columns + 1)];
        cells.Fill(double.PositiveInfinity);
        Span<double> above = cells[..(columns + 1)], current = cells[(columns + 1)..];
        above[0] = 0;
        for (int row = 0; row < rows; row++)
        {
            int centre = (int)Math.Round(row * slope), from = Math.Max(0, centre - reach), to = Math.Min(columns, centre + reach + 1);
            if (FillRow(first.Slice(row * channels, channels), second, above, current, from, to) > limit)
                return double.PositiveInfinity;
            var filled = current;
            current = above;
            above = filled;
        }

        return Math.Sqrt(above[columns]);
    }

    /// <returns>The row's least cost, below which no finished alignment can fall.</returns>
    private static double FillRow(
        ReadOnlySpan<float> point, ReadOnlySpan<float> second, ReadOnlySpan<double> above, Span<double> current, int from, int to)
    {
        double left = current[from] = double.PositiveInfinity, least = left;
        for (int column = from; column < to; column++)
        {
            double cost = 0;
            for (int channel = 0; channel < point.Length; channel++)
            {
                double difference = point[channel] - second[(column * point.Length) + channel];
                cost += difference * difference;
            }

            left = current[column + 1] = cost + double.MinNative(left, double.MinNative(above[column], above[column + 1]));
            least = double.MinNative(least, left);
        }

        return least;
    }
}
