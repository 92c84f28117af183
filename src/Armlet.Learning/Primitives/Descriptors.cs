using Armlet.Learning.Movements;
using Armlet.Models;
using Armlet.Signals;
using Armlet.Studies;

namespace Armlet.Learning.Primitives;

/// <summary>Cuts stretches into frames, each described by five statistics of every channel over the quarter second around it.</summary>
/// <param name="Step">Samples from one frame to the next.</param>
internal sealed record Descriptors(SensorSet Sensors, int Step)
{
    public const string Source = "Guerra et al. 2017";
    public const string SensorsInWords = "any accelerometers on the arm and trunk; gyroscopes are used where present";

    private const int WindowSamples = PrimitiveChannels.RateHz / 4;
    private const int StatisticsPerChannel = 5;

    public static MethodSetting StepSetting { get; } =
        new("step", "0.04", "Seconds between frames, in hundredths. The paper takes every sample.") { Least = 0.01, Most = 0.25 };

    public int Width => StatisticsPerChannel * Sensors.Needs.Sum(PrimitiveChannels.Count);

    public double StepS => (double)Step / PrimitiveChannels.RateHz;

    public static Descriptors For(TrainingSet training, string method, FitContext context)
    {
        var sensors = SensorSet.Of(training, method, magnetometer: false, context);
        foreach (var need in sensors.Needs.Where(need => need.Gravity == false))
            context.Note($"The orientation of the {need.Role} is left out, since it needs gravity and the recordings have it removed.");
        return new(sensors, (int)Math.Round(context.Number(StepSetting) * PrimitiveChannels.RateHz));
    }

    public static Descriptors Load(ModelData data) => new(SensorSet.Load(data), data.Integer("step", 1, WindowSamples));

    public void Save(ModelData data)
    {
        Sensors.Save(data);
        data.Put("step", Step);
    }

    public IEnumerable<JointRun> Stretches(Observation observation) => Sensors.Stretches(observation, PrimitiveChannels.RateHz);

    public int FrameCount(JointRun stretch) => (stretch.Length + Step - 1) / Step;

    public int FramesIn(double seconds) => Math.Max(1, (int)Math.Round(seconds / StepS));

    public float[][] Channels(JointRun stretch) =>
        [.. stretch.Runs.Zip(Sensors.Needs).SelectMany(sensor => PrimitiveChannels.Of(sensor.First, sensor.Second.Gravity == true))];

    /// <summary>
    /// The frames from <paramref name="first"/> up to <paramref name="end"/>. Windows are cut short at the stretch's ends.
    /// </summary>
    public float[][] Frames(float[][] channels, int first, int end) =>
        [.. Enumerable.Range(first, end - first).Select(frame => Describe(channels, (frame * Step) + (Step / 2)))];

    public List<Prediction> Predictions(JointRun stretch, ClassSet classes, IReadOnlyList<float[]> probabilities) =>
        stretch.Predictions(new WindowGrid(Step, Step), classes, probabilities);

    private static float[] Describe(float[][] channels, int middle)
    {
        var window = Math.Max(0, middle - (WindowSamples / 2))..Math.Min(channels[0].Length, middle + (WindowSamples / 2) + 1);
        var frame = new float[StatisticsPerChannel * channels.Length];
        for (int channel = 0; channel < channels.Length; channel++)
        {
            var of = WindowStatistics.Of(channels[channel].AsSpan(window));
            ReadOnlySpan<float> statistics = [of.Mean, of.Variance, of.Minimum, of.Maximum, of.RootMeanSquare];
            statistics.CopyTo(frame.AsSpan(channel * StatisticsPerChannel));
        }

        return frame;
    }
}
