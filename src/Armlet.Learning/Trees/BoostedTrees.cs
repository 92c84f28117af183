using System.Runtime.InteropServices;
using Armlet.Models;
using Armlet.Models.Trees;
using Microsoft.ML;
using Microsoft.ML.Calibrators;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers.FastTree;
using Microsoft.ML.Trainers.LightGbm;

namespace Armlet.Learning.Trees;

/// <summary>Fits gradient-boosted trees with ML.NET, on one thread, so that a seed fixes the result.</summary>
/// <remarks>More than two classes are fitted each against the rest, since ML.NET does not give out a softmax model's trees.</remarks>
internal static class BoostedTrees
{
    /// <summary>False on Arm, for which LightGBM is not built, and on Linux without libgomp.</summary>
    public static bool HasLightGbm { get; } = NativeLibrary.TryLoad("lib_lightgbm", typeof(LightGbmBinaryTrainer).Assembly, null, out _);

    /// <param name="context">Gives the seed and takes notes. Progress is the caller's to report.</param>
    /// <param name="validation">Rows of other people, on which to stop early.</param>
    public static TreeEnsemble Fit(
        LabelledRows training, int classCount, BoostingOptions options, FitContext context, LabelledRows? validation = null)
    {
        if (options.PreferLightGbm && !HasLightGbm)
            context.Note("LightGBM does not load on this computer, so the trees were fitted with FastTree, whose results differ a little.");

        var logOdds = new List<IReadOnlyList<Tree>>();
        for (int positive = classCount == 2 ? 1 : 0; positive < classCount; positive++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            int positives = training.Classes.Count(known => known == positive);
            var trees = positives == 0 || positives == training.Count || !CanSplit(training, options)
                ? [Tree.Constant(PriorLogOdds(training, positive))]
                : FitOneClass(new MLContext(context.Seed), training, positive, options, context.Seed, validation).Trees;
            logOdds.Add(options.LogOddsShift == 0 ? trees : [.. trees, Tree.Constant(options.LogOddsShift)]);
        }

        return TreeEnsemble.Boosted(logOdds, training.FeatureCount);
    }

    /// <summary>ML.NET's model of one class against the rest, and the same as trees that sum to its log-odds.</summary>
    internal static (ITransformer Model, IReadOnlyList<Tree> Trees) FitOneClass(
        MLContext ml, LabelledRows training, int positive, BoostingOptions options, int seed, LabelledRows? validation = null)
    {
        IDataView rows = View(ml, training, positive);
        IDataView? heldOut = validation is { Count: > 0 } ? View(ml, validation, positive) : null;
        if (options.PreferLightGbm && HasLightGbm)
        {
            var trainer = ml.BinaryClassification.Trainers.LightGbm(LightGbmOptions(options, seed, heldOut is not null));
            var fitted = heldOut is null ? trainer.Fit(rows) : trainer.Fit(rows, heldOut);
            return (fitted, Export(fitted.Model.SubModel.TrainedTreeEnsemble, fitted.Model.Calibrator));
        }

        var fallback = ml.BinaryClassification.Trainers.FastTree(FastTreeOptions(options, seed, heldOut is not null));
        var model = heldOut is null ? fallback.Fit(rows) : fallback.Fit(rows, heldOut);
        return (model, Export(model.Model.SubModel.TrainedTreeEnsemble, model.Model.Calibrator));
    }

    internal static IDataView View(MLContext ml, LabelledRows rows, int positive)
    {
        var schema = SchemaDefinition.Create(typeof(Row));
        schema[nameof(Row.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, rows.FeatureCount);
        var data = rows.Features.Select((row, i) => new Row(row, rows.Classes[i] == positive, rows.Weight(i)));
        return ml.Data.LoadFromEnumerable(data, schema);
    }

    private static bool CanSplit(LabelledRows rows, BoostingOptions options) =>
        rows.Count >= 2 * options.LeastRowsPerLeaf && rows.Features.Any(row => !row.AsSpan().SequenceEqual(rows.Features[0]));

    /// <summary>With half a row added to each side, so that it is finite for a class without rows.</summary>
    private static float PriorLogOdds(LabelledRows rows, int positive)
    {
        double Weight(bool isPositive) =>
            0.5 + Enumerable.Range(0, rows.Count).Where(row => rows.Classes[row] == positive == isPositive).Sum(rows.Weight);
        return (float)Math.Log(Weight(true) / Weight(false));
    }

    private static LightGbmBinaryTrainer.Options LightGbmOptions(BoostingOptions options, int seed, bool stopsEarly) => new()
    {
        ExampleWeightColumnName = nameof(Row.Weight),
        NumberOfIterations = options.Trees,
        NumberOfLeaves = options.Leaves,
        LearningRate = options.LearningRate,
        MinimumExampleCountPerLeaf = options.LeastRowsPerLeaf,
        MaximumBinCountPerFeature = options.Bins,
        EarlyStoppingRound = stopsEarly ? options.Patience : 0,
        EvaluationMetric = LightGbmBinaryTrainer.Options.EvaluateMetricType.Logloss,
        Sigmoid = 1,
        HandleMissingValue = false,
        UseCategoricalSplit = false,
        Seed = seed,
        Deterministic = true,
        ForceColumnWise = true,
        NumberOfThreads = 1,
        Booster = new GradientBooster.Options
        {
            FeatureFraction = options.FeatureShare,
            SubsampleFraction = options.RowShare,
            SubsampleFrequency = options.RowShare < 1 ? 1 : 0,
            L2Regularization = options.L2,
            MaximumTreeDepth = options.MostDepth,
        },
    };

    private static FastTreeBinaryTrainer.Options FastTreeOptions(BoostingOptions options, int seed, bool stopsEarly) => new()
    {
        ExampleWeightColumnName = nameof(Row.Weight),
        NumberOfTrees = options.Trees,
        NumberOfLeaves = options.Leaves,
        LearningRate = options.LearningRate,
        MinimumExampleCountPerLeaf = options.LeastRowsPerLeaf,
        MaximumBinCountPerFeature = options.Bins,
        FeatureFraction = options.FeatureShare,
        EnablePruning = stopsEarly,
        Seed = seed,
        FeatureSelectionSeed = seed,
        NumberOfThreads = 1,
    };

    /// <summary>ML.NET's probability is 1 / (1 + exp(slope × score + offset)); that is folded into the leaves.</summary>
    private static Tree[] Export(RegressionTreeEnsemble ensemble, PlattCalibrator calibrator) =>
    [
        Tree.Constant((float)-((calibrator.Slope * ensemble.Bias) + calibrator.Offset)),
        .. ensemble.Trees.Zip(ensemble.TreeWeights, (tree, weight) => new Tree(
            [.. tree.NumericalSplitFeatureIndexes],
            [.. tree.NumericalSplitThresholds],
            [.. tree.LeftChild],
            [.. tree.RightChild],
            [.. tree.LeafValues.Select(value => (float)(-calibrator.Slope * weight * value))])),
    ];

    private sealed class Row(float[] features, bool label, float weight)
    {
        public float[] Features { get; set; } = features;

        public bool Label { get; set; } = label;

        public float Weight { get; set; } = weight;
    }
}
