using Armlet.Learning.Neural;
using Armlet.Learning.Tasks.Readouts;
using Armlet.Models;
using Armlet.Studies;
using static TorchSharp.torch;

namespace Armlet.Learning.Tasks;

/// <summary>The echo state network of Miller and Wade 2021, with the settings of their Table II.</summary>
internal sealed class TaskEsn : IMethod
{
    private const string Linear = "linear", Svm = "svm", Mlp = "mlp";
    private const double RepresentingShare = 0.6;

    private static readonly MethodSetting s_readout =
        new("readout", Linear, "The classifier on the reservoir model space.", [Linear, Svm, Mlp]);
    private static readonly MethodSetting s_units =
        new("units", "495", "The size of the reservoir.") { Least = 20, Most = Reservoir.MostUnits };
    private static readonly MethodSetting s_components =
        new("components", "168", "Principal components of the states.") { Least = 1, Most = 300 };
    private static readonly MethodSetting s_ridge = new("ridge", "4", "The penalty of the linear readout.") { Least = 0.1, Most = 1e9 };
    private static readonly MethodSetting s_epochs =
        new("epochs", "2000", "Epochs of the MLP readout, at most.") { Least = 1, Most = 100000 };

    public MethodInfo Info { get; } = new(
        "task-esn", "Tells one-handed from two-handed tasks with an echo state network.", TaskWindows.Source, TaskWindows.SensorsInWords)
    {
        Suits = LabelKind.TaskTypes,
        Settings = [s_readout, s_units, s_components, s_ridge, s_epochs, .. TaskWindows.Settings, .. TaskExamples.Settings],
        QuickSettings = new Dictionary<string, string> { ["rate"] = "16", ["units"] = "100", ["components"] = "30", ["epochs"] = "30" },
    };

    public IModel Fit(TrainingSet training, FitContext context)
    {
        int units = context.WholeNumber(s_units), components = Math.Min(units, context.WholeNumber(s_components));
        if (components < context.WholeNumber(s_components))
            context.Note("The number of components was lowered to that of the reservoir's units.");

        var windows = TaskWindows.For(training, Info.Name, context);
        var (examples, scale) = new TaskExamples(windows, training.Classes, context).Balanced(training.Labelled, Info.Name);
        var space = ReservoirModelSpace.Fit(examples.Windows, windows.Width, units, components, new Random(context.Seed));
        using var scope = NewDisposeScope();
        var rows = Represent(space, examples, training.Classes.Count, context);
        string kind = context.Choice(s_readout);
        IReadout readout = kind switch
        {
            Svm => SvmReadout.Fit(rows, context),
            Mlp => MlpReadout.Fit(rows, context.WholeNumber(s_epochs), (RepresentingShare, 1), context),
            _ => RidgeReadout.Fit(rows, context.Number(s_ridge), context),
        };

        return new Model(training.Classes, windows, scale, space, kind, readout);
    }

    public IModel Load(ModelData data, ClassSet classes)
    {
        var windows = TaskWindows.Load(data);
        var scale = Standardizer.Load(data.Part("scale"), windows.Width);
        var space = ReservoirModelSpace.Load(data, windows.Width, windows.Grid.Length);
        string kind = data.Text("readout");
        IReadout readout = kind switch
        {
            Linear => RidgeReadout.Load(data.Part(kind), space.Width, classes.Count),
            Svm => SvmReadout.Load(data.Part(kind), space.Width, classes.Count),
            Mlp => MlpReadout.Load(data.Part(kind), space.Width, classes.Count),
            _ => throw data.Damaged("it names an unknown readout"),
        };
        return new Model(classes, windows, scale, space, kind, readout);
    }

    private static CentredRows Represent(ReservoirModelSpace space, Examples examples, int classes, FitContext context)
    {
        var rows = empty(examples.Windows.Count, space.Width);
        int first = 0;
        foreach (float[][] batch in examples.Windows.Chunk(ReservoirModelSpace.BatchWindows))
        {
            context.Report(RepresentingShare * first / examples.Windows.Count);
            using var scope = NewDisposeScope();
            rows.narrow(0, first, batch.Length).copy_(space.Represent(batch));
            first += batch.Length;
        }

        var mean = rows.mean([0], keepdim: true);
        return new(rows.sub_(mean), mean, examples.Classes, classes);
    }

    private sealed class Model(
        ClassSet classes, TaskWindows windows, Standardizer scale, ReservoirModelSpace space, string kind, IReadout readout)
        : TaskModel(classes, windows, scale)
    {
        public override void Save(ModelData data)
        {
            base.Save(data);
            space.Save(data);
            data.Put("readout", kind);
            readout.Save(data.Part(kind));
        }

        protected override float[][] Probabilities(IEnumerable<float[]> standardised) =>
            [.. standardised.Chunk(ReservoirModelSpace.BatchWindows).SelectMany(OfBatch)];

        private float[][] OfBatch(float[][] batch)
        {
            TorchRuntime.Enter();
            using var scope = NewDisposeScope();
            return readout.Probabilities(space.Represent(batch));
        }
    }
}
