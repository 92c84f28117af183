using Armlet.Clinic.Detectors;
using Armlet.Clinic.ModelFiles;

namespace Armlet.Clinic.Patients;

internal sealed class SettingsPage(CurrentRequest current, PatientBook book, Teams teams, ModelShelf models, Layout layout, Forms forms)
{
    private const string Again = " The recordings are being analysed again.";

    private Patient Patient => current.Patient;

    private string Address => Patient.Address + "/settings";

    public static void Map(IEndpointRouteBuilder routes) =>
        routes.Screen<SettingsPage>(RouteRules.PatientPages + "/settings", Access.PatientEditor, "View settings", page => page.ShowAsync())
            .Post("", "Change settings", page => page.SaveAsync())
            .Post("/models", "Assign models", page => page.AssignModelsAsync())
            .Post("/team", "Add to the team", page => page.AddMemberAsync())
            .Post("/team/{accountId:guid}/remove", "Remove from the team", page => page.RemoveMemberAsync())
            .Post("/erase", "Erase the patient", page => page.EraseAsync());

    private async Task<IResult> ShowAsync() => layout.Patient("Settings", Page.Columns(
        Parts.Stack(Details(), Erasure()),
        Parts.Stack(
            Team(await teams.OfAsync(Patient.Id)),
            Detector(),
            Models((await models.AllAsync(Patient)).FindAll(model => !model.IsDetector), await models.OfAsync(Patient)))));

    private Html Details() => Parts.Panel("Patient", forms.Form(
        Address,
        "Save",
        PatientSettings.Fields(forms, Patient, Patient.Zone),
        forms.Check("discharged", "Discharged", Patient.IsDischarged, hint: "Leaves the caseload and all mail. Nothing is deleted.")));

    private Html Team(List<TeamMember> team) => Parts.Panel(
        "Team",
        Parts.Table("Team", ["Name", "Role", "Action"], team.Select(member => new[]
        {
            Parts.Lines(member.Name, member.Email),
            member.Role.ToString(),
            forms.Button($"{Address}/team/{member.AccountId}/remove", "Remove", member.Name),
        })),
        forms.Form(
            $"{Address}/team",
            "Add to the team",
            forms.Required("email", "E-mail address", type: "email", hint: "Of a therapist or carer with an account.")));

    private Html Detector() => Parts.Panel(
        "Detector",
        Page.Paragraph($"Functional use is told by {Patient.Detector}, in uploads, live days and reminders alike."),
        Parts.Actions(DetectorPage.Offer(Patient)));

    private Html Models(List<StoredModel> all, List<StoredModel> assigned) => Parts.Panel("Models", all.Count == 0
        ? Parts.Empty(
            "No further models yet", "An administrator can add models that find reaches, primitives or task types, or estimate a score.")
        : forms.Form(
            $"{Address}/models",
            "Save and analyse again",
            all.Select(model =>
                forms.Check("model", model.Name, assigned.Exists(one => one.Id == model.Id), model.Id.ToString(), model.Purpose))));

    private Html Erasure() => Parts.Panel(
        "Export or erase",
        Page.Paragraph(Parts.LinkButton($"/api/v1{Patient.Address}/export.zip", "Download everything", isQuiet: true)),
        Page.Paragraph("Erasing deletes this patient's recordings, results and scores for good."),
        forms.DangerousForm(
            $"{Address}/erase", "Erase the patient", forms.Required("confirm", "Type the patient's name or code to confirm")));

    private async Task<IResult> SaveAsync() =>
        current.Done(Address, "The settings are saved." + (await book.ChangeAsync(Patient, PatientSettings.Of(current)) ? Again : ""));

    private async Task<IResult> AssignModelsAsync()
    {
        Guid[] ids = [.. current.Fields("model").Select(text => Guid.TryParse(text, out var id) ? id : Guid.Empty)];

        // The form lists no detectors, so leaving the patient's out of it is no wish to drop it.
        if (!(await models.AllAsync(Patient)).Exists(model => model.IsDetector && ids.Contains(model.Id)))
            ids = [.. ids, .. (await models.OfAsync(Patient)).Where(model => model.IsDetector).Select(model => model.Id)];
        return current.Done(Address, "The models are saved." + (await models.AssignAsync(Patient, ids, book) ? Again : ""));
    }

    private async Task<IResult> AddMemberAsync()
    {
        await teams.AddAsync(Patient.Id, current.Field("email"));
        return current.Done(Address, "They can now see this patient.");
    }

    private async Task<IResult> RemoveMemberAsync()
    {
        var id = current.RouteId("accountId");
        await teams.RemoveAsync(Patient.Id, id);
        return id == current.Account.Id
            ? current.Done("/", "You have left the team.")
            : current.Done(Address, "They can no longer see this patient.");
    }

    private async Task<IResult> EraseAsync()
    {
        if (current.Field("confirm")?.Trim() != Patient.Name)
            throw new InputException("Erasing", "what you typed is not this patient's name or code", "Nothing was erased.");
        await book.EraseAsync(Patient);
        return current.Done("/", "The patient and all their data are erased.");
    }
}
