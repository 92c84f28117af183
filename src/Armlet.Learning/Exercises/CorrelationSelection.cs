using Armlet.Signals;

namespace Armlet.Learning.Exercises;

/// <summary>Hall's correlation-based feature selection (1999), with Pearson's correlation and a forward search.</summary>
internal static class CorrelationSelection
{
    /// <summary>Hall's stopping rule: so many steps in a row that do not beat the best subset.</summary>
    private const int MostIdleSteps = 5;

    /// <summary>Features that follow the class but not each other. Never empty.</summary>
    public static int[] Select(IReadOnlyList<float[]> rows, IReadOnlyList<int> classes)
    {
        float[][] columns = [.. Enumerable.Range(0, rows[0].Length).Select(feature => rows.Select(row => row[feature]).ToArray())];
        float[] target = [.. classes.Select(value => (float)value)];
        double[] relevance = [.. columns.Select(column => (double)Math.Abs(WindowStatistics.Correlation(column, target)))];
        var overlapWithChosen = new double[columns.Length];
        List<int> chosen = [];
        double relevanceSum = 0, overlapSum = 0, bestMerit = -1;
        int bestCount = 0;
        double Merit(int feature) =>
            (relevanceSum + relevance[feature]) / Math.Sqrt(chosen.Count + 1 + (2 * (overlapSum + overlapWithChosen[feature])));

        while (chosen.Count < Math.Min(columns.Length, bestCount + MostIdleSteps))
        {
            int next = Enumerable.Range(0, columns.Length).Except(chosen).MaxBy(Merit);
            if (Merit(next) > bestMerit + 1e-6)
                (bestMerit, bestCount) = (Merit(next), chosen.Count + 1);
            (relevanceSum, overlapSum) = (relevanceSum + relevance[next], overlapSum + overlapWithChosen[next]);
            chosen.Add(next);
            for (int feature = 0; feature < columns.Length; feature++)
                overlapWithChosen[feature] += Math.Abs(WindowStatistics.Correlation(columns[feature], columns[next]));
        }

        return [.. chosen[..bestCount]];
    }
}
