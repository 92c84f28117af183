namespace Armlet.Models.Trees;

/// <summary>One decision tree. Split 0 is the root; a tree without splits is its only leaf.</summary>
/// <param name="Thresholds">A row goes right when its feature is above the threshold, and otherwise left.</param>
/// <param name="Left">The index of a later split, or the bitwise complement of a leaf's index. So is <paramref name="Right"/>.</param>
/// <param name="Leaves">Leaf after leaf: one log-odds term in a boosted tree, each class's share in a forest's.</param>
internal sealed record Tree(int[] Features, float[] Thresholds, int[] Left, int[] Right, float[] Leaves)
{
    public int Splits => Features.Length;

    public int Root => Splits > 0 ? 0 : ~0;

    public static Tree Constant(float logOdds) => new([], [], [], [], [logOdds]);

    /// <summary>Feature f of the row is at <c>f * stride</c>.</summary>
    public int LeafOf(ReadOnlySpan<float> row, int stride)
    {
        int node = Root;
        while (node >= 0)
            node = row[Features[node] * stride] > Thresholds[node] ? Right[node] : Left[node];
        return ~node;
    }

    /// <summary>True when every node but the root has one parent, which comes before it, and all numbers are usable.</summary>
    public bool IsSound(int featureCount)
    {
        bool IsChild(int child, int parent) => child < 0 ? ~child <= Splits : child > parent && child < Splits;
        return Enumerable.Range(0, Splits).All(split => IsChild(Left[split], split) && IsChild(Right[split], split))
            && Left.Concat(Right).Distinct().Count() == 2 * Splits
            && Array.TrueForAll(Features, feature => feature >= 0 && feature < featureCount)
            && !Array.Exists(Thresholds, float.IsNaN)
            && Array.TrueForAll(Leaves, float.IsFinite);
    }
}
