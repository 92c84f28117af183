using Armlet.Learning.Neural;
using Armlet.Models;
using Armlet.Studies;
using static TorchSharp.torch;

namespace Armlet.Learning.Tasks;

/// <summary>The baseline of Miller and Wade 2021: four dense ReLU layers and a softmax on the flattened window.</summary>
internal sealed class TaskMlp : IMethod
{
    private const int BatchSize = 64, Patience = 5, MostUnits = 1024;
    private const double LearningRate = 0.001, HeldOutShare = 0.15;

    private static readonly MethodSetting s_units =
        new("units", "64", "Neurons in each of the four hidden layers.") { Least = 2, Most = MostUnits };
    private static readonly MethodSetting s_epochs =
        new("epochs", "15", "Passes over the training windows, at most.") { Least = 1, Most = 10000 };

    public MethodInfo Info { get; } = new(
        "task-mlp", "Tells one-handed from two-handed tasks with a multilayer perceptron.", TaskWindows.Source, TaskWindows.SensorsInWords)
    {
        Suits = LabelKind.TaskTypes,
        Settings = [s_units, s_epochs, .. TaskWindows.Settings, .. TaskExamples.Settings],
        QuickSettings = new Dictionary<string, string> { ["rate"] = "8" },
    };

    public IModel Fit(TrainingSet training, FitContext context)
    {
        var windows = TaskWindows.For(training, Info.Name, context);
        var split = PeopleSplit.Of(training.Labelled, HeldOutShare, context.Seed);
        if (split.Note is { } note)
            context.Note(note);

        var cutter = new TaskExamples(windows, training.Classes, context);
        var (examples, scale) = cutter.Balanced(split.Training, Info.Name);
        int units = context.WholeNumber(s_units);
        var network = Network.Create(windows.Width, context.Seed, () => Layers(windows, units, training.Classes.Count));
        new TrainingLoop(context.WholeNumber(s_epochs), BatchSize, LearningRate) { Patience = Patience }
            .Classify(network, examples, cutter.AsRecorded(split.HeldOut, scale), training.Classes.Count, context);
        return new Model(training.Classes, windows, scale, network, units);
    }

    public IModel Load(ModelData data, ClassSet classes)
    {
        var windows = TaskWindows.Load(data);
        var scale = Standardizer.Load(data.Part("scale"), windows.Width);
        int units = data.Integer("units", 2, MostUnits);
        var network = Network.Load(data.Part("network"), windows.Width, () => Layers(windows, units, classes.Count));
        return new Model(classes, windows, scale, network, units);
    }

    private static TorchSharp.Modules.Sequential Layers(TaskWindows windows, int units, int classes) => nn.Sequential(
        nn.Flatten(),
        nn.Linear(windows.Width * windows.Grid.Length, units),
        nn.ReLU(),
        nn.Linear(units, units),
        nn.ReLU(),
        nn.Linear(units, units),
        nn.ReLU(),
        nn.Linear(units, units),
        nn.ReLU(),
        nn.Linear(units, classes));

    private sealed class Model(ClassSet classes, TaskWindows windows, Standardizer scale, Network network, int units)
        : TaskModel(classes, windows, scale)
    {
        public override void Save(ModelData data)
        {
            base.Save(data);
            data.Put("units", units);
            network.Save(data.Part("network"));
        }

        protected override float[][] Probabilities(IEnumerable<float[]> standardised) => network.Probabilities(standardised);
    }
}
