using Armlet.Tables;

namespace Armlet.Studies.LabelFiles;

/// <summary>A table of <c>start_s,end_s,label</c>, with <c>task</c>, <c>count</c> and <c>origin</c> if wanted.</summary>
internal static class PlainLabels
{
    public const string Origin = "origin", Own = "own", Suggested = "suggested";

    private const string Start = "start_s", End = "end_s", Label = "label", Task = "task", Count = "count";
    private const string BareStart = "start", BareEnd = "end";
    private const int MostRepetitions = 100_000;
    private const StringComparison IgnoringCase = StringComparison.OrdinalIgnoreCase;

    public static bool Recognises(string path) => TextTable.HasColumns(path, [Start, End, Label]) || HasBareNames(path);

    public static IReadOnlyList<Annotation> Read(string path, Action<string> note)
    {
        if (!TextTable.HasColumns(path, [Start, End, Label]) && HasBareNames(path))
        {
            var timed = TextTable.Read(path, [BareStart, BareEnd, Label], [Count], note).Rows;
            return [.. timed.Select(row => Between(row, DurationS(row, BareStart), DurationS(row, BareEnd)))];
        }

        var rows = TextTable.Read(path, [Start, End, Label], [Start, End, Count], note).Rows;
        return [.. rows.Select(row => Between(row, row.Number(Start), row.Number(End)))];
    }

    private static bool HasBareNames(string path) => TextTable.HasColumns(path, [BareStart, BareEnd, Label]);

    /// <summary>Where the column's name has no unit, the cell must state its own.</summary>
    private static double DurationS(TextRow row, string column) => DurationText.ParseS(row[column]) ?? throw row.Error(
        $"'{TableReader.Excerpt(row[column])}' under {column} is not a length of time with a unit",
        $"Give seconds in columns named {Start} and {End}, or write 00:01:30.5.");

    private static Annotation Between(TextRow row, double startS, double endS)
    {
        var interval = new LabelledInterval(startS, endS, row.Name(Label), row.Name(Task) is "" ? null : row.Name(Task), CountOf(row));
        return new Annotation("", row.Place, interval with { IsSuggested = row.Name(Origin).Equals(Suggested, IgnoringCase) })
        {
            // Tables that had a column of this name before it meant anything must still be read.
            Note = TextTable.IsMissing(row[Origin]) || row.Name(Origin).ToLowerInvariant() is Own or Suggested
                ? null
                : $"An {Origin} other than '{Own}' or '{Suggested}' was taken to be '{Own}'.",
        };
    }

    private static int? CountOf(TextRow row) => row.Numbers[Count] switch
    {
        null => null,
        >= 0 and <= MostRepetitions and double count when double.IsInteger(count) => (int)count,
        _ => throw row.Error($"'{row[Count]}' is not a number of repetitions", "Write a whole number, or leave it empty."),
    };
}
