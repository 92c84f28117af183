using Armlet.Learning.Trees;
using Armlet.Models;
using Armlet.Models.Trees;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace Armlet.Learning.Tests.Trees;

public class TreeFittingTests
{
    private static readonly BoostingOptions s_small = new() { Trees = 30, Leaves = 8, LearningRate = 0.3 };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Exported_trees_give_the_probabilities_of_ML_NET(bool lightGbm)
    {
        var ml = new MLContext(1);
        LabelledRows unseen = Rings(203, 2, seed: 2);
        var (model, trees) = BoostedTrees.FitOneClass(ml, Rings(600, 2), 1, s_small with { PreferLightGbm = lightGbm }, 1);

        float[] expected = [.. model.Transform(BoostedTrees.View(ml, unseen, 1)).GetColumn<float>("Probability")];
        float[][] actual = TreeEnsemble.Boosted([trees], 4).Probabilities(unseen.Features);

        Assert.True(expected.Max() - expected.Min() > 0.5);
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second[1], 1e-5));
    }

    [Theory]
    [InlineData("lightgbm")]
    [InlineData("fasttree")]
    [InlineData("forest")]
    public void Three_classes_are_learnt_saved_and_fitted_alike_twice(string engine)
    {
        TreeEnsemble Fit() => engine == "forest"
            ? RandomForest.Fit(Rings(900, 3), 3, 20, new FitContext())
            : BoostedTrees.Fit(Rings(900, 3), 3, s_small with { PreferLightGbm = engine == "lightgbm", FeatureShare = 0.8 }, new());
        LabelledRows unseen = Rings(300, 3, seed: 2);
        var data = new ModelData();
        Fit().Save(data);

        float[][] scores = Fit().Probabilities(unseen.Features);

        Assert.Equal(scores, TreeEnsemble.Load(data, 4, 3).Probabilities(unseen.Features));
        Assert.All(scores, row => Assert.Equal(1, row.Sum(), 1e-5));
        Assert.InRange(scores.Zip(unseen.Classes).Count(pair => pair.First[pair.Second] > 0.5), 255, 300);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Weights_set_the_probability_of_rows_that_look_alike(bool lightGbm)
    {
        var rows = Enumerable.Range(0, 400).ToArray();
        var training = new LabelledRows(
            [.. rows.Select(i => new float[] { i / 200 })], [.. rows.Select(i => i % 2)], [.. rows.Select(i => i % 2 == i / 200 ? 3f : 1)]);

        var trees = BoostedTrees.Fit(training, 2, new BoostingOptions { PreferLightGbm = lightGbm }, new FitContext());

        Assert.Equal(0.25, trees.Probabilities([0f])[1], 0.02);
        Assert.Equal(0.75, trees.Probabilities([1f])[1], 0.02);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Boosting_stops_early_when_other_rows_disagree(bool lightGbm)
    {
        LabelledRows training = Rings(400, 2), opposite = training with { Classes = [.. training.Classes.Select(known => 1 - known)] };

        var trees = BoostedTrees.Fit(training, 2, new BoostingOptions { PreferLightGbm = lightGbm }, new FitContext(), opposite);

        Assert.InRange(trees.TreeCount, 1, 50);
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(41, true)]
    [InlineData(41, false)]
    public void Rows_that_cannot_be_split_give_the_share_of_each_class(int count, bool lightGbm)
    {
        var rows = Enumerable.Range(0, count).ToArray();
        var training = new LabelledRows([.. rows.Select(i => new float[] { i == 0 ? 1 : 0 })], [.. rows.Select(i => i % 2)]);

        var trees = BoostedTrees.Fit(training, 2, new BoostingOptions { PreferLightGbm = lightGbm }, new FitContext());
        var data = new ModelData();
        trees.Save(data);

        Assert.Equal(0.5, TreeEnsemble.Load(data, 1, 2).Probabilities([0f])[1], 0.05);
    }

    [Theory]
    [InlineData("0/left", 0)]
    [InlineData("0/right", 1_000_000)]
    [InlineData("0/features", 4)]
    [InlineData("0/splits", -1)]
    [InlineData("feature-count", 5)]
    public void Damaged_trees_are_refused(string array, int value)
    {
        var data = new ModelData();
        RandomForest.Fit(Rings(50, 2), 2, 2, new FitContext()).Save(data);
        data.Integers(array)[0] = value;

        Assert.Contains("damaged", Assert.Throws<InputException>(() => TreeEnsemble.Load(data, 4, 2)).Message);
    }

    /// <summary>The class is the ring that the first two features fall in; the other two are noise.</summary>
    private static LabelledRows Rings(int count, int classes, int seed = 1)
    {
        var random = new Random(seed);
        float[][] rows = [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, 4).Select(_ => random.NextSingle()).ToArray())];
        return new(rows, [.. rows.Select(row => Math.Min(classes - 1, (int)(((row[0] * row[0]) + (row[1] * row[1])) * classes * 0.8)))]);
    }
}
