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
}

/// <summary>A half-open interval on a session's time axis.</summary>
internal interface IInterval
{
    double StartS { get; }

    double EndS { get; }
}

internal readonly record struct Stretch(double StartS, double EndS) : IInterval;
