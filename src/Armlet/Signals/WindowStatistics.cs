namespace Armlet.Signals;

/// <summary>The usual features of one channel's window. A classifier needs a number, so a constant window's shape counts as 0.</summary>
/// <param name="Variance">Divides by n.</param>
/// <param name="Kurtosis">The fourth moment over the squared variance: 3 for normal noise.</param>
/// <param name="ZeroCrossings">Changes of sign. Touching zero is not crossing it.</param>
internal readonly record struct WindowStatistics(
    float Mean, float Variance, float Minimum, float Maximum, float Skewness, float Kurtosis, int ZeroCrossings)
{
    public float Range => Maximum - Minimum;

    public float StandardDeviation => MathF.Sqrt(Variance);

    public float RootMeanSquare => MathF.Sqrt(Variance + (Mean * Mean));

    /// <param name="window">At least one sample.</param>
    public static WindowStatistics Of(ReadOnlySpan<float> window)
    {
        double mean = MeanOf(window), second = 0, third = 0, fourth = 0;
        float minimum = window[0], maximum = window[0];
        int crossings = 0, lastSign = 0;
        foreach (float value in window)
        {
            double offset = value - mean, square = offset * offset;
            (second, third, fourth) = (second + square, third + (square * offset), fourth + (square * square));
            (minimum, maximum) = (MathF.Min(minimum, value), MathF.Max(maximum, value));
            int sign = (value > 0 ? 1 : 0) - (value < 0 ? 1 : 0);
            crossings += sign * lastSign < 0 ? 1 : 0;
            lastSign = sign == 0 ? lastSign : sign;
        }

        if (minimum == maximum)
            return new(minimum, 0, minimum, maximum, 0, 0, 0);

        double variance = second / window.Length;
        double skewness = third / (second * Math.Sqrt(variance)), kurtosis = fourth / (second * variance);
        return new((float)mean, (float)variance, minimum, maximum, (float)skewness, (float)kurtosis, crossings);
    }

    /// <summary>Pearson's correlation of two channels over the same window; 0 if either is constant.</summary>
    public static float Correlation(ReadOnlySpan<float> first, ReadOnlySpan<float> second)
    {
        double firstMean = MeanOf(first), secondMean = MeanOf(second), products = 0, firstSquares = 0, secondSquares = 0;
        for (int i = 0; i < first.Length; i++)
        {
            double a = first[i] - firstMean, b = second[i] - secondMean;
            (products, firstSquares, secondSquares) = (products + (a * b), firstSquares + (a * a), secondSquares + (b * b));
        }

        return firstSquares * secondSquares > 0 ? (float)(products / Math.Sqrt(firstSquares * secondSquares)) : 0;
    }

    private static double MeanOf(ReadOnlySpan<float> window)
    {
        double sum = 0;
        foreach (float value in window)
            sum += value;
        return sum / window.Length;
    }
}
