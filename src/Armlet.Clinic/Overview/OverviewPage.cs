using System.Globalization;
using Armlet.Clinic.Caseload;
using Armlet.Clinic.Days;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Scores;
using Armlet.Clinic.Uploads;
using Armlet.Recordings;

namespace Armlet.Clinic.Overview;

internal sealed class OverviewPage(Visit visit, ClinicDb db, Standings standings, ScoreBook scores, UploadShelf uploads, Layout layout)
{
    public const string Tab = "Overview";

    private const int UnfoldedDays = 7;

    private static readonly int[] s_weeks = [4, 8, 13, 26, 52];

    private Patient Patient => visit.Patient;

    public async Task<IResult> ShowAsync()
    {
        var one = await standings.OfAsync(Patient);
        var (days, allScores) = (await db.TotalsAsync(Patient.Id), await scores.OfAsync(Patient));
        List<Html> sections = [Notices(one, await uploads.Of(Patient).CountAsync(upload => upload.Status == UploadStatus.Waiting || upload.Status == UploadStatus.Running))];
        if (days.Count == 0)
        {
            var upload = visit.CanEdit ? Parts.LinkButton($"{Patient.Address}/uploads", "Upload a recording") : Html.Empty;
            sections.Add(Html.Of($"<div class=\"panel\">{Parts.Empty("No days yet", "Daily use of each arm appears here once a recording is analysed.", upload)}</div>"));
        }
        else
        {
            var period = ChosenPeriod(days, allScores, one.Today);
            var shown = days.FindAll(day => period.Contains(day.Date));
            sections.AddRange(Cards(one.Standing), await ChartsAsync(period, shown, allScores, one.Today, days), await DayListAsync(shown, one.Today));
        }

        foreach (var feature in Feature.All)
            sections.Add(await feature.PatientSectionAsync(visit.Http.RequestServices, Patient));
        return layout.Patient(Tab, sections);
    }

    /// <summary>By default it ends with the last data, or a score soon after, and is just long enough for up to 13 weeks of data.</summary>
    private Period ChosenPeriod(List<DayTotals> days, List<ClinicalScore> allScores, DateOnly today)
    {
        var last = (days.FindLast(day => day.Date <= today) ?? days[0]).Date;
        var end = allScores.Select(score => score.Date).Where(date => date <= last.AddDays(14)).Append(last).Max();
        int fitting = s_weeks.First(weeks => weeks >= 13 || days[0].Date > end.AddDays(-7 * weeks));
        int weeks = int.TryParse(visit.Query("weeks"), CultureInfo.InvariantCulture, out int asked) && s_weeks.Contains(asked) ? asked : fitting;
        return new Period(Input.Date(visit.Query("to"), "The last day") ?? end, weeks);
    }

    private Html Notices(Case one, int analysing) => Html.Join(
    [
        .. one.Assessment.Concerns.Where(concern => concern != Concern.BelowGoal).Select(concern => Html.Of(
            $"<p class=\"notice {(concern <= Concern.FailedAnalysis ? "bad" : "")}\"><strong>{Case.Name(concern)}.</strong> {one.Explain(concern)}</p>")),
        analysing == 0 ? Html.Empty : Page.Notice(Parts.Link($"{Patient.Address}/uploads", $"{Words.Count(analysing, "recording")} being analysed")),
        Patient.IsDischarged ? Page.Notice("This patient is discharged.") : Html.Empty,
    ]);

    private Html Cards(Standing standing)
    {
        if (standing.LastFullDate is not { } last)
            return Page.Notice($"Means and trends need full days: {DayPage.FullDayRule(Patient)}. There is none yet.");

        string goal = Patient.GoalMinutes is { } minutes ? $"a day, {Display.Percent(60 * standing.AffectedHours / minutes)} of the goal" : "a day";
        return Html.Join(
            Html.Of($"<p class=\"source basis\">The week to {Words.Day(last)}, from {Words.Count(standing.FullDays, "full day")}</p>"),
            Page.Cards(
                ("Affected arm", Words.Hours(standing.AffectedHours), goal),
                ("Change", CaseloadPage.ChangeText(standing.Change), standing.Change is null ? "needs more full days" : "on the full days before"),
                ("Other arm", Words.Hours(standing.OtherHours), "a day"),
                ("Use ratio", Display.Number(standing.Ratio), "1 is equal use"),
                ("Wear", Display.Duration(standing.WornHours), "a day")));
    }

