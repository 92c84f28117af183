using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Learning.Movements;

/// <summary>Training windows cut by class, so that none crosses from one label into another.</summary>
internal static class ClassWindows
{
    /// <summary>The middle sample and class of each window. An interval too short for a window gets one, centred on it.</summary>
    public static IEnumerable<(int Middle, int Class)> Of(
        JointRun stretch, IReadOnlyList<LabelledInterval> labels, ClassSet classes, int length, Func<int, int> stepOfClass)
    {
        int[] classOfSample = LabelGrid.Classes(labels, classes, stretch.Runs[0].StartS, 1 / stretch.Runs[0].RateHz, stretch.Length);
        return from spell in Series.Spells(classOfSample)
               let label = classOfSample[spell.Start]
               where label != LabelGrid.Unlabelled
               let step = stepOfClass(label)
               let further = Math.Max(0, spell.End - spell.Start - length) / step
               from window in Enumerable.Range(0, further + 1)
               select (((spell.Start + spell.End - (further * step)) / 2) + (window * step), label);
    }

    /// <summary>
    /// Refuses a fit in which the labels of fewer than two classes fall on samples, and names any other class that has none.
    /// </summary>
    public static void RequireClasses(IEnumerable<int> found, ClassSet classes, string method, FitContext context)
    {
        string[] missing = [.. Enumerable.Range(0, classes.Count).Except(found).Select(label => $"'{classes.Names[label]}'")];
        if (classes.Count - missing.Length < 2)
        {
            throw new InputException(
                method,
                missing.Length > 0
                    ? $"no label {string.Join(" or ", missing)} falls on recorded samples"
                    : "the labels have only one class",
                "Label at least two classes, on the recordings' own time axis.");
        }

        if (missing.Length > 0)
            context.Note($"Nothing was learnt of {string.Join(" or ", missing)}, since no training window has that label.");
    }
}
