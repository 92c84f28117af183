using Armlet.Models.ContextTrees;
using Armlet.Models.Trees;

namespace Armlet.Tests.ContextTrees;

public class ContextFeatureTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(513)]
    [InlineData(1100)]
    public void Features_equal_plain_sums_over_the_mirrored_run(int steps)
    {
        ContextWindow[] windows = [new(1, 1), new(3, -6), new(9), new(27, 14), new(63, -3), new(3, 0, true), new(63, -3, true)];
        var random = new Random(1);
        float[] values = [.. Enumerable.Range(0, steps).Select(_ => random.NextSingle())];
        double At(int step) => step < 0 ? At(-1 - step) : step >= steps ? At((2 * steps) - 1 - step) : values[step];
        double Expected(int step, ContextWindow window)
        {
            double[] inside = [.. Enumerable.Range(step + window.Shift - (window.Steps / 2), window.Steps).Select(At)];
            double mean = inside.Average();
            return inside.Sum(value => window.IsSpread ? (value - mean) * (value - mean) : value);
        }

        using var features = new ContextFeatures(new OneChannel(values), windows);
        for (int step = 0; step < steps; step++)
        {
            if (step % ContextFeatures.BlockSteps == 0)
                features.Compute(step);
            foreach (var (window, actual) in windows.Zip(features.Row(step % ContextFeatures.BlockSteps)))
                Assert.Equal(Expected(step, window), actual, 1e-4);
        }
    }

    [Fact]
    public void The_vector_walk_finds_the_right_leaf_where_leaves_are_equal()
    {
        // Exclusive or: the leftmost leaves of both branches are the same as those at the other ends.
        var tree = new Tree([0, 1, 1], [0.5f, 0.5f, 0.5f], [1, ~0, ~2], [2, ~1, ~3], [0, 2, 2, 0]);
        float[][] rows = [[0, 0], [0, 1], [1, 0], [1, 1], [0.5f, 0.5f]];

        var scores = TreeEnsemble.Boosted([[tree]], 2).Probabilities(rows).Select(row => Math.Round(row[1], 4));

        Assert.Equal([0.5, 0.8808, 0.8808, 0.5, 0.5], scores);
    }

    private sealed class OneChannel(float[] values) : IStepChannels
    {
        public int Count => 1;

        public int Steps => values.Length;

        public void Fill(int first, int steps, Span<float> channels, int stride) => values.AsSpan(first, steps).CopyTo(channels);
    }
}
