namespace Armlet.Studies;

/// <summary>Reads labels off at evenly spaced steps, such as samples or quarter seconds.</summary>
internal static class LabelGrid
{
    public const int Unlabelled = -1;

    /// <summary>For each step, the index in <paramref name="labels"/> of the interval that holds the step's middle.</summary>
    public static int[] Intervals(IReadOnlyList<LabelledInterval> labels, double startS, double stepS, int steps)
    {
        var indexes = new int[steps];
        Array.Fill(indexes, Unlabelled);
        int StepAt(double timeS) => (int)Math.Clamp(Math.Ceiling(((timeS - startS) / stepS) - 0.5), 0, steps);
        for (int i = 0; i < labels.Count; i++)
            indexes.AsSpan(StepAt(labels[i].StartS)..StepAt(labels[i].EndS)).Fill(i);
        return indexes;
    }

    /// <summary>For each step, the class at its middle.</summary>
    public static int[] Classes(IReadOnlyList<LabelledInterval> labels, ClassSet classes, double startS, double stepS, int steps)
    {
        int[] classOfInterval = [.. labels.Select(label => classes.IndexOf(label.Label))];
        return Array.ConvertAll(
            Intervals(labels, startS, stepS, steps), interval => interval == Unlabelled ? Unlabelled : classOfInterval[interval]);
    }
}