    private async Task<Html> ChartsAsync(Period period, List<DayTotals> shown, List<ClinicalScore> allScores, DateOnly today, List<DayTotals> all)
    {
        var trends = new Trends(Patient, period, shown, today);
        var withActivities = await db.Days(Patient.Id, period.From, period.To).Where(day => day.HasActivities).ToListAsync();
        IEnumerable<Html> charts =
        [
            trends.Use(), trends.Ratio(), trends.Wear(), .. trends.Scores(allScores),
            .. trends.Estimates(await db.EstimatesAsync(Patient)), .. trends.Activities(withActivities.Select(day => day.Measures(Patient))),
        ];
        string[] detectors = [.. shown.Select(day => day.Detector).OfType<string>().Distinct()];
        return Html.Of($"""
            <section class="panel"><div class="toolbar"><h2>{Words.Date(period.From)} to {Words.Date(period.To)}</h2>{PeriodLinks(period, all)}</div>
            {(!Patient.IsSimulated && shown.Exists(day => day.IsSimulated) ? Page.Notice("Some of these days are simulated data.") : Html.Empty)}
            {(detectors.Length > 1 ? Parts.Hint($"These days were measured by different detectors ({string.Join(", ", detectors)}), and trends never compare across them.") : Html.Empty)}
            <div class="scroll" tabindex="0" role="group" aria-label="Charts"><div class="chart">{charts}</div></div></section>
            """);
    }

    /// <summary>Earlier and later skip stretches without data, so that no recording is out of reach.</summary>
    private static Html PeriodLinks(Period period, List<DayTotals> all)
    {
        Html Link(string text, DateOnly to, int weeks) => Html.Of($"""
            <a class="button quiet" href="?weeks={weeks}&amp;to={Words.Iso(to)}" aria-current="{(period == new Period(to, weeks) ? "true" : "false")}">{text}</a>
            """);
        var (earlier, later) = (all.FindLast(day => day.Date < period.From), all.Find(day => day.Date > period.To));
        return Html.Of($"""
            <nav class="actions small" aria-label="Period">{(earlier is null ? Html.Empty : Link("Earlier", earlier.Date, period.Weeks))}
            {s_weeks.Select(weeks => Link(Words.Count(weeks, "week"), period.To, weeks))}
            {(later is null ? Html.Empty : Link("Later", new[] { later.Date.AddDays(period.Days - 1), all[^1].Date }.Min(), period.Weeks))}</nav>
            """);
    }

    private async Task<Html> DayListAsync(List<DayTotals> shown, DateOnly today)
    {
        Html Table(string label, IEnumerable<DayTotals> days) => Parts.Table(label, ["Day", "Affected arm", "Other arm", "Ratio", "Wear", "Counts as"], days.Select(day => new[]
        {
            Parts.Link(DayPage.Address(Patient, day.Date), Words.Day(day.Date)),
            Words.Hours(day.Hours(Patient.Affected)),
            Words.Hours(day.Hours(Patient.Affected.Other())),
            Display.Number(day.Ratio(Patient.Affected)),
            Display.Duration(day.ValidHours),
            day.IsFull(Patient, today) ? "Full day" : Parts.Badge("Part of a day", Tone.Warning),
        }));
        var newestFirst = shown.AsEnumerable().Reverse();
        var latest = await uploads.Of(Patient).Where(upload => upload.ResultPath != null && upload.LastDate != null).OrderByDescending(upload => upload.LastDate).FirstOrDefaultAsync();
        return Parts.Panel(
            "Day by day",
            shown.Count == 0 ? Page.Paragraph("There is no data in this period.") : Table("The latest days", newestFirst.Take(UnfoldedDays)),
            shown.Count > UnfoldedDays ? Parts.Folded(Words.Count(shown.Count - UnfoldedDays, "earlier day"), Table("Earlier days", newestFirst.Skip(UnfoldedDays))) : Html.Empty,
            Parts.Actions(
                latest is null ? Html.Empty : Parts.LinkButton(UploadsPage.ResultAddress(latest), "Latest printable report"),
                Parts.LinkButton($"/api/v1{Patient.Address}/days.csv", "Days as CSV", isQuiet: true),
                Parts.LinkButton($"/api/v1{Patient.Address}/fhir", "FHIR bundle", isQuiet: true)));
    }
}
