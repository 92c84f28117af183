using Armlet.Clinic.Labelling;
using Armlet.Clinic.Labelling.Pages;
using Armlet.Clinic.Visits.Trainings;

namespace Armlet.Clinic.Visits;

/// <summary>One visit: its recordings, its labels, and what was learnt from them.</summary>
internal sealed class VisitPage(
    CurrentRequest current,
    VisitShelf shelf,
    TrainingBook book,
    TrainingPanels trainings,
    ClinicOptions options,
    Layout layout,
    Forms forms)
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        const string Address = RouteRules.PatientPages + "/visits" + LabellingRoutes.Visit;
        routes.Screen<VisitPage>(Address, Access.PatientEditor, "View a visit", page => page.ShowAsync())
            .Post("/remove", VisitsModule.RemoveAudit, page => page.RemoveAsync())
            .Post("/trainings", TrainingsModule.AskAudit, page => page.TrainAsync())
            .Post("/trainings/{trainingId:guid}/use", TrainingsModule.UseAudit, page => page.UseAsync())
            .Post("/trainings/{trainingId:guid}/discard", TrainingsModule.DiscardAudit, page => page.DiscardAsync());
        routes.Screen<VisitPage>($"{Address}/label", Access.PatientEditor, "Label a visit", page => page.LabelAsync());
        routes.Screen<VisitPage>($"{Address}/live", Access.PatientEditor, "Mark a visit live", page => page.MarkLiveAsync());
    }

    private Task<Visit> VisitAsync() => shelf.FindAsync(current.Patient, current.RouteId("visitId"));

    private async Task<IResult> ShowAsync()
    {
        var visit = await VisitAsync();
        var view = VisitView.Of(visit);
        bool takesRecordings = visit.TakesRecordings();
        var form = VisitsPage.RecordingsForm(forms, current.Patient, $"{visit.ApiAddress}/recordings", options.MaxUploadBytes);
        return layout.Patient(
            VisitsPage.Tab,
            Parts.Panel(
                $"Visit of {Words.Date(visit.Date)}",
                Html.Of($"<h3>Labelled, over both arms</h3><div>{VisitsPage.Labelled(view)}</div>"),
                Parts.Hint($"Left wrist: {visit.LeftName ?? "no file"}. Right wrist: {visit.RightName ?? "no file"}."),
                Parts.Actions(
                    visit.Folder is null ? Html.Empty : Parts.LinkButton($"{visit.Address}/label", "Label", view.Labelled.Count > 0),
                    Parts.LinkButton($"{visit.Address}/live", "Mark live", isQuiet: true),
                    view.Labelled.Count == 0 ? Html.Empty : Parts.LinkButton($"{visit.ApiAddress}/study.zip", "Download as a study", true)),
                takesRecordings && visit.Folder is not null ? Parts.Folded("Replace the recordings", form) : Html.Empty),
            visit.Folder is null ? Parts.Panel("Add the recordings", form) : Html.Empty,
            await trainings.OfAsync(visit, view.Labelled, hasScript: takesRecordings),
            Parts.PlainPanel(Parts.Folded("Remove this visit", forms.DangerousForm(
                $"{visit.Address}/remove",
                "Remove the visit",
                Page.Paragraph("Its recordings and labels are deleted for good. A model that was taken into use stays.")))));
    }

    private async Task<IResult> LabelAsync()
    {
        var visit = await VisitAsync();
        return visit.Folder is null
            ? Results.LocalRedirect(visit.Address)
            : Working(visit, "Done: learn from these labels", LabellingPage.Of(Links(visit), current.Http.Response));
    }

    private async Task<IResult> MarkLiveAsync()
    {
        var visit = await VisitAsync();
        return Working(visit, "Done: back to the visit", LivePage.Of(Links(visit)));
    }

    private VisitLinks Links(Visit visit) => new(visit.Id, visit.ApiAddress, forms.Token);

    private IResult Working(Visit visit, string done, Html page) => layout.Wide(
        current.Patient.IsSimulated ? "Visit of a simulated patient" : "Visit",
        $"{current.Patient.Name} · {Words.Date(visit.Date)}",
        Html.Of($"<a class=\"button\" href=\"{visit.Address}\" data-after-saving>{done}</a>"),
        page);

    private async Task<IResult> RemoveAsync()
    {
        await shelf.RemoveAsync(await VisitAsync());
        return current.Done(VisitsPage.AddressOf(current.Patient), "The visit is removed.");
    }

    private async Task<IResult> TrainAsync()
    {
        var visit = await VisitAsync();
        var scope = Input.Choice<TrainingScope>(current.Field("scope"), "From");
        await book.AskAsync(visit, new NewTraining(current.Field("set") ?? "", scope));
        return Results.LocalRedirect(visit.Address);
    }

    private async Task<IResult> UseAsync()
    {
        var visit = await VisitAsync();
        var training = await book.FindAsync(current.RouteId("trainingId"));
        await book.UseAsync(training);
        return training.IsDetector
            ? Results.LocalRedirect(Detectors.DetectorPage.AddressOf(current.Patient))
            : current.Done(visit.Address, "The model is in use. The patient's recordings are being analysed again.");
    }

    private async Task<IResult> DiscardAsync()
    {
        var visit = await VisitAsync();
        await book.DiscardAsync(await book.FindAsync(current.RouteId("trainingId")));
        return current.Done(visit.Address, "It is discarded. The labels are kept.");
    }
}
