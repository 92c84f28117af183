using System.Numerics.Tensors;

namespace Armlet.Learning.GoalDirected;

/// <summary>The two stages of Peng, Long and Ding 2005: mRMR ranks candidates, and forward selection picks among them.</summary>
internal static class FeatureSelection
{
    private const int Bins = 10;

    /// <summary>A candidate with less than this share of its variance left unexplained by those chosen repeats them.</summary>
    private const double LeastNewVariance = 1e-4;

    /// <summary>
    /// Takes in turn the feature whose mutual information with the class, less its mean mutual information with those already taken,
    /// is greatest. Features are cut at their deciles. Constant ones are never taken, so fewer than asked for may come back.
    /// </summary>
    /// <param name="columns">By feature, then row.</param>
    public static List<int> Mrmr(IReadOnlyList<float[]> columns, IReadOnlyList<int> classOfRow, int count)
    {
        int[][] binned = [.. columns.Select(Discretise)];
        int[] classes = [.. classOfRow];
        double[] relevance = Array.ConvertAll(binned, feature => MutualInformation(feature, classes));
        var redundancy = new double[binned.Length];
        List<int> chosen = [];
        List<int> open = [.. Enumerable.Range(0, binned.Length).Where(i => binned[i].AsSpan().ContainsAnyExcept(binned[i][0]))];
        while (chosen.Count < count && open.Count > 0)
        {
            int best = open.MaxBy(i => relevance[i] - (redundancy[i] / Math.Max(1, chosen.Count)));
            chosen.Add(best);
            open.Remove(best);
            foreach (int i in open)
                redundancy[i] += MutualInformation(binned[i], binned[best]);
        }

        return chosen;
    }

    /// <summary>Takes in turn the candidate that most lowers the error of a least-squares fit to the classes.</summary>
    public static List<int> Forward(IReadOnlyList<float[]> columns, IReadOnlyList<int> candidates, IReadOnlyList<int> classOfRow, int count)
    {
        double[][] targets = [.. classOfRow.Distinct().Select(label => CentredUnit(classOfRow.Select(known => known == label ? 1f : 0)))];
        var open = candidates.Select(i => (Index: i, Residual: CentredUnit(columns[i]))).ToList();
        List<int> chosen = [];
        while (chosen.Count < count && open.Count > 0)
        {
            var best = open.MaxBy(item => targets.Sum(target => Math.Pow(TensorPrimitives.CosineSimilarity(item.Residual, target), 2)));
            chosen.Add(best.Index);
            open.Remove(best);
            double size = TensorPrimitives.SumOfSquares(best.Residual);
            foreach (var (_, residual) in open)
                TensorPrimitives.MultiplyAdd(best.Residual, -TensorPrimitives.Dot(residual, best.Residual) / size, residual, residual);
            open.RemoveAll(item => TensorPrimitives.SumOfSquares(item.Residual) < LeastNewVariance);
        }

        return chosen;
    }

    /// <summary>In nats, between two variables that count from 0.</summary>
    public static double MutualInformation(int[] first, int[] second)
    {
        int rows = first.Max() + 1, columns = second.Max() + 1;
        var joint = new int[rows * columns];
        for (int i = 0; i < first.Length; i++)
            joint[(first[i] * columns) + second[i]]++;

        double[] rowSums = new double[rows], columnSums = new double[columns];
        foreach (var (cell, count) in joint.Index())
        {
            rowSums[cell / columns] += count;
            columnSums[cell % columns] += count;
        }

        double IfIndependent(int cell) => rowSums[cell / columns] * columnSums[cell % columns] / first.Length;
        return joint.Select((count, cell) => count == 0 ? 0 : count * Math.Log(count / IfIndependent(cell))).Sum() / first.Length;
    }

    /// <summary>A value's bin is the number of deciles below it.</summary>
    private static int[] Discretise(float[] column)
    {
        float[] sorted = [.. column];
        Array.Sort(sorted);
        var bins = new int[column.Length];
        for (int decile = 1; decile < Bins; decile++)
        {
            float edge = sorted[(int)((long)decile * (sorted.Length - 1) / Bins)];
            for (int i = 0; i < bins.Length; i++)
                bins[i] += column[i] > edge ? 1 : 0;
        }

        return bins;
    }

    private static double[] CentredUnit(IEnumerable<float> values)
    {
        double[] vector = [.. values.Select(value => (double)value)];
        TensorPrimitives.Subtract(vector, vector.Average(), vector);
        TensorPrimitives.Divide(vector, TensorPrimitives.Norm(vector), vector);
        return vector;
    }
}
