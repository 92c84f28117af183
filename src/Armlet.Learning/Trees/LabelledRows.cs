namespace Armlet.Learning.Trees;

/// <summary>Rows of finite features, each with the index of its class.</summary>
/// <param name="Weights">Null for equal weights. Keep their mean near 1: regularisation is measured against them.</param>
internal sealed record LabelledRows(IReadOnlyList<float[]> Features, IReadOnlyList<int> Classes, IReadOnlyList<float>? Weights = null)
{
    public int Count => Features.Count;

    public int FeatureCount => Features[0].Length;

    public float Weight(int row) => Weights?[row] ?? 1;
}
