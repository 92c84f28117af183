using Armlet.Files;
using static System.FormattableString;

namespace Armlet.Clinic.Labelling.Marks;

/// <summary>Refuses labels that a study could not hold, before they replace good ones.</summary>
internal static class DocumentCheck
{
    private const int MostClasses = 40, MostEntries = 50_000, MostCharacters = 60, MostCount = 100_000;
    private const double MostTimeS = 1e10;
    private const string Subject = "Labels", Reload = "Reload the page, and make the last change again.";

    public static void Require(LabelDocument? document)
    {
        if (document is not { Marks: not null, Claps: not null, Seen: not null, LiveMarks: not null, LiveClapsS: not null })
            throw new InputException(Subject, "a part of them is missing", Reload);
        if (document.Own is { } own)
            RequireClasses(own.Classes, "Own classes");
        foreach (var (set, marks) in document.Marks.Concat(document.LiveMarks))
            RequireMarks(LabelSet.Find(document, set), marks);

        bool areSound = document.Claps.TrueForAll(IsSound) && document.Claps.CountBy(clap => clap.Source).All(claps => claps.Value <= 2)
            && document.Seen.Count <= MostEntries && document.Seen.TrueForAll(seen => seen is not null && IsSound(seen.StartS, seen.EndS))
            && document.LiveClapsS.Count <= MostEntries && document.LiveClapsS.TrueForAll(IsTime)
            && document.Video is null or { Name.Length: > 0 and <= 300 };
        if (!areSound)
            throw new InputException(Subject, "a clap, a shown suggestion or the video's name cannot be used", Reload);
    }

    public static void RequireClasses(List<string>? classes, string subject)
    {
        if (classes is not { Count: > 0 and <= MostClasses })
            throw new InputException(subject, "there are none or too many", Invariant($"Name from 1 to {MostClasses}."));
        if (classes.Exists(name => Input.Text(name, subject, MostCharacters) != name || Tables.TextTable.IsMissing(name)))
            throw new InputException(subject, "a table would not keep one of these names", "Use plain words, and not NA or the like.");
        if (classes.Distinct().Count() < classes.Count || Names.TwoSpellings(classes, name => name) is not null)
            throw new InputException(subject, "two of them differ at most in case or spacing", "Give each class a name of its own.");
    }

    private static void RequireMarks(LabelSet set, List<Mark>? marks)
    {
        if (marks is not { Count: <= MostEntries } || marks.Exists(mark => mark is null || !IsSound(mark.StartS, mark.EndS)))
            throw new InputException(Subject, Invariant($"one has no sound times, or there are over {MostEntries}"), Reload);
        foreach (var mark in marks)
        {
            if (!set.Lanes().Contains(mark.Lane) || (mark.Label != "" && !set.Classes.Contains(mark.Label)))
                throw new InputException(Subject, Invariant($"the one at {mark.StartS:0.##} s does not belong to {set.Name}"), Reload);
            Input.OptionalText(mark.Task, "A label's task", 200);
            Input.InRange(mark.Count, "A label's count", 0, MostCount);
        }

        foreach (var lane in marks.GroupBy(mark => mark.Lane).Select(lane => lane.OrderBy(mark => mark.StartS).ToList()))
        {
            if (lane.Skip(1).Where((mark, before) => mark.StartS < lane[before].EndS).FirstOrDefault() is { } second)
                throw new InputException(Subject, Invariant($"two overlap at {second.StartS:0.##} s"), "Give each moment one label.");
        }
    }

    private static bool IsTime(double timeS) => Math.Abs(timeS) < MostTimeS;

    private static bool IsSound(double startS, double endS) => startS < endS && IsTime(startS) && IsTime(endS);

    private static bool IsSound(Clap? clap) =>
        clap is { Source: not TimeSource.Signals } && (clap.LeftS ?? clap.RightS) is not null
        && IsTime(clap.SourceS) && IsTime(clap.LeftS ?? 0) && IsTime(clap.RightS ?? 0);
}
