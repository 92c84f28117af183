namespace Armlet.Learning.Tasks.Readouts;

/// <summary>The dual of a two-class soft-margin SVM, by minimal optimisation of the most violating pair (Keerthi 2001).</summary>
internal static class SupportVectorSolver
{
    private const double Tolerance = 1e-3;
    private const int MostStepsPerExample = 100;

    /// <param name="kernel">The square kernel matrix, row by row.</param>
    /// <returns>The decision value of x is Bias plus the sum of Weights[i] × kernel(i, x), and is above zero for a positive.</returns>
    public static (double[] Weights, double Bias) Solve(float[] kernel, bool[] positive, double cost)
    {
        int count = positive.Length;
        var weights = new double[count];
        double[] residuals = Array.ConvertAll(positive, isPositive => isPositive ? 1.0 : -1.0);
        double[] upper = Array.ConvertAll(positive, isPositive => isPositive ? cost : 0);
        double[] lower = Array.ConvertAll(upper, top => top - cost);
        for (int step = 0; ; step++)
        {
            var (raise, drop) = MostViolating(weights, residuals, lower, upper);
            if (raise < 0 || drop < 0)
                return (weights, residuals[0]);

            double violation = residuals[raise] - residuals[drop];
            if (violation < Tolerance || step == MostStepsPerExample * count)
                return (weights, (residuals[raise] + residuals[drop]) / 2);

            ReadOnlySpan<float> raised = kernel.AsSpan(raise * count, count), dropped = kernel.AsSpan(drop * count, count);
            double curvature = Math.Max(raised[raise] + dropped[drop] - (2.0 * raised[drop]), 1e-12);
            double move = Math.Min(violation / curvature, Math.Min(upper[raise] - weights[raise], weights[drop] - lower[drop]));
            weights[raise] += move;
            weights[drop] -= move;
            for (int i = 0; i < count; i++)
                residuals[i] -= move * (raised[i] - dropped[i]);
        }
    }

    private static (int Raise, int Drop) MostViolating(double[] weights, double[] residuals, double[] lower, double[] upper)
    {
        const double Rounding = 1e-12;
        int raise = -1, drop = -1;
        for (int i = 0; i < weights.Length; i++)
        {
            if (weights[i] < upper[i] - Rounding && (raise < 0 || residuals[i] > residuals[raise]))
                raise = i;
            if (weights[i] > lower[i] + Rounding && (drop < 0 || residuals[i] < residuals[drop]))
                drop = i;
        }

        return (raise, drop);
    }
}
