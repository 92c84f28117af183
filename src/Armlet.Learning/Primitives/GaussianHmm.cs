using System.Numerics.Tensors;
using Armlet.Models;

namespace Armlet.Learning.Primitives;

/// <summary>A hidden Markov model whose states each emit frames from a Gaussian with a diagonal covariance.</summary>
/// <param name="means">State after state, as are <paramref name="deviations"/>.</param>
/// <param name="evidenceWeight">
/// The power to which densities are raised; 1 in the textbook model. Frames overlap and descriptors repeat one another, so at full
/// weight each frame would seem certain and the transitions would count for nothing.
/// </param>
internal sealed class GaussianHmm(MarkovChain chain, float[] means, float[] deviations, double evidenceWeight)
{
    public const int MostStates = 500;

    private readonly float[] _precisions = Array.ConvertAll(deviations, deviation => 1 / deviation);

    private readonly double[] _logPeaks =
        [.. deviations.Chunk(means.Length / chain.States)
            .Select(state => state.Sum(deviation => -Math.Log(deviation * Math.Sqrt(Math.Tau))))];

    public MarkovChain Chain => chain;

    public int States => chain.States;

    public int Width => means.Length / States;

    public static GaussianHmm Load(ModelData data, int width)
    {
        int states = data.Integer("states", 1, MostStates);
        double[] initial = data.Doubles("initial", states), transitions = data.Doubles("transitions", states * states);
        float[] means = data.Floats("means", states * width), deviations = data.Floats("deviations", states * width);
        bool isSound = initial.Concat(transitions).All(probability => probability is >= MarkovChain.LeastProbability and <= 1)
            && means.All(float.IsFinite) && deviations.All(deviation => float.IsNormal(deviation) && deviation > 0);
        return isSound
            ? new(new MarkovChain(initial, transitions), means, deviations, data.Number("evidence-weight", 0, 1))
            : throw data.Damaged("a state of the hidden Markov model is impossible");
    }

    public void Save(ModelData data)
    {
        data.Put("states", States);
        data.Put("initial", chain.Initial);
        data.Put("transitions", chain.Transitions);
        data.Put("means", means);
        data.Put("deviations", deviations);
        data.Put("evidence-weight", evidenceWeight);
    }

    /// <summary>A row of states for each frame.</summary>
    /// <param name="isPossible">Of a frame and a state. By default all are.</param>
    public double[] LogDensities(IReadOnlyList<float[]> frames, Func<int, int, bool>? isPossible = null)
    {
        var logDensities = new double[frames.Count * States];
        var offsets = new float[Width];
        for (int frame = 0; frame < frames.Count; frame++)
        {
            for (int state = 0; state < States; state++)
            {
                logDensities[(frame * States) + state] =
                    isPossible?.Invoke(frame, state) == false ? double.NegativeInfinity : LogDensity(frames[frame], state, offsets);
            }
        }

        return logDensities;
    }

    private double LogDensity(float[] frame, int state, float[] offsets)
    {
        TensorPrimitives.Subtract(frame, means.AsSpan(state * offsets.Length, offsets.Length), offsets);
        TensorPrimitives.Multiply(offsets, _precisions.AsSpan(state * offsets.Length, offsets.Length), offsets);
        return evidenceWeight * (_logPeaks[state] - (TensorPrimitives.SumOfSquares(offsets) / 2.0));
    }
}
