namespace Armlet.Studies;

/// <summary>Finds where two lists of half-open intervals, each in time order and not overlapping, meet.</summary>
internal static class Overlaps
{
    /// <summary>Shorter overlaps are rounding.</summary>
    public const double LeastS = 1e-6;

    /// <returns>In time order, each overlap with the indexes of its two intervals.</returns>
    public static IEnumerable<(int First, int Second, double StartS, double EndS)> Of<T1, T2>(
        IReadOnlyList<T1> first, IReadOnlyList<T2> second)
        where T1 : IInterval
        where T2 : IInterval
    {
        for (int i = 0, j = 0; i < first.Count && j < second.Count;)
        {
            double startS = Math.Max(first[i].StartS, second[j].StartS), endS = Math.Min(first[i].EndS, second[j].EndS);
            if (endS - startS >= LeastS)
                yield return (i, j, startS, endS);
            if (first[i].EndS < second[j].EndS)
                i++;
            else
                j++;
        }
    }

    /// <summary>The parts of the labels that lie in the stretches.</summary>
    public static IReadOnlyList<LabelledInterval> Within(IReadOnlyList<LabelledInterval> labels, IReadOnlyList<Stretch> stretches) =>
        [.. Of(labels, stretches).Select(part => labels[part.First] with { StartS = part.StartS, EndS = part.EndS })];

    /// <summary>All time that none of the stretches holds. They may overlap each other.</summary>
    public static List<Stretch> Outside(IEnumerable<Stretch> stretches)
    {
        var merged = Merged(stretches);
        var starts = merged.Select(one => one.EndS).Prepend(double.NegativeInfinity);
        var ends = merged.Select(one => one.StartS).Append(double.PositiveInfinity);
        return [.. starts.Zip(ends, (startS, endS) => new Stretch(startS, endS))];
    }

    /// <summary>In time order, with those that touch or overlap joined.</summary>
    public static List<Stretch> Merged(IEnumerable<Stretch> stretches)
    {
        List<Stretch> merged = [];
        foreach (var stretch in stretches.OrderBy(stretch => stretch.StartS))
        {
            if (merged is [.., var last] && stretch.StartS <= last.EndS)
                merged[^1] = last with { EndS = Math.Max(last.EndS, stretch.EndS) };
            else
                merged.Add(stretch);
        }
        return merged;
    }
}

/// <summary>A half-open interval on a session's time axis.</summary>
internal interface IInterval
{
    double StartS { get; }

    double EndS { get; }
}

internal readonly record struct Stretch(double StartS, double EndS) : IInterval;
