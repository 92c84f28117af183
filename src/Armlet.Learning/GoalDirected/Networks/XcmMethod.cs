using Armlet.Learning.Neural;
using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Learning.GoalDirected.Networks;

/// <summary>Nunes 2024's best method: XCM on windows of acceleration and velocity.</summary>
internal sealed class XcmMethod : IMethod
{
    private const int MostFilters = 512;
    private const int LongestKernel = 250;

    private static readonly PresetSetting s_filters = PresetSetting.Of("filters", "16", "128", "Filters in a layer.", 1, MostFilters);
    private static readonly PresetSetting s_kernel = PresetSetting.Of("kernel", "15", "75", "Samples in a kernel.", 1, LongestKernel);

    private static readonly PresetSetting s_networks =
        PresetSetting.Of("networks", "3", "1", "Networks trained apart and averaged.", 1, NetworkClassifier.MostNetworks);

    private static readonly NetworkSchedule s_schedule = new(
        epochs: ("4", "100"),
        batch: ("32", "32"),
        learningRate: "0.01",
        own: [s_networks, s_filters, s_kernel]);

    public MethodInfo Info { get; } = new(
        "gd-xcm",
        "Goal-directed movement by a convolutional network that shows, by Grad-CAM, what it looked at.",
        NunesProtocol.Citation,
        NunesProtocol.SensorsInWords)
    {
        Settings = s_schedule.Settings,
        QuickSettings = new Dictionary<string, string>
        {
            ["networks"] = "2",
            ["filters"] = "8",
            ["kernel"] = "9",
            ["batch"] = "16",
            ["epoch-windows"] = "384",
        },
    };

    public IModel Fit(TrainingSet training, FitContext context)
    {
        var shape = new Shape(s_filters.WholeNumber(context), s_kernel.WholeNumber(context));
        var networks = new Network[s_networks.WholeNumber(context)];
        var loop = s_schedule.Loop(context);
        var protocol = new NunesProtocol(training, context);
        var inputs = new NetworkInputs(protocol, context);
        var seeds = new Random(context.Seed);
        int channels = protocol.Source.ChannelCount;
        for (int i = 0; i < networks.Length; i++)
        {
            networks[i] = Network.Create(channels, seeds.Next(), () => shape.Build(channels, protocol.ClassCount));
            var progress = ((double)i / networks.Length, (i + 1.0) / networks.Length);
            inputs.Train(networks[i], loop with { Seed = seeds.Next(), ProgressSpan = progress });
        }

        return new XcmModel(protocol.Finish(new NetworkClassifier(inputs.Scaling, networks, shape.Save)));
    }

    public IModel Load(ModelData data, ClassSet classes) =>
        new XcmModel(GoalDirectedModel.Load(data, classes, NunesProtocol.Recipe, (part, source) =>
        {
            var shape = new Shape(part.Integer("filters", 1, MostFilters), part.Integer("kernel", 1, LongestKernel));
            return NetworkClassifier.Load(part, source.ChannelCount, () => shape.Build(source.ChannelCount, classes.Count), shape.Save);
        }));

    private sealed record Shape(int Filters, int Kernel)
    {
        public Xcm Build(int channels, int classes) => new(channels, Filters, Kernel, classes);

        public void Save(ModelData data)
        {
            data.Put("filters", Filters);
            data.Put("kernel", Kernel);
        }
    }
}
