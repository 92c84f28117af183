using System.Numerics.Tensors;

namespace Armlet.Learning.Tasks;

/// <summary>An example that lies <paramref name="Share"/> of the way from one original to another of its class.</summary>
internal readonly record struct Blend(int From, int To, float Share)
{
    public static Blend Original(int index) => new(index, index, 0);

    public float[] Of(Func<int, float[]> original)
    {
        if (From == To)
            return original(From);

        float[] from = original(From), blended = new float[from.Length];
        TensorPrimitives.Lerp(from, original(To), Share, blended);
        return blended;
    }
}

/// <summary>Balances classes by SMOTE (Chawla 2002), then removes examples by edited nearest neighbours (Batista 2004).</summary>
internal static class SmoteEnn
{
    private const int BlendNeighbours = 5;
    private const int EditNeighbours = 3;

    /// <summary>The originals, then enough blends of near neighbours to make each class as large as the largest.</summary>
    public static List<Blend> Oversample(IReadOnlyList<float[]> points, IReadOnlyList<int> labels, Random random)
    {
        var examples = Enumerable.Range(0, points.Count).Select(Blend.Original).ToList();
        var classes = Enumerable.Range(0, points.Count).GroupBy(index => labels[index]).Select(members => members.ToArray()).ToList();
        int largest = classes.Max(members => members.Length);
        foreach (int[] members in classes.Where(members => members.Length > 1 && members.Length < largest))
        {
            int[][] neighbours = Nearest([.. members.Select(index => points[index])], BlendNeighbours);
            for (int count = members.Length; count < largest; count++)
            {
                int from = random.Next(members.Length), to = neighbours[from][random.Next(neighbours[from].Length)];
                examples.Add(new Blend(members[from], members[to], random.NextSingle()));
            }
        }

        return examples;
    }

    /// <summary>The points that at least <paramref name="agreeing"/> of their three nearest neighbours share a class with.</summary>
    public static int[] Edit(IReadOnlyList<float[]> points, IReadOnlyList<int> labels, int agreeing)
    {
        int[][] neighbours = Nearest(points, EditNeighbours);
        return [.. Enumerable.Range(0, points.Count).Where(i => neighbours[i].Count(other => labels[other] == labels[i]) >= agreeing)];
    }

    /// <summary>For each point the nearest others by Euclidean distance, nearest first.</summary>
    public static int[][] Nearest(IReadOnlyList<float[]> points, int count)
    {
        var nearest = points.Select(_ => new List<(float Distance, int Index)>(count + 1)).ToArray();
        for (int i = 0; i < points.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                float distance = TensorPrimitives.Distance(points[i], points[j]);
                Offer(nearest[i], (distance, j), count);
                Offer(nearest[j], (distance, i), count);
            }
        }

        return [.. nearest.Select(found => found.Select(neighbour => neighbour.Index).ToArray())];
    }

    private static void Offer(List<(float Distance, int Index)> nearest, (float Distance, int Index) candidate, int count)
    {
        if (nearest.Count == count && candidate.Distance >= nearest[^1].Distance)
            return;

        nearest.Insert(~nearest.BinarySearch(candidate), candidate);
        if (nearest.Count > count)
            nearest.RemoveAt(count);
    }
}
