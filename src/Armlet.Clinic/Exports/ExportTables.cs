using Armlet.Clinic.Days;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Scores;
using Armlet.Recordings;
using Armlet.Reports.ArmUse;
using Armlet.Tables;

namespace Armlet.Clinic.Exports;

/// <summary>A patient's tables as CSV. The measures are the columns of the command line's <c>days.csv</c>.</summary>
internal sealed class ExportTables(DayViews days, ScoreBook scores)
{
    public const string Days = "days", Activities = "activities", Scores = "scores";

    public static IReadOnlyList<string> Names { get; } = [Days, Activities, Scores];

    public static string Header(string table) => "patient_id,patient,simulated,date," + table switch
    {
        Days => string.Join(
            ',',
            ["valid", "full", "affected", "detector", "notes", "daytime_hours", .. MeasureTables.Columns.Select(column => column.Name)]),
        Activities => "full,model,site,label,count,hours,count_factor,corrected_count",
        _ => "scale,value",
    } + "\n";

    public async Task<string> TextAsync(string table, Patient patient, string? detector = null) =>
        Header(table) + await RowsAsync(table, patient, detector);

    /// <param name="detector">Whose measures the days hold; null for the patient's own.</param>
    public async Task<string> RowsAsync(string table, Patient patient, string? detector)
    {
        using var text = new StringWriter();
        var csv = new CsvWriter(text);
        CsvWriter Start(DateOnly date, bool isSimulated) =>
            csv.Text(patient.Id.ToString()).Text(patient.Name).Flag(isSimulated).Text(Words.Iso(date));
        foreach (var score in table == Scores ? await scores.OfAsync(patient) : [])
            Start(score.Date, patient.IsSimulated).Text(score.Scale).Number(score.Value).EndRow();
        var rows = table switch
        {
            Days => await days.SeriesAsync(patient, detector),
            Activities => await days.OfAsync(patient),
            _ => [],
        };
        foreach (var day in rows)
        {
            if (table == Days)
                WriteDay(Start(day.Date, day.Simulated), day);
            foreach (var activity in table == Activities ? day.Measures.Activities : [])
            {
                Start(day.Date, day.Simulated).Flag(day.Full).Text(activity.Model).Text(activity.Site).Text(activity.Label)
                    .Number(activity.Count).Number(activity.Hours).Number(activity.CountFactor).Number(activity.CorrectedCount).EndRow();
            }
        }

        return text.ToString();
    }

    private static void WriteDay(CsvWriter csv, DayView day)
    {
        csv.Flag(day.Measures.Valid).Flag(day.Full).Text(day.Affected.Name()).Text(day.Detector).Text(string.Join(' ', day.Notes))
            .Number(day.DaytimeHours);
        MeasureTables.WriteMeasures(csv, day.Measures);
        csv.EndRow();
    }
}
