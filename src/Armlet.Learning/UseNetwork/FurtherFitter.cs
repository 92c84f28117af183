using Armlet.Models.UseNetwork;
using Armlet.Studies;

namespace Armlet.Learning.UseNetwork;

/// <summary>Moves a fitted use network towards new labels, while a <see cref="Rehearsal"/> holds it to its answers elsewhere.</summary>
internal static class FurtherFitter
{
    private const int Width = FrameNetwork.Width, LabelledPerStep = 8, RehearsedPerStep = 4;
    private const float PeakRate = 0.002f, RehearsalWeight = 1.5f, BlurSd = 0.05f;

    /// <summary>Up to a visit's labels, both arms counted. Beyond that the steps grow with the root of the labelled time.</summary>
    private const int LeastSteps = 250, MostSteps = 2000;

    private const double VisitS = 1200;

    /// <param name="arms">One that is listed twice is shown twice as often.</param>
    public static float[] Fit(float[] start, IReadOnlyList<Observation> arms, int seed, Action<double> report)
    {
        var draws = new Draws(new Random(seed));
        var visit = new VisitSequences(arms, draws);
        var rehearsal = new Rehearsal(visit, draws);
        var sequence = new TrainingSequence(withRhythm: false);
        var learner = new NetworkLearner(UseNetworks.Use, [.. start], TrainingSequence.MostFrames);
        float[] states = new float[TrainingSequence.MostFrames * Width * UseNetworks.Use.Layers.Count];
        void Learn(bool isLabelled)
        {
            // Longer than the network looks back. The matrix product is fastest on six frames at a time.
            int frames = 6 * (6 + draws.Below(8));
            sequence.Clear();
            if (isLabelled)
                visit.Fill(sequence, frames);
            else
                rehearsal.Fill(sequence, frames);
            sequence.Blur(BlurSd, draws);
            var logits = learner.Forward(sequence.Rows, sequence.Frames, out var slopes);
            if (isLabelled)
                NetworkFitter.UseLoss(sequence, logits, slopes);
            else
                Imitate(UseNetworks.Use.Run(start, sequence.Rows, UseNetworks.Stride, sequence.Frames, states), logits, slopes);
            learner.Backward(sequence.Rows, sequence.Frames);
        }

        double labelledS = arms.Distinct().SelectMany(arm => arm.Labels).Sum(label => label.DurationS);
        int steps = visit.IsEmpty ? 0 : (int)Math.Clamp(LeastSteps * Math.Sqrt(labelledS / VisitS), LeastSteps, MostSteps);
        for (int step = 0; step < steps; step++)
        {
            float done = (step + 0.5f) / steps;
            if (step % 10 == 0)
                report(done);
            for (int i = 0; i < LabelledPerStep + RehearsedPerStep; i++)
                Learn(isLabelled: i < LabelledPerStep);
            learner.Step(PeakRate * NetworkFitter.RateShare(done), decay: 0);
        }

        report(1);
        return learner.Weights;
    }

    private static void Imitate(ReadOnlySpan<float> general, ReadOnlySpan<float> logits, Span<float> slopes)
    {
        for (int at = 0; at < logits.Length; at += Width)
            slopes[at] = RehearsalWeight * (UseNetworks.Probability(logits[at]) - UseNetworks.Probability(general[at]));
    }
}
