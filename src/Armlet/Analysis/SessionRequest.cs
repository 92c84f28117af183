using Armlet.ArmUse;
using Armlet.Devices;
using Armlet.Messages;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Analysis;

/// <summary>Turns a study's session into an analysis of its wrists, and of the other sensors that its models read.</summary>
internal static class SessionRequest
{
    private static readonly string[] s_columns = ["site", "forearm", "affected", "zone", "setup_zone", "start", "window", "diary",
        "simulated", "rate_hz", "dominant", "day_start", "swap_sides"];

    /// <param name="common">The settings where the study's columns give none.</param>
    public static AnalysisRequest Of(StudySession session, AnalysisRequest common)
    {
        string subject = $"{session.StudyPath} ({session.Name})";
        WristSource[] wrists =
        [
            .. from side in new[] { Side.Left, Side.Right }
               let rows = session.Rows.Where(row => row.Site == side.WristSite()).ToList()
               where rows.Count > 0
               select WristSource.OfFiles(
                   side, [.. rows.Select(row => row.FilePath)], ReadOptions.FromColumns(rows[0].Columns, subject), rows[0].Forearm),
        ];
        if (wrists.Length == 0)
        {
            throw new InputException(
                subject,
                "there is no left-wrist or right-wrist row",
                $"Add a wrist's file, or leave the session out with {Setting.Where}.");
        }

        // Any name is a valid site, so a misspelt wrist would vanish without a word.
        string[] unused =
            [.. session.Rows.Select(row => row.Site).Where(site => !Sides.IsWrist(site) && !ModelTargets.IsRead(site, common.Models))
                .Distinct()];
        Finding[] loneWrist = wrists.Length == 1 && unused.Length > 0
            ? [FindingKind.WristMissing.Of(
                $"The session has no {wrists[0].Side.Other().WristSite()} row, and its other sites were not used: "
                + $"{string.Join(", ", unused)}.")]
            : [];
        var zones = new ClockSettings(
            ClockSettings.ParseZone(session.Column("zone"), subject) ?? common.Clock.Zone,
            ClockSettings.ParseZone(session.Column("setup_zone"), subject) ?? common.Clock.SetupZone);
        return common with
        {
            Wrists = wrists,
            Participant = session.Participant,
            OtherSensors =
            [
                .. from row in session.Rows
                   where !Sides.IsWrist(row.Site) && ModelTargets.IsRead(row.Site, common.Models)
                   select SensorSource.OfFiles(row.Site, [row.FilePath], ReadOptions.FromColumns(row.Columns, subject), row.Forearm),
            ],
            Affected = session.Affected ?? common.Affected,

            // A study may use this name for something else, such as yes and no.
            Dominant = Sides.Parse(session.Column("dominant")) ?? common.Dominant,
            DayStart = DailyWindow.ParseTime(session.Column("day_start"), subject) ?? common.DayStart,
            Swaps = SideSwaps.Parse([session.Column("swap_sides")], StudyDates.StatedOrder(session.AllRows), subject),

            // The study's reader has rewritten each date whose order it could settle.
            Clock = zones.WithStart(session.Column(StudyColumns.Start), order: null, subject),
            Window = DailyWindow.Parse(session.Column("window"), subject) ?? common.Window,
            Diary = DiaryOf(session),
            IsSimulated = session.IsSimulated,
            Warnings = [.. session.Notes.Select(note => FindingKind.StudyNote.Of(note)), .. loneWrist],
        };
    }

    /// <summary>What reading a study and its diaries assumed, for commands that do not show each session's warnings.</summary>
    public static IEnumerable<string> TableNotes(Study study) => study.Notes.Union(study.Sessions.SelectMany(DiaryNotes));

    /// <summary>Whether a study's column can change a result.</summary>
    public static bool Reads(string column) => s_columns.Contains(column) || ReadOptions.Settings.Any(setting => setting.Column == column);

    /// <summary>Every file that can change a result.</summary>
    public static IEnumerable<string> Files(StudySession session) => session.Rows.SelectMany(row =>
        row.Columns.GetValueOrDefault("diary") is { Length: > 0 } diary
            ? [row.FilePath, StudyTable.Resolve(session.StudyPath, diary)]
            : new[] { row.FilePath });

    private static WearDiary? DiaryOf(StudySession session) => session.Column(StudyColumns.Diary) is { } cell
        ? WearDiary.Read(StudyTable.Resolve(session.StudyPath, cell), StudyDates.StatedOrder(session.AllRows))
        : null;

    private static IReadOnlyList<string> DiaryNotes(StudySession session)
    {
        try
        {
            return DiaryOf(session)?.Notes ?? [];
        }
        catch (InputException)
        {
            // The session's analysis reports this.
            return [];
        }
    }
}
