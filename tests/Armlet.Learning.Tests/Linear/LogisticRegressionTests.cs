using Armlet.Learning.Linear;
using Armlet.Models;

namespace Armlet.Learning.Tests.Linear;

public class LogisticRegressionTests
{
    // Expected: sklearn's LogisticRegression(C=0.5).fit(X[:, :4], y, sample_weight=1 + i % 3); the weights, then the intercepts.
    [Theory]
    [InlineData(new[] { 1.45 }, new[] { 3.303925, 3.243591, 5.603216, 3.680493, -9.329427 })]
    [InlineData(new[] { 1.2, 1.7 }, new[]
    {
        -2.908031, -2.915992, -4.840301, -2.391432, -0.020932, -0.070545, 0.26043, -0.15339, 2.928962, 2.986536, 4.579871, 2.544822,
        7.351608, 0.942887, -8.294495,
    })]
    public void Equals_scikit_learn(double[] cuts, double[] expected)
    {
        var model = new LogisticRegression { L2 = 2 }.Fit(
            [.. KnownTable.Rows.Select(row => row[..4])], KnownTable.Classes(cuts), cuts.Length + 1,
            [.. KnownTable.Rows.Select((_, i) => 1f + (i % 3))]);

        Assert.Equal(expected.Length, model.Weights.Count + model.Intercepts.Count);
        Assert.All(expected.Zip(model.Weights.Concat(model.Intercepts)), pair => Assert.Equal(pair.First, pair.Second, 0.005));
    }

    [Fact]
    public void Copes_with_repeated_and_constant_features_and_separable_classes()
    {
        float[][] rows = [.. Enumerable.Range(0, 100).Select(i => new float[] { i, i, 7 })];
        var standardizer = Standardizer.Fit(rows);
        var model = new LogisticRegression().Fit([.. rows.Select(standardizer.Apply)], [.. rows.Select((_, i) => i / 50)], 2);

        Assert.Equal(-49.5 / Math.Sqrt(833.25), rows[0][0], 1e-6);
        Assert.Equal(0, rows[0][2]);
        Assert.Equal(0.5, model.Probabilities([0, 0, 0])[1], 1e-3);
        Assert.InRange(model.Probabilities(rows[99])[1], 0.99, 1);
    }

    [Fact]
    public void Balanced_weights_give_each_class_the_same_total() =>
        Assert.Equal([0.625f, 0, 2.5f], ClassWeights.Balanced([0, 0, 0, 0, 2], 3));
}
