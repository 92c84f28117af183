namespace Armlet.Studies.LabelFiles;

/// <summary>A table of <c>start_s,end_s,label</c>, with <c>task</c> and <c>count</c> if wanted.</summary>
internal static class PlainLabels
{
    private const string Start = "start_s", End = "end_s", Label = "label", Task = "task", Count = "count";
    private const int MostRepetitions = 100_000;

    public static IReadOnlyList<Annotation> Read(string path, Action<string> note) =>
    [
        .. from row in TextTable.Read(path, [Start, End, Label], [Start, End, Count], note)
           select new Annotation(
               "", row.Place, new LabelledInterval(row.Number(Start), row.Number(End), row[Label], row.TextOrNull(Task), CountOf(row))),
    ];

    private static int? CountOf(TextRow row) =>
        row.Numbers[Count] is not { } count ? null
        : count is >= 0 and <= MostRepetitions && double.IsInteger(count) ? (int)count
        : throw row.Error($"'{row[Count]}' is not a number of repetitions", "Write a whole number, or leave it empty.");
}
