namespace Armlet.Models.Trees;

/// <summary>Trees as a model file holds them: end to end in a few flat arrays.</summary>
internal static class TreeArrays
{
    public static void Save(ModelData data, IReadOnlyList<Tree> trees)
    {
        data.Put("splits", trees.Select(tree => tree.Splits).ToArray());
        data.Put("features", trees.SelectMany(tree => tree.Features).ToArray());
        data.Put("thresholds", trees.SelectMany(tree => tree.Thresholds).ToArray());
        data.Put("left", trees.SelectMany(tree => tree.Left).ToArray());
        data.Put("right", trees.SelectMany(tree => tree.Right).ToArray());
        data.Put("leaves", trees.SelectMany(tree => tree.Leaves).ToArray());
    }

    public static IReadOnlyList<Tree> Load(ModelData data, int featureCount, int valuesPerLeaf)
    {
        int[] splits = data.Integers("splits"), features = data.Integers("features");
        int[] left = data.Integers("left", features.Length), right = data.Integers("right", features.Length);
        float[] thresholds = data.Floats("thresholds", features.Length), leaves = data.Floats("leaves");
        if (splits.Length == 0 || splits.Min() < 0 || splits.Sum(count => (long)count) != features.Length
            || leaves.Length != ((long)features.Length + splits.Length) * valuesPerLeaf)
        {
            throw data.Damaged("the sizes of its trees do not add up");
        }

        var trees = new Tree[splits.Length];
        for (int i = 0, first = 0; i < trees.Length; first += splits[i++])
        {
            Range nodes = first..(first + splits[i]);
            float[] values = leaves.AsSpan((first + i) * valuesPerLeaf, (splits[i] + 1) * valuesPerLeaf).ToArray();
            trees[i] = new Tree(features[nodes], thresholds[nodes], left[nodes], right[nodes], values);
            if (!trees[i].IsSound(featureCount) || (valuesPerLeaf > 1 && Array.Exists(values, share => share is < 0 or > 1)))
                throw data.Damaged("one of its trees is malformed");
        }

        return trees;
    }
}
