using System.Runtime.CompilerServices;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Models.UseNetwork;

/// <summary>Tells functional use and walking in each half second of one wrist, with the other wrist where there is one.</summary>
internal sealed class UseNetworkModel(UseNetworks networks) : IModel
{
    public const string Method = "use-network";
    public const string Wrist = "wrist", OtherWrist = Observation.OtherRole + Wrist;

    /// <summary>A frame is functional, or walking, when that score is above this.</summary>
    public const float Threshold = 0.5f;

    [ThreadStatic]
    private static FrameScorer? s_scorer;

    public static SensorNeed OwnNeed { get; } = new(Wrist, RawSamples: false, Forearm: true);

    public ClassSet Classes => ClassSet.ArmUse;

    /// <summary>It asks nothing of the other wrist, since it can do without one that it cannot read.</summary>
    public IReadOnlyList<SensorNeed> Sensors { get; } = [OwnNeed, new(OtherWrist, RawSamples: false, Gravity: null) { IsOptional = true }];

    public bool KnowsWalking => true;

    public double RateHz => SummaryRun.StepsPerSecond;

    public ModelContext Context { get; } =
        new(UseNetworks.FramesBefore * UseNetworks.FrameS, (UseNetworks.FramesAfter + 1) * UseNetworks.FrameS, UseNetworks.FrameS);

    public static IModel Load(ModelData data, ClassSet classes) => classes.Names.SequenceEqual(ClassSet.ArmUse.Names)
        ? new UseNetworkModel(UseNetworks.Load(data))
        : throw data.Damaged("its classes are not those of arm use");

    public void Save(ModelData data) => networks.Save(data);

    public IReadOnlyList<Prediction> Predict(Observation observation)
    {
        List<Prediction> predictions = [];
        Predict(observation, predictions);
        return predictions;
    }

    public void Predict(Observation observation, List<Prediction> into)
    {
        SensorCheck.Require(observation, [OwnNeed], Method);
        var own = observation.Sensor(Wrist);
        SensorCheck.RequireQuarterSeconds(own);

        var other = observation.SensorOrNull(OtherWrist) is { } found && IsReadable(found) ? found : null;
        for (int run = 0; run < (own.Summaries?.Count ?? own.Runs.Count); run++)
            PredictRun(own, run, other, into);
    }

    public IReadOnlyList<string> NotesOn(Observation observation) => observation.SensorOrNull(OtherWrist) is { } other && !IsReadable(other)
        ? ["The other wrist was not read: it lacks gravity, the forearm's direction or 8 samples a second."]
        : [];

    public static bool IsReadable(SensorRecording sensor) =>
        sensor is { HasGravity: true, Forearm: not null } && SensorCheck.GivesQuarterSeconds(sensor);

    public static void FillOther(Span<WristStep> steps, double startS, SensorRecording? sensor)
    {
        steps.Clear();
        if (sensor?.Forearm is not { } forearm)
            return;

        foreach (var run in sensor.Summaries ?? [])
            WristSteps.Fill(steps, startS, run, forearm);
        foreach (var run in sensor.Runs)
            WristSteps.Fill(steps, startS, run, forearm);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PredictRun(SensorRecording own, int run, SensorRecording? other, List<Prediction> into)
    {
        const double FrameS = UseNetworks.FrameS;
        var scorer = s_scorer ??= new FrameScorer();
        var (summary, raw) = own.Summaries is { } summaries ? (summaries[run], (SignalRun?)null) : (null, own.Runs[run]);
        var (startS, endS) = summary is null ? (own.Runs[run].StartS, own.Runs[run].EndS) : (summary.StartS, summary.EndS);
        var forearm = own.Forearm.GetValueOrDefault();

        // A last frame is kept if most of its first step was recorded. Otherwise the one before covers it.
        int frames = Math.Max(1, (int)(((endS - startS) / FrameS) + 0.6));
        int blockFrames = FrameScorer.MostFrames - UseNetworks.FramesBefore - UseNetworks.FramesAfter;
        into.EnsureCapacity(into.Count + frames);
        for (int block = 0; block < frames; block += blockFrames)
        {
            int first = Math.Max(0, block - UseNetworks.FramesBefore), end = Math.Min(frames, block + blockFrames);
            int count = Math.Min(frames, end + UseNetworks.FramesAfter) - first;
            double firstS = startS + (first * FrameS);
            var steps = scorer.Own.AsSpan(0, count * StepChannels.StepsPerFrame);
            steps.Clear();
            if (summary is not null)
                WristSteps.Fill(steps, firstS, summary, forearm);
            if (raw is not null)
            {
                WristSteps.Fill(steps, firstS, raw, forearm);
                RhythmChannels.Sway(scorer.Sway.AsSpan(0, count * RhythmChannels.TicksPerFrame), firstS, raw, forearm);
            }

            FillOther(scorer.Other.AsSpan(0, steps.Length), firstS, other);
            scorer.Score(networks, count, hasRawSamples: raw is not null);
            for (int frame = block; frame < end; frame++)
            {
                // A run too short for one step shows nothing.
                var (use, walking) = steps[0].IsRecorded ? scorer.Scores[frame - first] : default;
                string label = use > Threshold ? ClassSet.Functional : ClassSet.NonFunctional;
                double frameEndS = frame + 1 < frames ? startS + ((frame + 1) * FrameS) : endS;
                into.Add(new Prediction(startS + (frame * FrameS), frameEndS, label, use) { IsWalking = walking > Threshold });
            }
        }
    }
}
