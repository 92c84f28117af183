using System.Numerics.Tensors;
using Armlet.Models;

namespace Armlet.Learning.GoalDirected.Windows;

/// <summary>Standardises features or channels, optionally on a signed logarithmic scale: asinh(value / knee).</summary>
/// <remarks>Jogging shakes a wrist a hundred times harder than writing does, so on a linear scale writing and rest look alike.</remarks>
internal sealed class InputScaling
{
    private const string Logarithmic = "log";
    private const float KneeShareOfMedian = 0.1f;
    private const float LeastKnee = 1e-12f;
    private const int MostSampledRows = 4096;

    /// <summary>Null for the linear scale.</summary>
    private readonly float[]? _knees;
    private readonly Standardizer _standardizer;

    private InputScaling(float[]? knees, Standardizer standardizer) => (_knees, _standardizer) = (knees, standardizer);

    public static MethodSetting Setting { get; } =
        new("scale", Logarithmic, "The inputs' scale before they are standardised. The paper's is linear.", [Logarithmic, "linear"]);

    /// <param name="rows">Each has the same number of values for each feature in turn.</param>
    public static InputScaling Fit(IReadOnlyList<float[]> rows, int features, string scale)
    {
        if (scale != Logarithmic)
            return new(null, Standardizer.Fit(rows, features));

        int count = Math.Min(rows.Count, MostSampledRows), samples = rows[0].Length / features;
        float[][] sampled = [.. Enumerable.Range(0, count).Select(i => rows[(int)((long)i * rows.Count / count)])];
        float[] knees = [.. Enumerable.Range(0, features).Select(feature => Knee(sampled.Select(row => row[feature * samples])))];
        return new(knees, Standardizer.Fit([.. sampled.Select(row => Compress(row, knees))], features));
    }

    public static InputScaling Load(ModelData data, int features)
    {
        float[]? knees = data.Text("scale") == Logarithmic ? data.Floats("knees", features) : null;
        return knees is null || knees.All(knee => float.IsFinite(knee) && knee >= LeastKnee)
            ? new(knees, Standardizer.Load(data, features))
            : throw data.Damaged("an input's scale is not a positive number");
    }

    public void Save(ModelData data)
    {
        data.Put("scale", _knees is null ? "linear" : Logarithmic);
        if (_knees is not null)
            data.Put("knees", _knees);
        _standardizer.Save(data);
    }

    /// <summary>Returns a scaled copy.</summary>
    public float[] Apply(float[] row) => _standardizer.Apply(_knees is null ? [.. row] : Compress(row, _knees));

    private static float Knee(IEnumerable<float> values)
    {
        float[] sizes = [.. values.Select(MathF.Abs).Where(size => size > 0).Order()];
        return sizes.Length == 0 ? 1 : MathF.Max(LeastKnee, KneeShareOfMedian * sizes[sizes.Length / 2]);
    }

    private static float[] Compress(float[] row, float[] knees)
    {
        var compressed = new float[row.Length];
        int samples = row.Length / knees.Length;
        for (int feature = 0; feature < knees.Length; feature++)
            TensorPrimitives.Divide(row.AsSpan(feature * samples, samples), knees[feature], compressed.AsSpan(feature * samples));
        TensorPrimitives.Asinh(compressed, compressed);
        return compressed;
    }
}
