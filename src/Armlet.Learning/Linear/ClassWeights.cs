namespace Armlet.Learning.Linear;

/// <summary>Weights that make every class count alike, however rare.</summary>
internal static class ClassWeights
{
    /// <summary>For each class, a weight inverse to its count; 0 for an absent class. The rows' weights average 1.</summary>
    public static float[] Balanced(IReadOnlyList<int> classOfRow, int classes)
    {
        var counts = new int[classes];
        foreach (int label in classOfRow)
            counts[label]++;
        int present = counts.Count(count => count > 0);
        return Array.ConvertAll(counts, count => count == 0 ? 0 : (float)classOfRow.Count / present / count);
    }

    public static float[] BalancedRows(IReadOnlyList<int> classOfRow, int classes)
    {
        float[] weights = Balanced(classOfRow, classes);
        return [.. classOfRow.Select(label => weights[label])];
    }
}
