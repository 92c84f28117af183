using Armlet.Models;

namespace Armlet.Learning.GoalDirected;

/// <summary>Standardises features, optionally on a signed logarithmic scale: asinh(value / knee).</summary>
/// <remarks>Jogging shakes a wrist far harder than writing does, so on a linear scale writing and rest look alike.</remarks>
internal sealed class FeatureScaling
{
    private const string Logarithmic = "log";
    private const string Linear = "linear";
    private const float KneeShareOfMedian = 0.1f;
    private const float LeastKnee = 1e-12f;

    /// <summary>Null for the linear scale.</summary>
    private readonly float[]? _knees;
    private readonly Standardizer _standardizer;

    private FeatureScaling(float[]? knees, Standardizer standardizer) => (_knees, _standardizer) = (knees, standardizer);

    public static MethodSetting Setting { get; } =
        new("scale", Logarithmic, "The features' scale before they are standardised. The paper's is linear.", [Logarithmic, Linear]);

    public static FeatureScaling Fit(IReadOnlyList<float[]> rows, string scale)
    {
        float[]? knees = scale == Linear ? null : [.. rows[0].Select((_, feature) => Knee(rows.Select(row => row[feature])))];
        return new(knees, Standardizer.Fit([.. rows.Select(row => Compress(row, knees))]));
    }

    public static FeatureScaling Load(ModelData data, int features)
    {
        float[]? knees = data.Text("scale") == Linear ? null : data.Floats("knees", features);
        return knees is null || knees.All(knee => float.IsFinite(knee) && knee >= LeastKnee)
            ? new(knees, Standardizer.Load(data, features))
            : throw data.Damaged("a feature's knee is not a positive number");
    }

    public void Save(ModelData data)
    {
        data.Put("scale", _knees is null ? Linear : Logarithmic);
        if (_knees is not null)
            data.Put("knees", _knees);
        _standardizer.Save(data);
    }

    /// <summary>Returns a scaled copy.</summary>
    public float[] Apply(float[] row) => _standardizer.Apply(Compress(row, _knees));

    private static float Knee(IEnumerable<float> values)
    {
        float[] sizes = [.. values.Select(MathF.Abs).Where(size => size > 0)];
        Array.Sort(sizes);
        return sizes.Length == 0 ? 1 : MathF.Max(LeastKnee, KneeShareOfMedian * sizes[sizes.Length / 2]);
    }

    private static float[] Compress(float[] row, float[]? knees) =>
        knees is null ? [.. row] : [.. row.Select((value, feature) => MathF.Asinh(value / knees[feature]))];
}
