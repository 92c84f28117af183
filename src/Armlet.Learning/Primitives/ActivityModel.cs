using System.Numerics.Tensors;
using Armlet.Learning.Linear;
using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Learning.Primitives;

/// <summary>
/// Turns a model's densities into the features of the logistic regression: each state's share of the frames around a frame.
/// </summary>
/// <param name="Radius">Frames on each side.</param>
/// <param name="Viterbi">Counts the states of the likeliest path, rather than averaging their probabilities.</param>
internal sealed record StateShares(int Radius, bool Viterbi)
{
    public float[][] Of(MarkovChain chain, double[] logDensities)
    {
        double[] probabilities = Viterbi ? PathRows(chain, logDensities) : chain.Posterior(logDensities).Probabilities;
        var shares = new float[probabilities.Length / chain.States][];
        var sum = new double[chain.States];
        for (int frame = 0; frame < shares.Length; frame++)
        {
            int first = Math.Max(0, frame - Radius), end = Math.Min(shares.Length, frame + Radius + 1);
            Array.Clear(sum);
            for (int near = first; near < end; near++)
                TensorPrimitives.Add(sum, probabilities.AsSpan(near * chain.States, chain.States), sum);

            // Rounding keeps slow subnormal numbers out of the regression.
            shares[frame] = Array.ConvertAll(sum, total => total < 1e-9 ? 0 : (float)(total / (end - first)));
        }

        return shares;
    }

    private static double[] PathRows(MarkovChain chain, double[] logDensities)
    {
        var rows = new double[logDensities.Length];
        foreach (var (frame, state) in chain.LikeliestPath(logDensities).Index())
            rows[(frame * chain.States) + state] = 1;
        return rows;
    }
}

/// <summary>One activity's hidden Markov model, and the regression from its states to the primitives.</summary>
internal sealed record ActivityModel(GaussianHmm Hmm, LinearModel Regression)
{
    public static ActivityModel Fit(
        GaussianHmm hmm, IEnumerable<FrameSequence> sequences, StateShares shares, int classes, FitContext context)
    {
        var examples = sequences.SelectMany(sequence => shares.Of(hmm.Chain, hmm.LogDensities(sequence.Frames)).Zip(sequence.Classes));
        return new(hmm, Regress(examples, classes, context));
    }

    public static ActivityModel Load(ModelData data, int width, int classes)
    {
        var hmm = GaussianHmm.Load(data.Part("hmm"), width);
        return new(hmm, LinearModel.Load(data.Part("regression"), hmm.States, classes));
    }

    /// <summary>Fits the labelled rows. A blank row of each class keeps the fit finite where an activity lacks a primitive.</summary>
    public static LinearModel Regress(IEnumerable<(float[] Row, int Class)> examples, int classes, FitContext context)
    {
        var labelled = examples.Where(example => example.Class != LabelGrid.Unlabelled).ToList();
        int width = labelled[0].Row.Length;
        labelled.AddRange(Enumerable.Range(0, classes).Select(label => (new float[width], label)));
        return new LogisticRegression { Cancellation = context.Cancellation }
            .Fit([.. labelled.Select(example => example.Row)], [.. labelled.Select(example => example.Class)], classes);
    }

    public void Save(ModelData data)
    {
        Hmm.Save(data.Part("hmm"));
        Regression.Save(data.Part("regression"));
    }
}
