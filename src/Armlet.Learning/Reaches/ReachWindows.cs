using System.Globalization;
using Armlet.Learning.Movements;
using Armlet.Learning.Neural;
using Armlet.Models;
using Armlet.Signals;
using Armlet.Studies;

namespace Armlet.Learning.Reaches;

/// <summary>How Gomez-Arrunategui et al. 2022 cut one-second windows, for the forest and the network alike.</summary>
/// <param name="CoreSamples">
/// The middle part of a window, which must lie within one class in training and is what the window votes on. In the paper it is
/// the whole window, which can neither learn nor find a reach of half a second.
/// </param>
internal sealed record ReachWindows(SensorSet Sensors, int CoreSamples)
{
    public const string Source = "Gomez-Arrunategui, Eng and Hodgson 2022";
    public const string SensorsInWords = "an accelerometer on the arm; a gyroscope and further sensors are used where present";

    /// <summary>Windows that overlap by 90 %.</summary>
    public const int FineStep = 2;

    private const int CoarseStep = 10;
    private const int LeastCoreSamples = 4;

    private static readonly MethodSetting s_core = new(
        "core", "0", "Seconds in a window's middle that it is labelled by and votes on. The paper has 1; 0 fits it to the labels.")
    {
        Most = 1,
    };

    private static readonly MethodSetting s_mostWindows =
        new("max-windows", "30000", "Training windows; more are thinned at random.") { Least = 100 };

    public static IReadOnlyList<MethodSetting> Settings { get; } = [s_core, s_mostWindows];

    public int Channels => Sensors.Needs.Sum(ReachChannels.Count);

    public static ReachWindows For(TrainingSet training, string method, FitContext context)
    {
        var sensors = SensorSet.Of(training, method, magnetometer: false, context);
        foreach (var need in sensors.Needs.Where(need => need.Gravity == false))
        {
            context.Note($"Roll, pitch and yaw of the {need.Role} are left out, since they need gravity and the recordings have it removed."
                + (need.Gyroscope ? " The gyroscope's turn about each axis within the window takes their place." : ""));
        }

        double coreS = context.Number(s_core) is > 0 and var asked ? asked : ShortLabelS(training);
        int steps = (int)((Math.Min(1, coreS) * ReachChannels.RateHz / FineStep) + 1e-6);
        int core = Math.Max(LeastCoreSamples, steps * FineStep);
        if (core < ReachChannels.WindowSamples)
        {
            context.Note(string.Create(
                CultureInfo.InvariantCulture,
                $"Each 1 s window is labelled by, and votes on, its middle {(double)core / ReachChannels.RateHz} s."));
        }

        return new(sensors, core);
    }

    public static ReachWindows Load(ModelData data) =>
        new(SensorSet.Load(data), data.Integer("core-samples", LeastCoreSamples, ReachChannels.WindowSamples));

    public void Save(ModelData data)
    {
        Sensors.Save(data);
        data.Put("core-samples", CoreSamples);
    }

    /// <summary>Windows of reaches overlap by 90 % and the others by 50 %, which offsets the rarity of reaches.</summary>
    public Examples Cut(TrainingSet training, string method, FitContext context)
    {
        int background = Background(training);
        int StepOf(int label) => label == background ? CoarseStep : FineStep;
        var all = (from observation in training.Labelled
                   from stretch in Sensors.Stretches(observation, ReachChannels.RateHz)
                   let channels = new ReachChannels(stretch, Sensors.Needs)
                   from window in ClassWindows.Of(stretch, observation.Labels, training.Classes, CoreSamples, StepOf)
                   select (Channels: channels, window.Middle, window.Class)).ToList();
        var kept = Series.Thinned(all, context.WholeNumber(s_mostWindows), new Random(context.Seed));
        if (kept.Count < all.Count)
            context.Note($"The training windows were thinned at random to {s_mostWindows.Name}.");
        ClassWindows.RequireClasses(kept.Select(window => window.Class), training.Classes, method, context);
        return new([.. kept.Select(window => window.Channels.Window(window.Middle))], [.. kept.Select(window => window.Class)]);
    }

    /// <summary>The lower quartile of the labels' durations, in the class where that is shortest.</summary>
    private static double ShortLabelS(TrainingSet training) =>
        LabelsByClass(training).Min(labels => Statistics.Percentile([.. labels.Select(label => label.DurationS)], 25) ?? 1);

    /// <summary>The class other than <c>reach</c> that lasts longest.</summary>
    private static int Background(TrainingSet training) =>
        LabelsByClass(training).Where(labels => labels.Key != ClassSet.Reach)
            .MaxBy(labels => labels.Sum(label => label.DurationS)) is { } longest
            ? training.Classes.IndexOf(longest.Key)
            : -1;

    private static IEnumerable<IGrouping<string, LabelledInterval>> LabelsByClass(TrainingSet training) =>
        training.Labelled.SelectMany(observation => observation.Labels).GroupBy(label => label.Label);
}
