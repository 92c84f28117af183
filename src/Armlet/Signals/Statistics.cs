namespace Armlet.Signals;

/// <summary>Summaries that are missing, never 0, where they are undefined.</summary>
internal static class Statistics
{
    public static double? Ratio(double? numerator, double? denominator) => denominator is null or 0 ? null : numerator / denominator;

    public static double? Mean(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
            sum += value;
        return Ratio(sum, values.Length);
    }

    /// <summary>Divides by n - 1.</summary>
    public static double? StandardDeviation(ReadOnlySpan<double> values)
    {
        if (values.Length < 2)
            return null;

        double mean = Mean(values).GetValueOrDefault(), squares = 0;
        foreach (double value in values)
            squares += (value - mean) * (value - mean);
        return Math.Sqrt(squares / (values.Length - 1));
    }

    public static double? Median(ReadOnlySpan<double> values) => Percentile(values, 50);

    /// <summary>Interpolates linearly at position (n - 1) × percent / 100.</summary>
    public static double? Percentile(ReadOnlySpan<double> values, double percent) =>
        values.IsEmpty
            ? null
            : MathNet.Numerics.Statistics.ArrayStatistics.QuantileCustomInplace(
                values.ToArray(), percent / 100, MathNet.Numerics.Statistics.QuantileDefinition.R7);
}
