using Armlet.Recordings;
using Armlet.Studies.LabelFiles;
using static Armlet.Studies.StudyColumns;

namespace Armlet.Studies;

/// <summary>Reads and checks the rows of a study's table.</summary>
internal static class StudyTable
{
    private static readonly string[] s_required = [Participant, Site, StudyColumns.File];
    private static readonly string[] s_noSingleSide = ["", "none", "neither", "both", "bilateral", "unknown", "na", "n/a", "nan", "-"];

    /// <summary>Tells a study from a recording.</summary>
    public static bool Recognises(string path) =>
        TextTable.HasColumns(path, [StudyColumns.File, Participant]) || TextTable.HasColumns(path, [StudyColumns.File, Site]);

    public static IReadOnlyList<StudyRow> Read(string path, Action<string> note)
    {
        var lines = TextTable.Read(path, s_required, [LabelsOffsetS], note);
        if (lines.Count == 0)
            throw new InputException(path, "the study has no rows", "Add one row for each sensor file.");

        RefuseSpellings(lines, Participant);
        foreach (var person in lines.GroupBy(line => line[Participant]))
            RefuseSpellings(person, Session);

        var withoutOffset = lines.Where(line => line.Cells.ContainsKey(LabelsOffsetS) && line.Numbers[LabelsOffsetS] is null);
        if (withoutOffset.FirstOrDefault(line => line.TextOrNull(Labels) is not null) is { } first)
            note($"Where {LabelsOffsetS} is empty, as on {first.Place}, 0 was used.");

        var rows = new List<StudyRow>();
        foreach (var session in lines.GroupBy(line => (line[Participant], SessionOf(line))))
        {
            var shared = SharedCells([.. session]);
            var sites = new HashSet<string>();
            foreach (var line in session)
            {
                rows.Add(ToRow(line, shared));
                if (!sites.Add(rows[^1].Site))
                    throw line.Error($"this session already has a {rows[^1].Site} row", "Give each recording of a site its own session.");
            }
        }

        return rows;
    }

    /// <summary><c>Left Wrist</c> and <c>left_wrist</c> become <c>left-wrist</c>.</summary>
    public static string NormaliseSite(string site) =>
        site.ToLowerInvariant().Split([' ', '_', '-'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            [var only] when Sides.Parse(only) is { } side => side.WristSite(),
            [var first, .. var rest] when Sides.Parse(first) is { } side => $"{side.Name()}-{string.Join('-', rest)}",
            [.. var rest, var last] when Sides.Parse(last) is { } side => $"{side.Name()}-{string.Join('-', rest)}",
            var words => string.Join('-', words),
        };

    private static string SessionOf(TextRow line) => line[Session] == "" ? "1" : line[Session];

    /// <summary>Under two spellings, a person would be tested as a stranger, and a session would fall in two.</summary>
    private static void RefuseSpellings(IEnumerable<TextRow> lines, string column)
    {
        var first = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var line in lines)
        {
            if (!first.TryAdd(line[column], line[column]) && first[line[column]] != line[column])
                throw line.Error($"'{line[column]}' is also written '{first[line[column]]}'", $"Spell each {column} in one way.");
        }
    }

    private static Dictionary<string, string> SharedCells(TextRow[] session) =>
        (from column in OfSession
         let values = session.Select(line => line[column]).Where(cell => cell != "").Distinct().ToList()
         where values.Count == 1
         select (column, values[0])).ToDictionary();

    private static StudyRow ToRow(TextRow line, Dictionary<string, string> shared)
    {
        var cells = new Dictionary<string, string>(line.Cells);
        foreach (var (column, value) in shared)
            cells[column] = value;
        string site = cells[Site] = NormaliseSite(line[Site]);
        if (s_required.FirstOrDefault(column => cells[column] == "") is { } empty)
            throw line.Error($"'{empty}' is empty", "Fill it in, or remove the row.");

        cells[Session] = SessionOf(line);
        AddSideAndArm(line, cells, Sides.OfSite(site));
        return new StudyRow(cells[Participant], cells[Session], site, Resolve(line, StudyColumns.File), cells)
        {
            Forearm = line.TextOrNull(Forearm) is null ? null : ForearmAxis.Parse(line[Forearm])
                ?? throw line.Error($"'{line[Forearm]}' is not a forearm axis", "Write +x, -x, +y, -y, +z or -z, or leave it empty."),
            Labels = line.TextOrNull(Labels) is null ? null : new LabelSource(Resolve(line, Labels))
            {
                OffsetS = line.Numbers[LabelsOffsetS] ?? 0,
                Tier = line.TextOrNull(LabelsTier),
                TaskTier = line.TextOrNull(TaskTier),
                Background = line.TextOrNull(LabelsBackground),
            },
        };
    }

    private static void AddSideAndArm(TextRow line, Dictionary<string, string> cells, Recordings.Side? side)
    {
        string stated = cells.GetValueOrDefault(Affected, "").ToLowerInvariant();
        var affected = Sides.Parse(stated);
        if (affected is not null)
            cells[Affected] = affected.Value.Name();
        else if (!s_noSingleSide.Contains(stated))
            throw line.Error($"'{stated}' is not an affected side", "Write left, right or both, or leave it empty.");

        bool isAffected = affected is null ? stated is "both" or "bilateral" : side == affected;
        cells.TryAdd(StudyColumns.Side, side?.Name() ?? "");
        cells.TryAdd(Arm, side is null ? "" : isAffected ? "affected" : affected is null ? "" : "unaffected");
    }

    /// <summary>A study written on Windows must work elsewhere too.</summary>
    private static string Resolve(TextRow line, string column) => line[column].Contains('\0')
        ? throw line.Error($"'{column}' is not a path", "Write the file's path from the study's folder.")
        : Path.GetFullPath(Path.Combine(Path.GetDirectoryName(line.Path) ?? "", line[column].Replace('\\', '/')));
}
