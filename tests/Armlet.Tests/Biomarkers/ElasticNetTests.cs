using Armlet.Biomarkers.Fitting;

namespace Armlet.Tests.Biomarkers;

/// <summary>
/// The answers are scikit-learn 1.2.1's, intercept first: ElasticNet, and LogisticRegression with C = 1 / (alpha × total weight).
/// </summary>
public sealed class ElasticNetTests
{
    [Theory]
    [InlineData(false, 40, 0.1, 0.5, new[] { 3.086036, 1.731221, -0.055540, -1.289198, 0.558235, 0, 0.039343 })]
    [InlineData(false, 40, 0.5, 0.1, new[] { 3.150533, 1.077487, -0.069176, -0.684539, 0.357683, 0.060604, 0 })]
    [InlineData(false, 8, 0.02, 0.9, new[] { 2.120435, 0.770484, 0.229888, -1.842695, 0.335923, 0, -0.504105, 0.502067, 0, 0, 1.202613 })]
    [InlineData(true, 40, 0.03, 0.5, new[] { 0.471819, 1.522734, -0.115145, -1.486445, 1.055615, 0, 0.170580 })]
    [InlineData(true, 40, 0.1, 0.1, new[] { 0.627078, 0.874163, -0.063553, -0.741827, 0.572396, -0.090082, 0.065936 })]
    [InlineData(true, 8, 0.01, 0.9, new[] { 1.044165, 2.797338, 0, -2.859942, 1.433526, -0.431285, 0, 0, 0, 0, 0.825186 })]
    public void CoefficientsEqualScikitLearns(bool isLogistic, int rowCount, double alpha, double l1Ratio, double[] expected)
    {
        double[] Row(int i) =>
            [.. Enumerable.Range(0, expected.Length - 1)
                .Select(j => Math.Sin((0.7 * (i + 1) * (j + 1)) + (j * j)) + (0.8 * Math.Cos(1.3 * i)) + (0.1 * j))];
        double[][] rows = [.. Enumerable.Range(0, rowCount).Select(Row)];
        double[] scores = [.. rows.Select((row, i) => (2 * row[0]) - (1.5 * row[2]) + (0.5 * row[3]) + Math.Sin(5.1 * i * i) + 3)];
        double[] targets = isLogistic ? [.. scores.Select(score => score > 3 ? 1 : 0)] : scores;
        var net = new ElasticNet(rows, targets, [.. rows.Select((_, i) => 1 + (i % 3))], isLogistic);

        net.Fit(new Penalty(alpha, l1Ratio));

        Assert.Equal(expected, [net.Intercept, .. net.Coefficients], (first, second) => Math.Abs(first - second) < 1e-6);
    }
}
