using Armlet.Models;
using Armlet.Signals;

namespace Armlet.Learning.Exercises;

/// <summary>Lee's first module: K nearest neighbours on each of two series decide between control, no feedback and feedback.</summary>
internal sealed class NeighbourVote
{
    /// <summary>Fewer give no spread of distances.</summary>
    private const int LeastControls = 3;

    private readonly DtwIndex[] _indexes;
    private readonly Cluster[] _clusters;

    /// <summary>For each series, the control cluster's mean distance plus two SD. Empty without that cluster.</summary>
    private readonly double[] _boundaries;

    private NeighbourVote(DtwIndex[] indexes, Cluster[] clusters, double[] boundaries) =>
        (_indexes, _clusters, _boundaries) = (indexes, clusters, boundaries);

    public bool HasControlCluster => _boundaries.Length > 0;

    public bool KnowsFeedback => _clusters.Contains(Cluster.Feedback);

    /// <summary>K: a tenth of the training set.</summary>
    public int NeighbourCount => Math.Max(1, (_clusters.Length + 5) / 10);

    public static NeighbourVote Fit(IReadOnlyList<DtwExample> examples, int band)
    {
        DtwIndex[] indexes =
            [.. Enumerable.Range(0, MagnitudeSeries.Channels)
                .Select(channel => new DtwIndex([.. examples.Select(one => one.Series[channel])], band))];
        Cluster[] clusters = [.. examples.Select(one => one.Cluster)];
        return clusters.Count(cluster => cluster == Cluster.Control) < LeastControls
            ? new(indexes, [.. clusters.Select(cluster => cluster == Cluster.Control ? Cluster.NoFeedback : cluster)], [])
            : new(indexes, clusters, [.. indexes.Select(index => Boundary(Controls(index, clusters), band))]);
    }

    public static NeighbourVote Load(ModelData data)
    {
        Cluster[] clusters = [.. data.Integers("clusters").Select(cluster => (Cluster)cluster)];
        float[] values = data.Floats("series", MagnitudeSeries.Channels * clusters.Length * MagnitudeSeries.Points);
        double[] boundaries = data.Doubles("boundaries", clusters.Contains(Cluster.Control) ? MagnitudeSeries.Channels : 0);
        if (clusters.Length == 0 || !clusters.All(Enum.IsDefined)
            || !values.All(value => value is >= 0 and < 1e6f) || !boundaries.All(double.IsFinite))
        {
            throw data.Damaged("its stored repetitions are not sound");
        }

        int band = data.Integer("band", 0, MagnitudeSeries.Points);
        var channels = values.Chunk(MagnitudeSeries.Points).Chunk(clusters.Length);
        return new([.. channels.Select(series => new DtwIndex(series, band))], clusters, boundaries);
    }

    /// <summary>
    /// The sigmoid weight of a class with this share of the two. The paper asks for weights that fall as the share rises; the sign in
    /// its exponent is taken to match.
    /// </summary>
    public static double Weight(double share) => 1 / (1 + Math.Exp(share - 0.5));

    public void Save(ModelData data)
    {
        data.Put("band", _indexes[0].Band);
        data.Put("clusters", _clusters.Select(cluster => (int)cluster).ToArray());
        data.Put("series", _indexes.SelectMany(index => index.Series).SelectMany(series => series).ToArray());
        data.Put("boundaries", _boundaries);
    }

    /// <summary>The cluster, and its share of the vote.</summary>
    public (Cluster Cluster, double Share) Classify(float[][] series)
    {
        var neighbours = Neighbours(series, NeighbourCount);
        // Nearer than controls usually are to each other is inside too, so only the upper side of the boundary is tested.
        int inside = neighbours.Count(one => one.Cluster == Cluster.Control && one.Distance <= _boundaries[one.Channel]);
        if (2 * inside > neighbours.Count)
            return (Cluster.Control, (double)inside / neighbours.Count);

        // The paper leaves open a repetition outside the cluster whose neighbours are all controls. The nearest others then vote.
        if (neighbours.TrueForAll(one => one.Cluster == Cluster.Control))
        {
            neighbours = [.. Neighbours(series, _clusters.Length).Where(one => one.Cluster != Cluster.Control)
                .GroupBy(one => one.Channel).SelectMany(channel => channel.Take(NeighbourCount))];
        }

        double patients = _clusters.Count(cluster => cluster != Cluster.Control);
        double Votes(Cluster cluster) =>
            Weight(_clusters.Count(one => one == cluster) / patients) * neighbours.Count(one => one.Cluster == cluster);
        double feedback = Votes(Cluster.Feedback), none = Votes(Cluster.NoFeedback);
        return feedback > none
            ? (Cluster.Feedback, feedback / (feedback + none))
            : (Cluster.NoFeedback, none > 0 ? none / (feedback + none) : 0.5);
    }

    /// <summary>For each series. Without controls it is the same for every repetition, and so is never selected as a feature.</summary>
    public float[] MeanDistancesFromControls(float[][] series) =>
    [
        .. _indexes.Select((index, channel) =>
            (float)Controls(index, _clusters).Select(control => Dtw.Distance(series[channel], control, index.Band))
                .DefaultIfEmpty().Average()),
    ];

    private static List<float[]> Controls(DtwIndex index, Cluster[] clusters) =>
        [.. index.Series.Where((_, i) => clusters[i] == Cluster.Control)];

    private static double Boundary(List<float[]> controls, int band)
    {
        double[] distances = [.. controls.SelectMany((first, i) => controls.Take(i).Select(second => Dtw.Distance(first, second, band)))];
        return (Statistics.Mean(distances) + (2 * Statistics.StandardDeviation(distances))).GetValueOrDefault();
    }

    private List<(int Channel, Cluster Cluster, double Distance)> Neighbours(float[][] series, int count) =>
    [
        .. _indexes.SelectMany((index, channel) =>
            index.Nearest(series[channel], count).Select(found => (channel, _clusters[found.Index], found.Distance))),
    ];
}
