using Armlet.Learning.Neural;
using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Learning.GoalDirected.Networks;

/// <summary>Nunes 2024's best method: XCM on windows of acceleration and velocity.</summary>
internal sealed class XcmMethod : IMethod
{
    private const int MostFilters = 512;
    private const int LongestKernel = 250;

    private static readonly PresetSetting s_filters = PresetSetting.Number("filters", "32", "128", "Filters in a layer.", 1, MostFilters);
    private static readonly PresetSetting s_kernel = PresetSetting.Number("kernel", "15", "75", "Samples in a kernel.", 1, LongestKernel);
    private static readonly NetworkSchedule s_schedule = new(epochs: ("30", "100"), batch: ("64", "32"), learningRate: "0.01");

    public MethodInfo Info { get; } = new(
        "gd-xcm",
        "Goal-directed movement by a convolutional network that shows, by Grad-CAM, what it looked at.",
        NunesProtocol.Citation,
        NunesProtocol.SensorsInWords)
    {
        Settings = s_schedule.SettingsWith(s_filters, s_kernel),
        QuickSettings = new Dictionary<string, string> { ["filters"] = "8", ["kernel"] = "9", ["epochs"] = "8", ["batch"] = "16", ["epoch-windows"] = "256" },
    };

    public IModel Fit(TrainingSet training, FitContext context)
    {
        var shape = new Shape(context.WholeNumber(s_filters.In(context)), context.WholeNumber(s_kernel.In(context)));
        var loop = s_schedule.Loop(context);
        var protocol = new NunesProtocol(training, context);
        int channels = protocol.Source.ChannelCount;
        var network = Network.Create(channels, context.Seed, () => new Xcm(channels, shape.Filters, shape.Kernel, protocol.ClassCount));
        var inputs = new NetworkInputs(protocol, context);
        inputs.Train(network, loop);
        return new XcmModel(protocol.Finish(new NetworkClassifier(inputs.Scaling, network, shape.Save)));
    }

    public IModel Load(ModelData data, ClassSet classes) => new XcmModel(GoalDirectedModel.Load(data, classes, NunesProtocol.Recipe, (part, source) =>
    {
        var shape = new Shape(part.Integer("filters", 1, MostFilters), part.Integer("kernel", 1, LongestKernel));
        return NetworkClassifier.Load(part, source.ChannelCount, () => new Xcm(source.ChannelCount, shape.Filters, shape.Kernel, classes.Count), shape.Save);
    }));

    private sealed record Shape(int Filters, int Kernel)
    {
        public void Save(ModelData data)
        {
            data.Put("filters", Filters);
            data.Put("kernel", Kernel);
        }
    }
}
