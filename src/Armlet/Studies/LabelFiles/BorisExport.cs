namespace Armlet.Studies.LabelFiles;

/// <summary>The aggregated and the tabular event exports of BORIS. Behaviours are labels, and subjects are tiers.</summary>
internal static class BorisExport
{
    private const string Behaviour = "behavior", Subject = "subject", ObservationId = "observation_id";
    private const string Start = "start_s", Stop = "stop_s", Time = "time";

    public static bool Recognises(string path) => TextTable.HasColumns(path, [Behaviour, Subject]);

    public static IReadOnlyList<Annotation> Read(string path, Action<string> note)
    {
        var rows = TextTable.Read(path, [Behaviour, Subject], [Start, Stop, Time], note);
        if (rows.FirstOrDefault(row => row[ObservationId] != rows[0][ObservationId]) is { } other)
            throw other.Error("a second observation starts here", "Export each observation from BORIS to its own file.");
        if (rows.Any(row => KindOf(row) == "POINT"))
            note("Point events have no duration and were left out.");

        var states = rows.Where(row => KindOf(row) != "POINT").ToList();
        return states is [var first, ..] && first.Cells.ContainsKey(Start)
            ? [.. states.Select(row => Between(row, row.Number(Start), row.Number(Stop)))]
            : PairStartsAndStops(states);
    }

    /// <summary>Older versions call the column Status.</summary>
    private static string KindOf(TextRow row) => (row.TextOrNull("status") ?? row["behavior_type"]).ToUpperInvariant();

    private static Annotation Between(TextRow row, double startS, double endS) =>
        new(row[Subject], row.Place, new LabelledInterval(startS, endS, row[Behaviour]));

    private static List<Annotation> PairStartsAndStops(List<TextRow> rows)
    {
        const string Remedy = "Mend it in BORIS with 'Fix unpaired events', and export again.";
        var annotations = new List<Annotation>();
        foreach (var pair in rows.GroupBy(row => (row[Subject], row[Behaviour])).SelectMany(events => events.Chunk(2)))
        {
            if (KindOf(pair[0]) != "START")
                throw pair[0].Error($"'{pair[0][Behaviour]}' has no START", Remedy);
            if (pair is not [var start, var stop] || KindOf(stop) != "STOP")
                throw pair[0].Error($"'{pair[0][Behaviour]}' has no STOP", Remedy);
            annotations.Add(Between(start, start.Number(Time), stop.Number(Time)));
        }

        return annotations;
    }
}
