using System.Globalization;
using System.Numerics;
using Armlet.Preparation.Forearms;

namespace Armlet.Wearing;

/// <summary>
/// Fits the forearm's network by AdamW. Each example is a few moments from one minute of one wrist, whose mean scores must pick the
/// direction. So it learns what a single activity shows, and cannot count on a walk somewhere in the recording.
/// </summary>
internal static class ForearmFitting
{
    private const int Networks = 3, UnitsEach = 16, Rounds = 1200, Examples = 24, Moments = 8, NeighbourSteps = 240;
    private const float LearningRate = 0.02f, Decay = 0.02f;

    /// <summary>Several small networks side by side, as one whose score is their mean.</summary>
    public static ForearmNetwork Fit(IReadOnlyList<KnownWrist> wrists)
    {
        float[] weights = [.. Enumerable.Range(1, Networks).SelectMany(seed => FitOne(wrists, new Random(seed)))];
        for (int last = ForearmNetwork.PerUnit - 1; last < weights.Length; last += ForearmNetwork.PerUnit)
            weights[last] /= Networks;
        return new ForearmNetwork(weights);
    }

    public static IEnumerable<string> Lines(ForearmNetwork network) => network.Weights.Chunk(ForearmNetwork.PerUnit)
        .Select(unit => string.Join(' ', unit.Select(weight => weight.ToString("0.####", CultureInfo.InvariantCulture))));

    private static float[] FitOne(IReadOnlyList<KnownWrist> wrists, Random random)
    {
        // Each set counts alike, but for one of a single wearer and one of walking alone.
        KnownWrist[][] sets = [.. wrists.GroupBy(wrist => wrist.Set)
            .SelectMany(set => Enumerable.Repeat(set.ToArray(), set.Key is "journeys" or "street-walks" or "both-arms-gait" ? 1 : 2))];
        float[] weights = [.. Enumerable.Range(0, UnitsEach * ForearmNetwork.PerUnit).Select(_ => 0.6f * (random.NextSingle() - 0.5f))];
        float[] gradient = new float[weights.Length], momentum = new float[weights.Length], power = new float[weights.Length];
        for (int round = 0; round < Rounds; round++)
        {
            Array.Clear(gradient);
            for (int example = 0; example < Examples; example++)
            {
                var set = sets[random.Next(sets.Length)];
                var wrist = set[random.Next(set.Length)];
                int first = random.Next(wrist.Cues.Count);
                Vector3[][] moments =
                    [.. Enumerable.Range(0, Moments).Select(_ => wrist.Cues[(first + random.Next(NeighbourSteps)) % wrist.Cues.Count])];
                AddGradient(new ForearmNetwork(weights), moments, wrist, gradient);
            }

            float rate = LearningRate * Math.Min(1, 2 * (1 - ((float)round / Rounds))) * Math.Min(1, (round + 1) / 30f);
            for (int i = 0; i < weights.Length; i++)
            {
                momentum[i] = (0.9f * momentum[i]) + (0.1f * gradient[i]);
                power[i] = (0.99f * power[i]) + (0.01f * gradient[i] * gradient[i]);
                weights[i] -= rate * ((momentum[i] / (MathF.Sqrt(power[i]) + 1e-7f)) + (Decay * weights[i]));
            }
        }
        return weights;
    }

    /// <summary>Of the cross-entropy of the six directions.</summary>
    private static void AddGradient(ForearmNetwork network, Vector3[][] moments, KnownWrist wrist, float[] gradient)
    {
        var scores = moments.Aggregate(default(DirectionScores), (sum, cues) => sum + network.Score(cues)) * (1f / Moments);
        var odds = new DirectionScores(Vector3.Exp(scores.Forward), Vector3.Exp(scores.Backward));
        var truth = Vector3.Zero.WithElement(wrist.Forearm.Axis, -1);
        var error = (odds * (1 / Vector3.Sum(odds.Forward + odds.Backward)))
            + (wrist.Forearm.Sign > 0 ? new DirectionScores(truth, default) : new DirectionScores(default, truth));
        foreach (var cues in moments)
        {
            for (int first = 0; first < gradient.Length; first += ForearmNetwork.PerUnit)
                AddUnit(network.Weights.AsSpan(first, ForearmNetwork.PerUnit), cues, error, gradient.AsSpan(first, ForearmNetwork.PerUnit));
        }
    }

    private static void AddUnit(ReadOnlySpan<float> unit, Vector3[] cues, DirectionScores error, Span<float> gradient)
    {
        var (signed, unsigned) = ForearmNetwork.Inputs(unit, cues);
        var forward = Vector3.GreaterThan(unsigned + signed, Vector3.Zero) & error.Forward;
        var backward = Vector3.GreaterThan(unsigned - signed, Vector3.Zero) & error.Backward;
        gradient[^1] += Vector3.Dot(forward, unsigned + signed) + Vector3.Dot(backward, unsigned - signed);
        gradient[^2] += unit[^1] * Vector3.Sum(forward + backward);
        for (int cue = 0; cue < ForearmCues.Count; cue++)
            gradient[cue] += unit[^1] * Vector3.Dot(cue < ForearmCues.Signed ? forward - backward : forward + backward, cues[cue]);
    }
}
