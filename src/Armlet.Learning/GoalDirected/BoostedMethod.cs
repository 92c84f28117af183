using Armlet.Learning.GoalDirected.Windows;
using Armlet.Learning.Linear;
using Armlet.Learning.Neural;
using Armlet.Learning.Trees;
using Armlet.Models;
using Armlet.Models.Trees;
using Armlet.Recordings;
using Armlet.Signals;
using Armlet.Studies;

namespace Armlet.Learning.GoalDirected;

/// <summary>Nunes 2024: gradient-boosted trees on windows of acceleration and velocity.</summary>
internal sealed class BoostedMethod : IMethod
{
    private const string Statistics = "statistics";
    private const string Samples = "samples";

    private static readonly MethodSetting s_inputs =
        new("inputs", Statistics, "What the trees see of a window: statistics of its series, or its samples.", [Statistics, Samples]);

    private static readonly MethodSetting s_trees =
        new("trees", "300", "The most trees; early stopping may keep fewer.") { Least = 1, Most = 10_000 };
    private static readonly MethodSetting s_leaves = new("leaves", "31", "Leaves in a tree.") { Least = 2, Most = 256 };
    private static readonly MethodSetting s_rate = new("learning-rate", "0.1", "The weight of each new tree.") { Least = 1e-4, Most = 1 };

    public MethodInfo Info { get; } = new(
        "gd-boosted",
        "Goal-directed movement by boosted trees on acceleration and velocity.",
        NunesProtocol.Citation,
        NunesProtocol.SensorsInWords)
    {
        Settings = [.. NunesProtocol.Settings, s_inputs, s_trees, s_leaves, s_rate],
        QuickSettings = new Dictionary<string, string> { [s_trees.Name] = "30" },
    };

    public IModel Fit(TrainingSet training, FitContext context)
    {
        string inputs = context.Choice(s_inputs);
        var options = new BoostingOptions
        {
            Trees = context.WholeNumber(s_trees),
            Leaves = context.WholeNumber(s_leaves),
            LearningRate = context.Number(s_rate),
            FeatureShare = 0.5,
        };
        var protocol = new NunesProtocol(training, context);
        var describe = Describer(inputs, protocol.Source);
        LabelledRows Weighted(Examples rows) =>
            new(rows.Windows, rows.Classes, ClassWeights.BalancedRows(rows.Classes, protocol.ClassCount));
        var (fitting, heldOut) = (Weighted(protocol.Training(describe)), protocol.HeldOut(describe));
        context.Report(0.3);

        var trees = BoostedTrees.Fit(fitting, protocol.ClassCount, options, context, heldOut is null ? null : Weighted(heldOut));
        return protocol.Finish(new Classifier(inputs, describe, trees));
    }

    public IModel Load(ModelData data, ClassSet classes) => GoalDirectedModel.Load(data, classes, NunesProtocol.Recipe, (part, source) =>
    {
        string inputs = part.Text("inputs") is (Statistics or Samples) and var known ? known : throw part.Damaged("its inputs are unknown");
        var describe = Describer(inputs, source);
        int features = describe(new float[source.ChannelCount * source.Grid.Length]).Length;
        return new Classifier(inputs, describe, TreeEnsemble.Load(part.Part("trees"), features, classes.Count));
    });

    private static Func<float[], float[]> Describer(string inputs, WindowSource source) =>
        inputs == Samples ? window => window : window => Describe(window, source.Grid.Length);

    /// <summary>Of each vector: statistics of its axes and magnitude, how fast each changes, and the correlations between axes.</summary>
    private static float[] Describe(float[] window, int length)
    {
        var features = new List<float>();
        for (int first = 0; first < window.Length; first += 3 * length)
        {
            float[] Axis(int axis) => window.AsSpan(first + (axis * length), length).ToArray();
            var vector = new Triaxial(Axis(0), Axis(1), Axis(2));
            foreach (float[] series in (float[][])[vector.X, vector.Y, vector.Z, vector.Magnitude()])
            {
                var of = WindowStatistics.Of(series);
                features.AddRange([of.Mean, of.StandardDeviation, of.Minimum, of.Maximum, of.Skewness, of.Kurtosis, of.ZeroCrossings]);
                features.AddRange([MeanChange(series), WindowStatistics.Correlation(series.AsSpan(1), series.AsSpan(..^1))]);
            }

            for (int axis = 0; axis < 3; axis++)
                features.Add(WindowStatistics.Correlation(vector[axis], vector[(axis + 1) % 3]));
        }

        return [.. features];
    }

    private static float MeanChange(float[] series)
    {
        float sum = 0;
        for (int i = 1; i < series.Length; i++)
            sum += MathF.Abs(series[i] - series[i - 1]);
        return sum / (series.Length - 1);
    }

    private sealed class Classifier(string inputs, Func<float[], float[]> describe, TreeEnsemble trees) : IWindowClassifier
    {
        private const int RowsAtOnce = 1024;

        public float[][] Probabilities(IEnumerable<float[]> windows) =>
            [.. windows.Select(describe).Chunk(RowsAtOnce).SelectMany(rows => trees.Probabilities(rows))];

        public void Save(ModelData data)
        {
            data.Put("inputs", inputs);
            trees.Save(data.Part("trees"));
        }
    }
}
