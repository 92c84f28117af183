using Armlet.Learning.GoalDirected.Windows;
using Armlet.Learning.Linear;
using Armlet.Models;
using Armlet.Signals;
using Armlet.Studies;

namespace Armlet.Learning.GoalDirected;

/// <summary>Lee 2018: seven statistics of each of 19 series, of which 15 are kept for a logistic regression.</summary>
internal sealed class LogisticMethod : IMethod
{
    private const double PositiveShare = 0.5;

    private static readonly LeeSeries s_recipe = new();
    private static readonly string[] s_statistics = ["minimum", "maximum", "range", "mean", "SD", "RMS", "zero crossings"];

    private static readonly MethodSetting s_window =
        new("window-s", "2.5", "Seconds in a window.") { Least = WindowSource.ShortestWindowS, Most = WindowSource.LongestWindowS };

    private static readonly MethodSetting s_overlap =
        new("overlap", "0", "The share of a window that the next one repeats.") { Most = 0.95 };
    private static readonly MethodSetting s_features = new("features", "15", "How many features the regression takes.") { Least = 1 };

    private static readonly MethodSetting s_candidates =
        new("candidates", "60", "How many features mRMR ranks for forward selection. The paper's 15 leaves no choice.") { Least = 1 };

    public MethodInfo Info { get; } = new(
        "gd-logistic",
        "Goal-directed movement by logistic regression on 15 selected window features.",
        "Lee et al. 2018",
        "wrist accelerometer")
    {
        Settings = [s_window, s_overlap, s_features, s_candidates, FeatureScaling.Setting],
    };

    public IModel Fit(TrainingSet training, FitContext context)
    {
        var (count, candidates) = (context.WholeNumber(s_features), context.WholeNumber(s_candidates));
        string scale = context.Choice(FeatureScaling.Setting);
        var source = WindowSource.For(training, s_recipe, context.Number(s_window), context.Number(s_overlap), context);
        var (features, classOfRow) = new LabelledWindows(source, training.Classes, PositiveShare)
            .ForTraining(training.Labelled, context, window => Features(window, source));
        context.Report(0.6);

        var scaling = FeatureScaling.Fit(features, scale);
        float[][] rows = [.. features.Select(scaling.Apply)];
        int[] chosen = Choose(rows, classOfRow, count, candidates);
        context.Report(0.9);

        int classes = training.Classes.Count;
        float[] weights = ClassWeights.BalancedRows(classOfRow, classes);
        var regression = new LogisticRegression { Cancellation = context.Cancellation }
            .Fit([.. rows.Select(row => Array.ConvertAll(chosen, i => row[i]))], classOfRow, classes, weights);
        context.Report(1);
        return new GoalDirectedModel(source, training.Classes, new Classifier(source, scaling, chosen, regression));
    }

    public IModel Load(ModelData data, ClassSet classes) => GoalDirectedModel.Load(data, classes, s_recipe, (part, source) =>
    {
        string[] names = FeatureNames(source);
        int[] chosen = Array.ConvertAll(part.Texts("features"), name => Array.IndexOf(names, name));
        return chosen.Length == 0 || chosen.Contains(-1)
            ? throw part.Damaged("its features are not this method's")
            : new Classifier(source, FeatureScaling.Load(part, names.Length), chosen, LinearModel.Load(part, chosen.Length, classes.Count));
    });

    internal static float[] Features(float[] window, WindowSource source)
    {
        var features = new List<float>(source.ChannelCount * s_statistics.Length);
        for (int first = 0; first < window.Length; first += source.Grid.Length)
        {
            var of = WindowStatistics.Of(window.AsSpan(first, source.Grid.Length));
            features.AddRange([of.Minimum, of.Maximum, of.Range, of.Mean, of.StandardDeviation, of.RootMeanSquare, of.ZeroCrossings]);
        }

        return [.. features];
    }

    private static string[] FeatureNames(WindowSource source) =>
        [.. source.Channels.SelectMany(channel => s_statistics.Select(statistic => $"{statistic} of {channel}"))];

    private static int[] Choose(float[][] rows, IReadOnlyList<int> classOfRow, int count, int candidates)
    {
        float[][] columns = [.. Enumerable.Range(0, rows[0].Length).Select(feature => Array.ConvertAll(rows, row => row[feature]))];
        var ranked = FeatureSelection.Mrmr(columns, classOfRow, Math.Max(count, candidates));
        return ranked.Count == 0
            ? throw new InputException("the training recordings", "their acceleration never changes", "Check that the sensors worked.")
            : [.. ranked.Count > count ? FeatureSelection.Forward(columns, ranked, classOfRow, count) : ranked];
    }

    private sealed class Classifier(WindowSource source, FeatureScaling scaling, int[] chosen, LinearModel regression) : IWindowClassifier
    {
        public float[][] Probabilities(IEnumerable<float[]> windows) =>
        [
            .. from window in windows
               let row = scaling.Apply(Features(window, source))
               select regression.Probabilities(Array.ConvertAll(chosen, i => row[i])),
        ];

        public void Save(ModelData data)
        {
            string[] names = FeatureNames(source);
            data.Put("features", Array.ConvertAll(chosen, i => names[i]));
            scaling.Save(data);
            regression.Save(data);
        }
    }
}
