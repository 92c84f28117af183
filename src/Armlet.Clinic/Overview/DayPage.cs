using Armlet.Analysis;
using Armlet.ArmUse;
using Armlet.Clinic.Days;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Uploads;
using Armlet.Recordings;
using Armlet.Reports.ArmUse;

namespace Armlet.Clinic.Overview;

internal sealed class DayPage(CurrentRequest current, ClinicDb db, DayViews days, DayJoiner joiner, UploadShelf uploads, Layout layout)
{
    private static readonly (string Name, Func<ArmMeasures, string> Show)[] s_measures =
    [
        ("Functional use", arm => Words.Hours(arm.FunctionalHours)),
        ("Functional use of this arm alone", arm => Words.Hours(arm.OneArmFunctionalHours)),
        ("Spells of use", arm => Display.Number(arm.Bouts, 0)),
        ("Median spell", arm => Display.WithUnit(arm.MedianBoutS, 1, "s")),
        ("Longest spell", arm => Display.WithUnit(arm.LongestBoutS, 0, "s")),
        ("Any movement, arm swing included", arm => Words.Hours(arm.ActiveHours)),
        ("Activity counts a minute", arm => Display.Number(arm.CountsPerMinute, 0)),
        ("Sensor worn", arm => Display.Duration(arm.WornHours)),
    ];

    private Patient Patient => current.Patient;

    public static string Address(Patient patient, DateOnly date) => $"{patient.Address}/days/{Words.Iso(date)}";

    public static string FullDayRule(Patient patient) =>
        $"finished days with at least {Words.Number(patient.FullDayHours)} hours of wear, "
        + $"of which {Display.Number(DayTotals.LeastDaytimeHours(patient), 1)} are between 08:00 and 20:00, "
        + "and on which round-the-clock wear neither began nor ended in mid-day";

    public async Task<IResult> ShowAsync()
    {
        var day = await days.OnAsync(Patient, Input.Date((string?)current.Http.GetRouteValue("date"), "The day")!.Value);
        var parts = await db.Set<DayPart>().AsNoTracking().Where(part => part.PatientId == Patient.Id && part.Date == day.Date)
            .ToListAsync();
        var measures = day.Measures;
        var arms = ArmStyle.Of(Enum.GetValues<Side>().Where(side => measures.Arm(side) is not null), Patient.Affected);
        return layout.Patient(
            OverviewPage.Tab,
            Parts.Toolbar(Words.Day(day.Date), await NeighboursAsync(day.Date)),
            day.Full ? Html.Empty : Page.Notice($"This is part of a day. Means and trends use only {FullDayRule(Patient)}."),
            day.OtherDetector
                ? Page.Notice($"This day was measured by {day.Detector}. The patient's means and trends use only {Patient.Detector}.")
                : Html.Empty,
            day.Simulated && !Patient.IsSimulated ? Page.Notice("This day is simulated data.") : Html.Empty,
            Cards(day, arms),
            Parts.Panel("Through the day", joiner.Epochs(Patient, parts) is { } epochs
                ? Parts.Charts("Chart of the day", DayStrips.Draw(epochs, [measures], arms, LeftOutTime.Of(epochs)))
                : Page.Paragraph("Only this day's totals are known.")),
            Page.Columns(Parts.PlainPanel(Measures(measures, arms), Activities(measures, arms)), await SourcesAsync(day, parts)));
    }

    private Html Cards(DayView day, IReadOnlyList<ArmStyle> arms) => Page.Cards(
    [
        .. arms.Select(arm => (arm.Name, Words.Hours(day.Measures.Arm(arm.Side)!.FunctionalHours), "of functional use")),
        ("Use ratio", Display.Number(day.Affected == Patient.Affected ? day.Measures.FunctionalUseRatio : null), "1 is equal use"),
        .. day.Measures.WalkingHours is { } walking
            ? [("Walking", Words.Hours(walking), "while the sensors were worn")]
            : Array.Empty<(string, string, string)>(),
        ("Wear", Display.Duration(day.Measures.ValidHours), $"{Display.Duration(day.DaytimeHours)} of it by day"),
    ]);

    private static Html Measures(DayMeasures day, IReadOnlyList<ArmStyle> arms) => Page.Table(
        "Each arm",
        ["Measure", .. arms.Select(arm => arm.Name)],
        s_measures.Select(measure => arms.Select(arm => measure.Show(day.Arm(arm.Side)!)).Prepend(measure.Name)));

    private static Html Activities(DayMeasures day, IReadOnlyList<ArmStyle> arms) =>
        Html.Join(day.Activities.GroupBy(activity => activity.Model).Select(model => Page.Table(
            $"Found by {model.Key}",
            ["Class", "Of", "Times", "Time"],
            model.Select(activity => new[]
            {
                activity.Label,
                arms.FirstOrDefault(arm => arm.Side.WristSite() == activity.Site)?.Name ?? "Whole person",
                ActivitySection.Times(activity.Count, activity.CountFactor),
                Display.Duration(activity.Hours),
            }))).Append(ActivitySection.OnCorrection(day.Activities)));

    private async Task<Html> NeighboursAsync(DateOnly date)
    {
        var dates = db.Days(Patient.Id).Select(day => (DateOnly?)day.Date);
        Html Link(DateOnly? other, string text) =>
            other is { } to ? Parts.LinkButton(Address(Patient, to), text, isQuiet: true) : Html.Empty;
        return Parts.Actions(
            Link(await dates.Where(other => other < date).MaxAsync(), "Previous day"),
            Link(await dates.Where(other => other > date).MinAsync(), "Next day"));
    }

    private async Task<Html> SourcesAsync(DayView day, List<DayPart> parts)
    {
        var covering = await uploads.Of(Patient).Where(upload => upload.FirstDate <= day.Date && upload.LastDate >= day.Date).ToListAsync();
        Html Source(DayPart part) => covering.Find(upload => upload.Source.Key == part.Source) is { } upload
            ? Html.Join(Parts.Link(upload.Address, upload.Names), " · ", Parts.Link(UploadsPage.ResultAddress(upload), "printable report"))
            : $"From {part.SourceName}";
        var items = parts.Select(part => Html.Of($"<li>{Source(part)}</li>"));
        return Parts.Panel(
            "Where this day comes from",
            Html.Of($"<ul class=\"sources\">{items}</ul>"),
            Html.Join(day.Notes.Select(note => Page.Notice(note))),
            Parts.Hint(
                $"Detector: {day.Detector ?? "none, as the files hold only counts"}. Use is measured only while every sensor was worn."));
    }
}
