using Armlet.Recordings;
using Armlet.Studies;
using Armlet.Tables;
using static Armlet.Studies.StudyColumns;

namespace Armlet.Clinic.Labelling.Exchange;

/// <summary>A row of a study that is about to be written.</summary>
/// <param name="Cells">By column. Those that name a file hold a full path, or one from the new study's folder.</param>
internal sealed record StudyLine(Dictionary<string, string> Cells)
{
    /// <summary>Holds the key of the class set, and tells a study of this page from a user's.</summary>
    public const string SetColumn = "label_set";

    public const string Heading = $"{Participant},{Session},{Site},{StudyColumns.File},{Labels}";

    private static readonly string[] s_fileColumns = [StudyColumns.File, Labels, Diary];

    /// <summary>A wrist's row for a study that exists only in memory so far.</summary>
    /// <param name="cells">What else is known of it, by study column. Empty ones are left out.</param>
    public static StudyRow WristRow(
        string participant, string session, Recordings.Side side, string path, IEnumerable<KeyValuePair<string, string>> cells)
    {
        var columns = cells.Where(cell => cell.Value != "").ToDictionary();
        return new StudyRow(participant, session, side.WristSite(), Path.GetFullPath(path), columns)
        {
            Forearm = ForearmAxis.Parse(columns.GetValueOrDefault(Forearm, "")),
        };
    }

    /// <summary>With the labels that it has, and how they are read.</summary>
    public static StudyLine Unchanged(StudySession session, StudyRow row) => Of(session, row, _ => true, row.Labels?.Path);

    /// <summary>The cells on how to read its earlier labels would spoil the new ones.</summary>
    public static StudyLine Relabelled(StudySession session, StudyRow row, string? labelFile) =>
        Of(session, row, column => column != TaskTier && !column.StartsWith($"{Labels}_", StringComparison.Ordinal), labelFile);

    /// <param name="showPath">Turns a full path into what the study should say.</param>
    public static string Table(IReadOnlyList<StudyLine> lines, string set, Func<string, string> showPath)
    {
        string[] columns = [.. Heading.Split(',').Union(lines.SelectMany(line => line.Cells.Keys)).Except([SetColumn])];
        using var text = new StringWriter();
        var csv = new CsvWriter(text);
        csv.Row([.. columns, SetColumn]);
        foreach (var line in lines)
        {
            string CellOf(string column) => line.Cells.GetValueOrDefault(column, "") is var cell
                && s_fileColumns.Contains(column) && Path.IsPathRooted(cell) ? showPath(cell).Replace('\\', '/') : cell;
            csv.Row([.. columns.Select(CellOf), set]);
        }

        return text.ToString();
    }

    private static StudyLine Of(StudySession session, StudyRow row, Func<string, bool> keeps, string? labelFile)
    {
        var cells = row.Columns.Where(cell => cell.Key is not (StudyColumns.Side or Arm) && keeps(cell.Key)).ToDictionary();
        cells[Participant] = row.Participant;
        cells[Session] = row.Session;
        cells[Site] = row.Site;
        cells[StudyColumns.File] = row.FilePath;
        cells[Labels] = labelFile ?? "";
        if (cells.GetValueOrDefault(Diary) is { Length: > 0 } diary)
            cells[Diary] = Path.GetFullPath(StudyTable.Resolve(session.StudyPath, diary));
        return new StudyLine(cells);
    }
}
