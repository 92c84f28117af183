using System.Numerics.Tensors;

namespace Armlet.Models;

/// <summary>The hidden part of a hidden Markov model, and inference over it (Rabiner and Juang 1986).</summary>
/// <remarks>Evidence comes as log densities, a row of states per frame, since at hundreds of dimensions the densities underflow.</remarks>
/// <param name="transitions">Row by row, from the row's state to the column's. Every probability must be above zero.</param>
internal sealed class MarkovChain(double[] initial, double[] transitions)
{
    /// <summary>Keeps every path possible, so that a movement unlike any in training cannot make the likelihood zero.</summary>
    public const double LeastProbability = 1e-12;

    public double[] Initial { get; } = initial;

    public double[] Transitions { get; } = transitions;

    public int States => Initial.Length;

    /// <summary>The chain that makes these counts, or expected counts, likeliest.</summary>
    public static MarkovChain FromCounts(double[] starts, double[] moves) =>
        new(Shares(starts), [.. moves.Chunk(starts.Length).SelectMany(Shares)]);

    public double LogLikelihood(double[] logDensities) => Forward(logDensities).LogLikelihood;

    /// <summary>Forward-backward: the probability of each state at each frame, given all frames.</summary>
    /// <param name="moves">Where given, the expected number of each transition is added to it.</param>
    public (double[] Probabilities, double LogLikelihood) Posterior(double[] logDensities, double[]? moves = null)
    {
        var (probabilities, evidence, logLikelihood) = Forward(logDensities);
        double[] backward = new double[States], ahead = new double[States], leaving = new double[States];
        Array.Fill(backward, 1);
        for (int frame = (logDensities.Length / States) - 2; frame >= 0; frame--)
        {
            TensorPrimitives.Multiply(Row(evidence, frame + 1), backward, ahead);
            var current = Row(probabilities, frame);
            for (int state = 0; state < States; state++)
            {
                backward[state] = TensorPrimitives.Dot<double>(Row(Transitions, state), ahead);
                if (moves is not null && current[state] > 0)
                {
                    TensorPrimitives.Multiply(Row(Transitions, state), ahead, leaving);
                    TensorPrimitives.MultiplyAdd(leaving, current[state], Row(moves, state), Row(moves, state));
                }

                current[state] *= backward[state];
            }
        }

        return (probabilities, logLikelihood);
    }

    /// <summary>Viterbi: the likeliest sequence of states.</summary>
    public int[] LikeliestPath(double[] logDensities)
    {
        double[] logTransitions = Array.ConvertAll(Transitions, Math.Log), best = Array.ConvertAll(Initial, Math.Log);
        var path = new int[logDensities.Length / States];
        var cameFrom = new int[logDensities.Length];
        TensorPrimitives.Add(best, Row(logDensities, 0), best);
        for (int frame = 1; frame < path.Length; frame++)
        {
            best = BestArrivals(best, logTransitions, cameFrom.AsSpan(frame * States, States));
            TensorPrimitives.Add(best, Row(logDensities, frame), best);
        }

        path[^1] = TensorPrimitives.IndexOfMax<double>(best);
        for (int frame = path.Length - 1; frame > 0; frame--)
            path[frame - 1] = cameFrom[(frame * States) + path[frame]];
        return path;
    }

    private double[] BestArrivals(double[] best, double[] logTransitions, Span<int> cameFrom)
    {
        var arrivals = new double[States];
        Array.Fill(arrivals, double.NegativeInfinity);
        for (int from = 0; from < States; from++)
        {
            for (int to = 0; to < States; to++)
            {
                double score = best[from] + logTransitions[(from * States) + to];
                if (score > arrivals[to])
                    (arrivals[to], cameFrom[to]) = (score, from);
            }
        }

        return arrivals;
    }

    /// <returns>
    /// The state probabilities given the frames so far, and the densities divided by what those frames led one to expect.
    /// </returns>
    private (double[] Filtered, double[] Evidence, double LogLikelihood) Forward(double[] logDensities)
    {
        double[] filtered = new double[logDensities.Length], evidence = new double[logDensities.Length];
        double logLikelihood = 0;
        Initial.CopyTo(filtered, 0);
        for (int frame = 0; frame < logDensities.Length / States; frame++)
        {
            Span<double> current = Row(filtered, frame), densities = Row(evidence, frame);
            for (int from = 0; frame > 0 && from < States; from++)
            {
                if (Row(filtered, frame - 1)[from] is > 0 and var probability)
                    TensorPrimitives.MultiplyAdd(Row(Transitions, from), probability, current, current);
            }

            double peak = RelativeToPeak(Row(logDensities, frame), densities);
            double expected = TensorPrimitives.Dot<double>(current, densities);
            TensorPrimitives.Divide(densities, expected, densities);
            TensorPrimitives.Multiply(current, densities, current);
            logLikelihood += peak + Math.Log(expected);
        }

        return (filtered, evidence, logLikelihood);
    }

    private static double RelativeToPeak(ReadOnlySpan<double> logDensities, Span<double> densities)
    {
        // Far below what any transition could make up for; rounding it to zero avoids slow subnormal arithmetic.
        const double LeastLogRatio = -100;
        double peak = TensorPrimitives.Max(logDensities);
        for (int state = 0; state < densities.Length; state++)
            densities[state] = logDensities[state] - peak < LeastLogRatio ? 0 : Math.Exp(logDensities[state] - peak);
        return peak;
    }

    private static double[] Shares(double[] counts)
    {
        double total = counts.Sum();
        return Array.ConvertAll(counts, count => total > 0 ? Math.Max(count / total, LeastProbability) : 1.0 / counts.Length);
    }

    private Span<double> Row(double[] rows, int row) => rows.AsSpan(row * States, States);
}
