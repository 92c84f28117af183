namespace Armlet.Signals;

internal static class Stretches
{
    /// <summary>The longest half-open stretches of first … end - 1 in which a condition holds throughout.</summary>
    public static IEnumerable<(int First, int End)> Where(int first, int end, Func<int, bool> holds)
    {
        for (int i = first; i < end; i++)
        {
            int start = i;
            while (i < end && holds(i))
                i++;
            if (i > start)
                yield return (start, i);
        }
    }

    /// <summary>The same for flags that are already in memory, which is much quicker.</summary>
    public static IEnumerable<(int First, int End)> Of(bool[] flags, Range range)
    {
        var (position, length) = range.GetOffsetAndLength(flags.Length);
        for (int end = position + length; Array.IndexOf(flags, true, position, end - position) is >= 0 and var first;)
        {
            position = Array.IndexOf(flags, false, first, end - first) is >= 0 and var after ? after : end;
            yield return (first, position);
        }
    }
}
