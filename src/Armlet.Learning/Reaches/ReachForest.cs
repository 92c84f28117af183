using Armlet.Learning.Trees;
using Armlet.Models;
using Armlet.Models.Trees;
using Armlet.Signals;
using Armlet.Studies;

namespace Armlet.Learning.Reaches;

/// <summary>The random forest of Gomez-Arrunategui et al. 2022.</summary>
internal sealed class ReachForest : IMethod
{
    private static readonly MethodSetting s_trees = new("trees", "50", "Unpruned trees in the forest.") { Least = 1, Most = 2000 };

    public MethodInfo Info { get; } = new(
        "reach-forest",
        "Finds reaches with a random forest on statistics of 1 s windows.",
        ReachWindows.Source,
        ReachWindows.SensorsInWords)
    {
        Suits = LabelKind.Reaches,
        Settings = [s_trees, .. ReachWindows.Settings],
        QuickSettings = new Dictionary<string, string> { ["trees"] = "10", ["max-windows"] = "3000" },
    };

    /// <summary>
    /// Seven statistics of each channel, and the correlations of the accelerometer's and the gyroscope's axes: 69 a sensor.
    /// </summary>
    public static float[] Features(float[] window, IReadOnlyList<SensorNeed> sensors)
    {
        ReadOnlySpan<float> Channel(int index) => window.AsSpan(index * ReachChannels.WindowSamples, ReachChannels.WindowSamples);
        var features = new List<float>(window.Length / 2);
        int first = 0;
        foreach (var sensor in sensors)
        {
            for (int channel = first; channel < first + ReachChannels.Count(sensor); channel++)
            {
                var of = WindowStatistics.Of(Channel(channel));
                features.AddRange(of.Mean, of.Variance, of.RootMeanSquare, of.Minimum, of.Maximum, of.Skewness, of.Kurtosis);
            }

            for (int axis = 0; axis < (sensor.Gyroscope ? 6 : 3); axis++)
                features.Add(WindowStatistics.Correlation(Channel(first + axis), Channel(first + (axis % 3 == 2 ? axis - 2 : axis + 1))));
            first += ReachChannels.Count(sensor);
        }

        return [.. features];
    }

    public IModel Fit(TrainingSet training, FitContext context)
    {
        var windows = ReachWindows.For(training, Info.Name, context);
        var examples = windows.Cut(training, Info.Name, context);
        var rows = new LabelledRows([.. examples.Windows.Select(window => Features(window, windows.Sensors.Needs))], examples.Classes);
        context.Report(0.3);
        return new Model(training.Classes, windows, RandomForest.Fit(rows, training.Classes.Count, context.WholeNumber(s_trees), context));
    }

    public IModel Load(ModelData data, ClassSet classes)
    {
        var windows = ReachWindows.Load(data);
        int features = Features(new float[windows.Channels * ReachChannels.WindowSamples], windows.Sensors.Needs).Length;
        return new Model(classes, windows, TreeEnsemble.Load(data.Part("forest"), features, classes.Count));
    }

    private sealed class Model(ClassSet classes, ReachWindows windows, TreeEnsemble forest) : ReachModel(classes, windows)
    {
        public override void Save(ModelData data)
        {
            base.Save(data);
            forest.Save(data.Part("forest"));
        }

        protected override float[][] Probabilities(float[][] batch) =>
            forest.Probabilities(Array.ConvertAll(batch, window => Features(window, Sensors)));
    }
}
