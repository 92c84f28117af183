namespace Armlet.Learning.Exercises;

/// <summary>Chooses how far DTW may warp. Too wide a band warps away the very differences of pace and hold that need feedback.</summary>
internal static class WarpingBand
{
    /// <summary>The customary tenth of the length.</summary>
    private const int Usual = MagnitudeSeries.Points / 10;

    /// <summary>People are dealt into this many groups at most, which bounds the cost in a large study.</summary>
    private const int MostFolds = 5;

    /// <summary>The usual one first, so that it wins a tie.</summary>
    private static readonly int[] s_candidates = [Usual, Usual / 2, Usual / 5, 2 * Usual];

    /// <summary>In points: the band that best tells held-out training people's need of feedback.</summary>
    public static int Learn(IReadOnlyList<DtwExample> examples, CancellationToken cancellation)
    {
        var people = examples.Select(example => example.Participant).Distinct().Order(StringComparer.Ordinal).ToList();
        var folds = examples.GroupBy(example => people.IndexOf(example.Participant) % MostFolds).ToList();
        return folds.Count < 2 ? Usual : s_candidates.MaxBy(band => folds.Sum(heldOut =>
        {
            cancellation.ThrowIfCancellationRequested();
            var vote = NeighbourVote.Fit([.. folds.Where(fold => fold != heldOut).SelectMany(fold => fold)], band);
            return heldOut.Count(one => vote.Classify(one.Series).Cluster == Cluster.Feedback == (one.Cluster == Cluster.Feedback));
        }));
    }
}
