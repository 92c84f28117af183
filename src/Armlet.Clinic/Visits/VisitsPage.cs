using Armlet.Clinic.Labelling.Pages;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Uploads;
using Armlet.Clinic.Visits.Trainings;
using Armlet.Recordings;

namespace Armlet.Clinic.Visits;

/// <summary>A patient's visits, and the ways to begin one.</summary>
internal sealed class VisitsPage(
    CurrentRequest current, VisitShelf shelf, TrainingPanels trainings, ClinicOptions options, Layout layout, Forms forms)
{
    public const string Tab = "Visits";

    private Patient Patient => current.Patient;

    public static string AddressOf(Patient patient) => patient.Address + "/visits";

    public static void Map(IEndpointRouteBuilder routes) =>
        routes.Screen<VisitsPage>(RouteRules.PatientPages + "/visits", Access.PatientEditor, "View visits", page => page.ShowAsync())
            .Post("", VisitsModule.AddAudit, page => page.BeginLiveAsync());

    /// <summary>Sends the wrists' files, and then opens the labelling page.</summary>
    public static Html RecordingsForm(Forms forms, Patient patient, string action, long mostBytes, Html more = default)
    {
        Html Wrist(Side side) => Forms.File(side.Name(), $"{side} wrist{(side == patient.Affected ? " (affected)" : "")}");
        return forms.FileForm(
            action,
            $"{AddressOf(patient)}/{{id}}/label",
            "Upload and label",
            mostBytes,
            Forms.Row(Wrist(Side.Left), Wrist(Side.Right)),
            Forms.Row(more, forms.Optional(
                VisitShelf.FromField, VisitShelf.FromLabel, type: "number", hint: "Only for a recording of over three hours.")),
            UploadSettings.Fields(forms, []));
    }

    public static Html Labelled(VisitView visit) => visit switch
    {
        { Labelled.Count: > 0 } => Html.Join(visit.Labelled.Select(amount => Html.Of($"<div>{amount.InWords()}</div>"))),
        { HasLiveMarks: true } => "Marked live, not yet lined up",
        _ => "Nothing yet",
    };

    private async Task<IResult> ShowAsync()
    {
        var visits = await shelf.NewestFirstAsync(Patient);
        var rows = visits.Select(visit => new[]
        {
            Parts.Lines(Parts.Link(visit.Address, $"Visit of {Words.Date(visit.Date)}"), visit.CreatedBy),
            visit.Folder is null ? "None yet" : string.Join(" and ", new[] { visit.LeftName, visit.RightName }.OfType<string>()),
            Labelled(VisitView.Of(visit)),
        });
        return layout.Patient(
            Tab,
            visits.Count == 0 ? Html.Empty : Parts.Panel("Visits", Parts.Table("Visits", ["Visit", "Recordings", "Labelled"], rows)),
            Parts.Panel(
                "A new visit",
                Page.Paragraph("Record ten minutes of everyday tasks and label them, and Armlet learns how this patient moves. "
                    + "Film the visit, or mark it live on a tablet. The video stays on your computer."),
                Parts.Actions(
                    Parts.LinkButton(VisitsModule.ProtocolAddress, ProtocolSheet.Offer, isQuiet: true),
                    forms.Button(AddressOf(Patient), "Mark live, without a video")),
                Html.Of($"<h3>After a filmed visit</h3>"),
                RecordingsForm(
                    forms,
                    Patient,
                    $"/api/v1{Patient.Address}/labelling",
                    options.MaxUploadBytes,
                    forms.Optional(VisitShelf.DateField, "Date of the visit", type: "date", hint: "By default today."))),
            await trainings.OfRemovedVisitsAsync(visits));
    }

    private async Task<IResult> BeginLiveAsync()
    {
        var visit = await shelf.AddEmptyAsync(current);
        current.AuditNote = new(visit.Address);
        return Results.LocalRedirect($"{visit.Address}/live");
    }
}
