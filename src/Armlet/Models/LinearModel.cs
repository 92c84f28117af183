using System.Numerics.Tensors;

namespace Armlet.Models;

/// <summary>A fitted logistic regression. Two classes have one row of weights, that of the second; more have a row each.</summary>
/// <param name="weights">Row after row.</param>
internal sealed class LinearModel(float[] weights, float[] intercepts)
{
    public IReadOnlyList<float> Weights => weights;

    public IReadOnlyList<float> Intercepts => intercepts;

    public int Features => weights.Length / intercepts.Length;

    public int Classes => Math.Max(2, intercepts.Length);

    public static int RowsFor(int classes) => classes == 2 ? 1 : classes;

    public static LinearModel Load(ModelData data, int features, int classes)
    {
        float[] weights = data.Floats("weights", RowsFor(classes) * features), intercepts = data.Floats("intercepts", RowsFor(classes));
        return weights.Concat(intercepts).All(float.IsFinite) ? new(weights, intercepts) : throw data.Damaged("a weight is not a number");
    }

    public void Save(ModelData data)
    {
        data.Put("weights", weights);
        data.Put("intercepts", intercepts);
    }

    public float[] Probabilities(ReadOnlySpan<float> features)
    {
        Span<double> scores = stackalloc double[Classes];
        LogProbabilities(features, scores);
        var probabilities = new float[Classes];
        for (int i = 0; i < probabilities.Length; i++)
            probabilities[i] = (float)Math.Exp(scores[i]);
        return probabilities;
    }

    /// <param name="result">One place for each class.</param>
    public void LogProbabilities(ReadOnlySpan<float> features, Span<double> result)
    {
        int first = Classes - intercepts.Length, width = Features;
        result[0] = 0;
        for (int row = 0; row < intercepts.Length; row++)
            result[first + row] = (double)intercepts[row] + TensorPrimitives.Dot(weights.AsSpan(row * width, width), features);

        double largest = TensorPrimitives.Max<double>(result), sum = 0;
        foreach (double score in result)
            sum += Math.Exp(score - largest);
        TensorPrimitives.Subtract(result, largest + Math.Log(sum), result);
    }
}
