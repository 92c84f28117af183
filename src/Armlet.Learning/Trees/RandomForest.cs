using Armlet.Models;
using Armlet.Models.Trees;

namespace Armlet.Learning.Trees;

/// <summary>Breiman's random forest: bootstrap samples, √n features tried at each split, Gini impurity, no pruning.</summary>
/// <remarks>ML.NET's forest has two classes only and a fixed number of leaves.</remarks>
internal static class RandomForest
{
    /// <param name="context">Gives the seed. Progress is the caller's to report.</param>
    public static TreeEnsemble Fit(LabelledRows training, int classCount, int treeCount, FitContext context)
    {
        float[][] columns =
            [.. Enumerable.Range(0, training.FeatureCount).Select(feature => training.Features.Select(row => row[feature]).ToArray())];
        int[] classes = [.. training.Classes];
        var random = new Random(context.Seed);
        var trees = new Tree[treeCount];
        for (int i = 0; i < treeCount; i++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            trees[i] = new TreeGrower(columns, classes, Bootstrap(training, random), classCount, random).Grow();
        }

        return TreeEnsemble.Forest(trees, training.FeatureCount, classCount);
    }

    /// <summary>Each row's weight times the number of times that it was drawn.</summary>
    private static float[] Bootstrap(LabelledRows training, Random random)
    {
        int[] drawable = [.. Enumerable.Range(0, training.Count).Where(row => training.Weight(row) > 0)];
        var weights = new float[training.Count];
        foreach (int row in random.GetItems(drawable, drawable.Length))
            weights[row] += training.Weight(row);
        return weights;
    }
}
