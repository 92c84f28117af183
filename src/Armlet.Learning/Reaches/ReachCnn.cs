using Armlet.Learning.Neural;
using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Learning.Reaches;

/// <summary>The convolutional network of Gomez-Arrunategui et al. 2022.</summary>
internal sealed class ReachCnn : IMethod
{
    private const int BatchSize = 32;
    private const double LearningRate = 0.001;

    private static readonly MethodSetting s_epochs = new("epochs", "16", "Passes over the training windows.") { Least = 1, Most = 10000 };

    private static readonly MethodSetting s_schedule =
        new("schedule", "cosine", "How the learning rate of 0.001 changes. The paper's is constant.", ["cosine", "constant"]);

    public MethodInfo Info { get; } = new(
        "reach-cnn",
        "Finds reaches with a three-block convolutional network on 1 s windows.",
        ReachWindows.Source,
        ReachWindows.SensorsInWords)
    {
        Suits = LabelKind.Reaches,
        Settings = [s_epochs, s_schedule, .. ReachWindows.Settings],
        QuickSettings = new Dictionary<string, string> { ["epochs"] = "3", ["max-windows"] = "3000" },
    };

    public IModel Fit(TrainingSet training, FitContext context)
    {
        var windows = ReachWindows.For(training, Info.Name, context);
        var examples = windows.Cut(training, Info.Name, context);
        var scale = Standardizer.Fit(examples.Windows, windows.Channels);
        var network = Network.Create(windows.Channels, context.Seed, () => new ReachNetwork(windows.Channels, training.Classes.Count));
        var loop = new TrainingLoop(context.WholeNumber(s_epochs), BatchSize, LearningRate)
        {
            Anneals = context.Choice(s_schedule) == "cosine",
            BalancesClasses = false,
        };
        var standardised = examples with { Windows = [.. examples.Windows.Select(scale.Apply)] };
        loop.Classify(network, standardised, heldOut: null, training.Classes.Count, context);
        return new Model(training.Classes, windows, scale, network);
    }

    public IModel Load(ModelData data, ClassSet classes)
    {
        var windows = ReachWindows.Load(data);
        var scale = Standardizer.Load(data.Part("scale"), windows.Channels);
        var network = Network.Load(data.Part("network"), windows.Channels, () => new ReachNetwork(windows.Channels, classes.Count));
        return new Model(classes, windows, scale, network);
    }

    private sealed class Model(ClassSet classes, ReachWindows windows, Standardizer scale, Network network) : ReachModel(classes, windows)
    {
        public override void Save(ModelData data)
        {
            base.Save(data);
            scale.Save(data.Part("scale"));
            network.Save(data.Part("network"));
        }

        protected override float[][] Probabilities(float[][] batch) => network.Probabilities(batch.Select(scale.Apply));
    }
}
