namespace Armlet.Learning.GoalDirected;

/// <summary>The threshold at which the geometric mean of sensitivity and specificity is greatest.</summary>
internal static class GeometricMeanThreshold
{
    /// <summary>Midway between the two scores that it separates. Null where no threshold finds some of both classes.</summary>
    public static double? Of(IEnumerable<(float Score, bool IsPositive)> cases)
    {
        var sorted = cases.OrderBy(item => item.Score).ToList();
        long truePositives = sorted.Count(item => item.IsPositive), trueNegatives = 0, bestProduct = 0;
        double? threshold = null;
        for (int i = 0; i + 1 < sorted.Count; i++)
        {
            (truePositives, trueNegatives) = sorted[i].IsPositive ? (truePositives - 1, trueNegatives) : (truePositives, trueNegatives + 1);
            if (sorted[i].Score < sorted[i + 1].Score && truePositives * trueNegatives > bestProduct)
                (bestProduct, threshold) = (truePositives * trueNegatives, ((double)sorted[i].Score + sorted[i + 1].Score) / 2);
        }

        return threshold;
    }
}
