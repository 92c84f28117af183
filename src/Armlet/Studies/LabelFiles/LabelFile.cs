using Armlet.Files;
using static System.FormattableString;

namespace Armlet.Studies.LabelFiles;

/// <summary>Reads labels from a plain table, an ELAN file or text export, or a BORIS export, told apart by content.</summary>
internal static class LabelFile
{
    /// <summary>Annotation tools round to a millisecond, so neighbours may overlap or part by about that.</summary>
    public const double RoundingS = 0.0025;

    /// <summary>Over three hundred years: room for Unix times, and none for overflow.</summary>
    private const double MostTimeS = 1e10;

    /// <param name="note">Is told what was left out or filled in.</param>
    /// <returns>In time order and not overlapping, on the recording's time axis.</returns>
    public static IReadOnlyList<LabelledInterval> Read(LabelSource source, Action<string> note)
    {
        var annotations = ReadAnnotations(source, note);
        var ofTier = LabelChoice.OfLabelTier(annotations, source);
        var tasks = source.TaskTier is null ? [] : Tidy(LabelChoice.OfTier(annotations, source.TaskTier, source.Path), source.Path, note);
        var unknownNames = LabelChoice.Named(source.Unknown ?? "", LabelChoice.LabelsIn(ofTier), source.Path, _ => { });
        var hiding = ofTier.ToLookup(one => unknownNames.Contains(one.Label));
        var chosen = LabelChoice.OfBehaviours([.. hiding[false]], source, note);
        var labels = Tidy(chosen, source.Path, note);
        if (labels.Count == 0)
            note("It holds no labels.");

        var marked = ofTier.Select(one => one.Interval).Where(IsSoundState).Concat(tasks).ToList();
        if (source.Background is { } background && marked.Count > 0)
        {
            var gaps = Fill(labels, marked.Min(one => one.StartS), marked.Max(one => one.EndS), background).Except(labels).ToList();
            labels = [.. labels.Concat(Without(gaps, chosen.Where(one => one.Label == ""))).OrderBy(label => label.StartS)];
            note($"Unmarked time between the first and last annotation was labelled '{background}'.");
        }

        labels = Without(labels, Checked(hiding[true], source.Path, note));
        if (tasks.Count > 0 && labels.Count > 0)
            labels = WithTasks(labels, tasks);
        return [.. labels.Select(label => label with { StartS = label.StartS + source.OffsetS, EndS = label.EndS + source.OffsetS })];
    }

    /// <summary>Every tier, as the file has it.</summary>
    public static IReadOnlyList<Annotation> ReadAnnotations(LabelSource source, Action<string> note)
    {
        if (!File.Exists(source.Path))
        {
            string remedy = FileNames.RemedyForMissing(source.Path, "Check its path, which counts from the study's folder.");
            throw new InputException(source.Path, "there is no such label file", remedy);
        }

        if (ElanFile.Recognises(source.Path))
            return ElanFile.Read(source, note);
        if (BorisExport.Recognises(source.Path))
            return BorisExport.Read(source, note);
        return !PlainLabels.Recognises(source.Path) && ElanExport.Recognises(source.Path)
            ? ElanExport.Read(source, note)
            : PlainLabels.Read(source.Path, note);
    }

    private static bool IsSound(LabelledInterval one) => one.StartS <= one.EndS && one.StartS > -MostTimeS && one.EndS < MostTimeS;

    private static bool IsSoundState(LabelledInterval one) => IsSound(one) && one.DurationS > RoundingS;

    /// <summary>Those that are not set aside, in time order.</summary>
    private static List<Annotation> Checked(IEnumerable<Annotation> annotations, string path, Action<string> note)
    {
        foreach (string sentence in annotations.Select(one => one.Note).OfType<string>().Distinct())
            note(sentence);

        var used = annotations.Where(one => !one.IsSetAside).OrderBy(one => one.Interval.StartS).ToList();
        if (used.Find(one => !IsSound(one.Interval)) is { } unsound)
        {
            throw unsound.Fault ?? new InputException(
                path, Invariant($"{unsound.Place} runs from {unsound.Interval.StartS} to {unsound.Interval.EndS} s"), "Correct its times.");
        }

        return used;
    }

    private static List<LabelledInterval> Tidy(List<Annotation> annotations, string path, Action<string> note)
    {
        var labels = new List<LabelledInterval>();
        string lastPlace = "";
        foreach (var (_, place, label) in Checked(annotations, path, note))
        {
            if (label.Label == "" || label.DurationS <= RoundingS)
            {
                note(label.Label == ""
                    ? "Intervals without a label count as unknown time."
                    : "Intervals without a duration were left out.");
                continue;
            }

            if (labels is [.., var last] && label.StartS - last.EndS < -RoundingS)
            {
                throw new InputException(
                    path,
                    $"{place} overlaps {lastPlace} ({LabelChoice.Listed([label.Label, last.Label])})",
                    $"Give each moment one label; write two faults at once as a+b. The study's {StudyColumns.LabelsBehaviours} column "
                        + $"chooses the labels to use, and {StudyColumns.LabelsUnknown} those that hide the rest, such as 'out of view'.");
            }

            if (labels is [.., var touching] && label.StartS - touching.EndS <= RoundingS)
                labels[^1] = touching with { EndS = label.StartS };
            labels.Add(label);
            lastPlace = place;
        }

        return labels;
    }

    /// <summary>What is left of the labels outside some annotations, which may overlap each other.</summary>
    private static List<LabelledInterval> Without(List<LabelledInterval> labels, IEnumerable<Annotation> holes)
    {
        var hidden = holes.Select(one => one.Interval).Where(IsSoundState).Select(hole => new Stretch(hole.StartS, hole.EndS));
        return [.. Overlaps.Within(labels, Overlaps.Outside(hidden)).Where(IsSoundState)];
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
