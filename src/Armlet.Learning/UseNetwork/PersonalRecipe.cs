using Armlet.Models;
using Armlet.Models.UseNetwork;
using Armlet.Studies;

namespace Armlet.Learning.UseNetwork;

/// <summary>Fits a detector's use network further. Its gate stays as it is, so walking and tremor are told exactly as before.</summary>
internal sealed class PersonalRecipe(IModel general) : IMethod
{
    private const int Width = FrameNetwork.Width;

    public MethodInfo Info => EverydayRecipe.Method;

    public IModel Fit(TrainingSet training, FitContext context)
    {
        var data = new ModelData();
        general.Save(data);
        var start = UseNetworks.Load(data);
        var draws = new Draws(new Random(context.Seed));
        var visit = new VisitSequences(training.Labelled, draws);
        return visit.LabelledS == 0 ? general : new UseNetworkModel(start with { UseWeights = Fit(start.UseWeights, visit, draws, context) });
    }

    public IModel Load(ModelData data, ClassSet classes) => UseNetworkModel.Load(data, classes);

    private static float[] Fit(float[] start, VisitSequences visit, Draws draws, FitContext context)
    {
        var rehearsal = new Rehearsal(visit, draws);
        var sequence = new TrainingSequence(withRhythm: false);
        var learner = new NetworkLearner(UseNetworks.Use, [.. start], TrainingSequence.MostFrames);
        float[] states = new float[TrainingSequence.MostFrames * Width * UseNetworks.Use.Layers.Count];
        int steps = (int)T.Get("steps", 150), labelled = (int)T.Get("nl", 8), rehearsed = (int)T.Get("nr", 4);
        for (int step = 0; step < steps; step++)
        {
            for (int i = 0; i < labelled + rehearsed; i++)
            {
                sequence.Clear();
                int frames = 6 * ((int)T.Get("short", 6) + draws.Below((int)T.Get("range", 8)));
                if (i < labelled)
                    visit.Fill(sequence, frames);
                else
                    rehearsal.Fill(sequence, frames);
                sequence.Blur(i < labelled ? T.Get("blur", 0.08f) : 0.04f, draws);
                var logits = learner.Forward(sequence.Rows, sequence.Frames, out var slopes);
                if (i < labelled)
                    FollowLabels(sequence, logits, slopes);
                else
                    Follow(UseNetworks.Use.Run(start, sequence.Rows, UseNetworks.Stride, sequence.Frames, states), logits, slopes);
                learner.Backward(sequence.Rows, sequence.Frames);
            }

            float done = (step + 0.5f) / steps;
            learner.Step(T.Get("rate", 0.002f) * Math.Min(20 * done, (1 - done) / 0.95f), decay: 0);
            if (step % 10 == 0)
                context.Report(done);
        }

        context.Report(1);
        return [.. start.Zip(learner.Weights, (before, after) => float.Lerp(before, after, T.Get("blend", 1)))];
    }

    /// <summary>Each sequence counts alike, however little of it is labelled, so that sparse labels are not outweighed.</summary>
    private static void FollowLabels(TrainingSequence sequence, ReadOnlySpan<float> logits, Span<float> slopes)
    {
        int known = sequence.Targets.Take(sequence.Frames).Count(target => target.Use is not null);
        float scale = MathF.Pow(sequence.Frames / (known + 4f), T.Get("dense", 0));
        for (int frame = 0; frame < sequence.Frames; frame++)
        {
            if (sequence.Targets[frame] is { Use: { } isUse } target)
                slopes[frame * Width] = scale * target.Weight * (UseNetworks.Probability(logits[frame * Width]) - (isUse ? 1 : 0));
        }
    }

    private static void Follow(ReadOnlySpan<float> general, ReadOnlySpan<float> logits, Span<float> slopes)
    {
        float weight = T.Get("rw", 1);
        for (int at = 0; at < logits.Length; at += Width)
            slopes[at] = weight * (UseNetworks.Probability(logits[at]) - UseNetworks.Probability(general[at]));
    }
}
