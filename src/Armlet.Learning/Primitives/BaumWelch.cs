using System.Numerics.Tensors;
using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Learning.Primitives;

/// <summary>Frames in a row, each with its class or <see cref="LabelGrid.Unlabelled"/>.</summary>
internal sealed record FrameSequence(float[][] Frames, int[] Classes);

/// <summary>Expectation-maximisation for a <see cref="GaussianHmm"/> on standardised frames.</summary>
internal sealed class BaumWelch(int states, int width, double evidenceWeight)
{
    /// <summary>
    /// Of the overall variance. A narrower state would fit the training people alone, or collapse on a constant descriptor.
    /// </summary>
    private const double LeastVariance = 0.25;

    private const double NegligibleProbability = 1e-9;

    /// <summary>The first model, from a guess at each frame's state; below 0 where there is none.</summary>
    public GaussianHmm Start(IEnumerable<(FrameSequence Sequence, int[] States)> guesses)
    {
        // Every start and move is counted once beforehand, as one that begins impossible stays so.
        var totals = new Totals(states, width);
        Array.Fill(totals.Starts, 1);
        Array.Fill(totals.Moves, 1);
        foreach (var (sequence, path) in guesses)
        {
            for (int frame = 0; frame < path.Length; frame++)
            {
                if (path[frame] < 0)
                    continue;
                totals.Add(sequence.Frames[frame], state => state == path[frame] ? 1 : 0);
                if (frame > 0 && path[frame - 1] >= 0)
                    totals.Moves[(path[frame - 1] * states) + path[frame]]++;
            }
        }

        return totals.Likeliest(evidenceWeight);
    }

    /// <summary>One round. The new model is at least as likely as the old.</summary>
    /// <param name="classOfState">Where given, a labelled frame can only be in a state of its class.</param>
    /// <returns>The new model, and the log-likelihood of the old one.</returns>
    public (GaussianHmm Model, double LogLikelihood) Improve(
        GaussianHmm model, IEnumerable<FrameSequence> sequences, int[]? classOfState = null)
    {
        var totals = new Totals(states, width);
        double logLikelihood = 0;
        foreach (var (frames, classes) in sequences)
        {
            bool IsPossible(int frame, int state) =>
                classOfState is null || classes[frame] == LabelGrid.Unlabelled || classes[frame] == classOfState[state];
            var posterior = model.Chain.Posterior(model.LogDensities(frames, IsPossible), totals.Moves);
            logLikelihood += posterior.LogLikelihood;
            TensorPrimitives.Add(totals.Starts, posterior.Probabilities.AsSpan(0, states), totals.Starts);
            for (int frame = 0; frame < frames.Length; frame++)
                totals.Add(frames[frame], state => posterior.Probabilities[(frame * states) + state]);
        }

        return (totals.Likeliest(evidenceWeight), logLikelihood);
    }

    private sealed class Totals(int states, int width)
    {
        private readonly double[] _occupancy = new double[states];

        // Each holds the values and then their squares.
        private readonly double[][] _moments = [.. Enumerable.Range(0, states).Select(_ => new double[2 * width])];
        private readonly double[] _frame = new double[2 * width];

        public double[] Starts { get; } = new double[states];

        public double[] Moves { get; } = new double[states * states];

        public void Add(float[] frame, Func<int, double> probabilityOfState)
        {
            var values = _frame.AsSpan(0, width);
            TensorPrimitives.ConvertChecked<float, double>(frame, values);
            TensorPrimitives.Multiply(values, values, _frame.AsSpan(width));
            for (int state = 0; state < states; state++)
            {
                if (probabilityOfState(state) is > NegligibleProbability and var probability)
                {
                    _occupancy[state] += probability;
                    TensorPrimitives.MultiplyAdd(_frame, probability, _moments[state], _moments[state]);
                }
            }
        }

        /// <summary>A state that no frame is in becomes the standard normal.</summary>
        public GaussianHmm Likeliest(double evidenceWeight)
        {
            float[] means = new float[states * width], deviations = new float[states * width];
            for (int i = 0; i < means.Length; i++)
            {
                var (state, descriptor) = Math.DivRem(i, width);
                double frames = _occupancy[state], mean = frames > 0 ? _moments[state][descriptor] / frames : 0;
                double variance = frames > 0 ? (_moments[state][width + descriptor] / frames) - (mean * mean) : 1;
                (means[i], deviations[i]) = ((float)mean, (float)Math.Sqrt(Math.Max(LeastVariance, variance)));
            }

            return new(MarkovChain.FromCounts(Starts, Moves), means, deviations, evidenceWeight);
        }
    }
}
