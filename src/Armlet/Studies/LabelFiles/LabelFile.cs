using static System.FormattableString;

namespace Armlet.Studies.LabelFiles;

/// <summary>Reads labels from a plain table, an ELAN file or a BORIS export, told apart by content.</summary>
internal static class LabelFile
{
    /// <summary>Annotation tools round to a millisecond, so neighbours may overlap or part by about that.</summary>
    private const double RoundingS = 0.0025;

    /// <summary>Over three hundred years: room for Unix times, and none for overflow.</summary>
    private const double MostTimeS = 1e10;

    /// <param name="note">Is told what was left out or filled in.</param>
    /// <returns>In time order and not overlapping, on the recording's time axis.</returns>
    public static IReadOnlyList<LabelledInterval> Read(LabelSource source, Action<string> note)
    {
        if (!File.Exists(source.Path))
            throw new InputException(source.Path, "there is no such label file", "Check its path, which counts from the study's folder.");

        var annotations = ElanFile.Recognises(source.Path) ? ElanFile.Read(source, note)
            : BorisExport.Recognises(source.Path) ? BorisExport.Read(source.Path, note)
            : PlainLabels.Read(source.Path, note);
        var labels = Tidy(OfLabelTier(annotations, source), source.Path, note);
        var tasks = source.TaskTier is null ? [] : Tidy(OfTier(annotations, source.TaskTier, source.Path), source.Path, note);
        if (labels.Count == 0)
            note("It holds no labels.");
        if (source.Background is { } background && labels.Count + tasks.Count > 0)
        {
            var marked = labels.Concat(tasks).ToList();
            labels = Fill(labels, marked.Min(label => label.StartS), marked.Max(label => label.EndS), background);
            note($"Unmarked time between the first and last annotation was labelled '{background}'.");
        }

        if (tasks.Count > 0 && labels.Count > 0)
            labels = WithTasks(labels, tasks);
        return [.. labels.Select(label => label with { StartS = label.StartS + source.OffsetS, EndS = label.EndS + source.OffsetS })];
    }

    private static List<Annotation> OfLabelTier(IReadOnlyList<Annotation> annotations, LabelSource source)
    {
        if (source.Tier is not null)
            return OfTier(annotations, source.Tier, source.Path);

        var others = annotations.Where(annotation => !SameTier(annotation.Tier, source.TaskTier)).ToList();
        return others.DistinctBy(annotation => annotation.Tier).Count() > 1
            ? throw new InputException(
                source.Path,
                $"it has several tiers or subjects ({TierNames(others)})",
                $"Name one in the study's {StudyColumns.LabelsTier} column.")
            : others;
    }

    private static List<Annotation> OfTier(IReadOnlyList<Annotation> annotations, string tier, string path) =>
        annotations.Where(annotation => SameTier(annotation.Tier, tier)).ToList() is { Count: > 0 } found
            ? found
            : throw new InputException(
                path,
                $"it has no annotations in a tier or subject '{tier}'",
                annotations.Any(annotation => annotation.Tier != "")
                    ? $"Use one of: {TierNames(annotations)}."
                    : "Leave that cell of the study empty.");

    private static bool SameTier(string tier, string? wanted) => tier.Equals(wanted, StringComparison.OrdinalIgnoreCase);

    private static string TierNames(IEnumerable<Annotation> annotations) =>
        string.Join(", ", annotations.Select(annotation => $"'{annotation.Tier}'").Distinct());

    private static List<LabelledInterval> Tidy(List<Annotation> annotations, string path, Action<string> note)
    {
        var labels = new List<LabelledInterval>();
        string lastPlace = "";
        foreach (var (_, place, label) in annotations.OrderBy(annotation => annotation.Interval.StartS))
        {
            if (!(label.StartS <= label.EndS && label.StartS > -MostTimeS && label.EndS < MostTimeS))
                throw new InputException(path, Invariant($"{place} runs from {label.StartS} to {label.EndS} s"), "Correct its times.");
            if (label.Label == "" || label.DurationS <= RoundingS)
            {
                note("Intervals without a label or without a duration were left out.");
                continue;
            }

            if (labels is [.., var last] && label.StartS - last.EndS < -RoundingS)
            {
                throw new InputException(
                    path, $"{place} overlaps {lastPlace}", "Give each moment one label; write two faults at once as a+b.");
            }

            if (labels is [.., var touching] && label.StartS - touching.EndS <= RoundingS)
                labels[^1] = touching with { EndS = label.StartS };
            labels.Add(label);
            lastPlace = place;
        }

        return labels;
    }

    private static List<LabelledInterval> Fill(List<LabelledInterval> labels, double startS, double endS, string filler)
    {
        var filled = new List<LabelledInterval>();
        foreach (var label in labels)
        {
            if (label.StartS > startS)
                filled.Add(new LabelledInterval(startS, label.StartS, filler));
            filled.Add(label);
            startS = label.EndS;
        }

        if (endS > startS)
            filled.Add(new LabelledInterval(startS, endS, filler));
        return filled;
    }

    /// <summary>A label that crosses from one task to another is cut there.</summary>
    private static List<LabelledInterval> WithTasks(List<LabelledInterval> labels, List<LabelledInterval> tasks)
    {
        var everyMoment = Fill(tasks, labels[0].StartS, labels[^1].EndS, "");
        return
        [
            .. Overlaps.Of(labels, everyMoment).Select(overlap => labels[overlap.First] with
            {
                StartS = overlap.StartS,
                EndS = overlap.EndS,
                Task = everyMoment[overlap.Second].Label is { Length: > 0 } task ? task : null,
            }),
        ];
    }
}
