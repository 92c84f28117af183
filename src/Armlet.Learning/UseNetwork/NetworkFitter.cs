using System.Runtime.CompilerServices;
using Armlet.Models.UseNetwork;

namespace Armlet.Learning.UseNetwork;

/// <summary>Fits a network to a stream of sequences, on one thread so that a seed always gives the same weights.</summary>
internal static class NetworkFitter
{
    private const int Width = FrameNetwork.Width, SequencesPerStep = 12;
    private const float PeakRate = 0.008f, Decay = 0.15f;

    /// <summary>Writes the loss's slope at each logit.</summary>
    private delegate void Loss(TrainingSequence sequence, ReadOnlySpan<float> logits, Span<float> slopes);

    /// <param name="fill">Makes the next example.</param>
    public static float[] FitUse(float[] start, Action<TrainingSequence> fill, int steps, Action<double> report) =>
        Fit(UseNetworks.Use, start, new TrainingSequence(withRhythm: false), fill, UseLoss, steps, report);

    public static float[] FitGate(float[] start, Action<TrainingSequence> fill, int steps, Action<double> report) =>
        Fit(UseNetworks.Gate, start, new TrainingSequence(withRhythm: true), fill, GateLoss, steps, report);

    /// <summary>The rate rises for a twentieth of the steps, and then falls to nothing.</summary>
    public static float RateShare(float done) => Math.Min(20 * done, (1 - done) / 0.95f);

    private static float[] Fit(
        FrameNetwork network, float[] start, TrainingSequence sequence, Action<TrainingSequence> fill, Loss loss, int steps,
        Action<double> report)
    {
        var learner = new NetworkLearner(network, [.. start], TrainingSequence.MostFrames);
        for (int step = 0; step < steps; step++)
        {
            for (int i = 0; i < SequencesPerStep; i++)
            {
                sequence.Clear();
                fill(sequence);
                loss(sequence, learner.Forward(sequence.Rows, sequence.Frames, out var slopes), slopes);
                learner.Backward(sequence.Rows, sequence.Frames);
            }

            float done = (step + 0.5f) / steps;
            learner.Step(PeakRate * RateShare(done), Decay);
            if (step % 50 == 0)
                report(done);
        }

        return learner.Weights;
    }

    /// <summary>Of the cross-entropy.</summary>
    private static float Slope(float logit, bool? target) => target is { } isTrue ? UseNetworks.Probability(logit) - (isTrue ? 1 : 0) : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void GateLoss(TrainingSequence sequence, ReadOnlySpan<float> logits, Span<float> slopes)
    {
        for (int frame = 0, at = 0; frame < sequence.Frames; frame++, at += Width)
        {
            var target = sequence.Targets[frame];
            slopes[at + UseNetworks.Walking] = Slope(logits[at + UseNetworks.Walking], target.Walking);

            // Brushing teeth and writing resemble tremor, so in doubt the gate stays open.
            slopes[at + UseNetworks.Shaken] = (target.Use == true ? 2.5f : 1) * Slope(logits[at + UseNetworks.Shaken], target.Shaken);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void UseLoss(TrainingSequence sequence, ReadOnlySpan<float> logits, Span<float> slopes)
    {
        foreach (var bag in sequence.Bags)
            KeepLikeliest(bag, logits, sequence.Targets);
        for (int frame = 0; frame < sequence.Frames; frame++)
            slopes[frame * Width] = sequence.Targets[frame].Weight * Slope(logits[frame * Width], sequence.Targets[frame].Use);
    }

    private static void KeepLikeliest(FrameBag bag, ReadOnlySpan<float> logits, FrameTarget[] targets)
    {
        Span<float> sorted = stackalloc float[bag.Frames];
        for (int i = 0; i < bag.Frames; i++)
            sorted[i] = logits[(bag.First + i) * Width];
        sorted.Sort();
        float least = sorted[(int)((1 - bag.Share) * bag.Frames)];
        for (int frame = bag.First; frame < bag.First + bag.Frames; frame++)
        {
            if (logits[frame * Width] < least)
                targets[frame] = targets[frame] with { Use = null };
        }
    }
}
