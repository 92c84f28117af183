namespace Armlet.Clinic.Patients;

/// <summary>Lets an administrator find patients a therapist when theirs has left. It shows names and teams, and no measures.</summary>
internal sealed class TeamsPage(Visit visit, ClinicDb db, Teams teams, Layout layout, Forms forms)
{
    private const string Address = "/admin/teams";
    private const int MostShown = 50;

    public static void Map(IEndpointRouteBuilder routes) =>
        routes.Screen<TeamsPage>(Address, Access.Administrator, "View all patients' teams", page => page.ShowAsync())
            .Post("", "Assign patients", page => page.AssignAsync());

    private async Task<IResult> ShowAsync()
    {
        string search = Input.OptionalText(visit.Query("q"), "Search", 256) ?? "";
        var members = db.Set<Assignment>().Join(
            db.Users.Where(account => !account.IsClosed), assignment => assignment.AccountId, account => account.Id, (assignment, account) => new { assignment.PatientId, account });
        var theirs = members.Where(member => member.account.Email == search).Select(member => member.PatientId);
        string pattern = $"%{search.ToUpperInvariant()}%";
#pragma warning disable CA1304, CA1311 // The database, not .NET, runs ToUpper.
        var patients = await db.Set<Patient>()
            .Where(patient => EF.Functions.Like(patient.Name.ToUpper(), pattern) || patient.Name == search || theirs.Contains(patient.Id))
#pragma warning restore CA1304, CA1311
            .OrderBy(patient => members.Any(member => member.PatientId == patient.Id && member.account.Role != Accounts.Role.Carer)).ThenBy(patient => patient.Name)
            .Select(patient => new { patient.Id, patient.Name, Team = members.Where(member => member.PatientId == patient.Id).Select(member => member.account.Name).ToList() })
            .Take(MostShown).ToListAsync();

        var choices = patients.Select(patient => forms.Check(
            "patient", patient.Name, isOn: false, patient.Id.ToString(), patient.Team.Count == 0 ? "Nobody is assigned" : string.Join(", ", patient.Team)));
        return layout.Administration("Teams", Parts.Panel(
            "Assign patients",
            Page.Paragraph("Everyone, administrators too, can open only the patients assigned to them. Those without a therapist come first here."),
            forms.Search("q", "Patient, or a team member's e-mail address", search),
            patients.Count == 0 ? Parts.Empty("No patients found", "Therapists add patients from their caseload.") : Html.Join(
                Parts.Hint(patients.Count == MostShown ? $"The first {Words.Count(MostShown, "patient")}. Search to find others." : Words.Count(patients.Count, "patient")),
                forms.Form(Address, "Assign", Forms.Row(choices), forms.Required("email", "Assign the ticked patients to", type: "email", hint: "An account's e-mail address.")))));
    }

    private async Task<IResult> AssignAsync()
    {
        Guid[] ticked = [.. visit.Fields("patient").Select(text => Guid.TryParse(text, out var id) ? id : Guid.Empty)];
        var ids = await db.Set<Patient>().Select(patient => patient.Id).Where(id => ticked.Contains(id)).ToListAsync();
        if (ids.Count == 0)
            throw new InputException("Patients", "none is ticked", "Tick at least one.");

        // Each patient's own audit trail shows who was let in.
        await using var transaction = await db.Database.BeginTransactionAsync();
        foreach (var id in ids)
        {
            await teams.AddAsync(id, visit.Field("email"));
            db.Add(AuditEntry.About(id, visit, "Add to the team", visit.AuditNote!.Detail!));
        }

        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        visit.AuditNote = new(visit.AuditNote!.Detail);
        return visit.Done(Address, $"{Words.Count(ids.Count, "patient")} assigned.");
    }
}
