using System.IO.Compression;
using Armlet.Clinic.Caseload;

namespace Armlet.Clinic.Patients;

internal sealed record PatientView(Guid Id, bool Simulated, PatientSettings Settings, Assessment Status);

internal sealed record NewMember(string Email);

internal sealed class PatientsFeature : Feature
{
    public override int Order => 90;

    public override IEnumerable<PatientTab> PatientTabs => [new("Settings", "/settings", NeedsEditor: true)];

    public override void AddServices(IServiceCollection services, ClinicOptions options) =>
        services.AddScoped<PatientBook>().AddScoped<Teams>();

    public override void Map(IEndpointRouteBuilder routes)
    {
        NewPatientPage.Map(routes);
        SettingsPage.Map(routes);
        TeamsPage.Map(routes);

        var all = routes.Api("Patients", "/patients");
        all.MapGet("", async (Visit visit, Standings standings) => (await standings.CaseloadAsync(visit.Account.Id)).Select(View))
            .Allow(Access.SignedIn, "List own patients");
        all.MapPost("", async (PatientSettings settings, Visit visit, PatientBook book, Standings standings) =>
        {
            var patient = await book.AddAsync(settings, visit.Account);
            visit.AuditNote = new(PatientId: patient.Id);
            return TypedResults.Created($"/api/v1{patient.Address}", View(await standings.OfAsync(patient)));
        }).Allow(Access.Staff, "Add a patient");
        MapOne(routes.PatientApi("Patients"));
    }

    public override async Task ExportAsync(IServiceProvider services, Patient patient, ZipArchive archive)
    {
        await archive.AddJsonAsync("patient.json", View(await services.GetRequiredService<Standings>().OfAsync(patient)));
        await archive.AddJsonAsync("team.json", await services.GetRequiredService<Teams>().OfAsync(patient.Id));
    }

    private static void MapOne(RouteGroupBuilder one)
    {
        one.MapGet("", async (Visit visit, Standings standings) => View(await standings.OfAsync(visit.Patient)))
            .Allow(Access.PatientReader, "Read the patient");
        one.MapPut("", async (PatientSettings settings, Visit visit, PatientBook book, Standings standings) =>
        {
            await book.ChangeAsync(visit.Patient, settings);
            return View(await standings.OfAsync(visit.Patient));
        }).Allow(Access.PatientEditor, "Change settings");
        one.MapDelete("", (Visit visit, PatientBook book) => book.EraseAsync(visit.Patient).NoContentAsync())
            .Allow(Access.PatientEditor, "Erase the patient");

        one.MapGet("/team", (Visit visit, Teams teams) => teams.OfAsync(visit.Patient.Id)).Allow(Access.PatientEditor, "List the team");
        one.MapPost(
            "/team", (NewMember member, Visit visit, Teams teams) => teams.AddAsync(visit.Patient.Id, member.Email).NoContentAsync())
            .Allow(Access.PatientEditor, "Add to the team");
        one.MapDelete(
            "/team/{accountId:guid}",
            (Guid accountId, Visit visit, Teams teams) => teams.RemoveAsync(visit.Patient.Id, accountId).NoContentAsync())
            .Allow(Access.PatientEditor, "Remove from the team");
    }

    private static PatientView View(Case one) =>
        new(one.Patient.Id, one.Patient.IsSimulated, PatientSettings.Of(one.Patient), one.Assessment);
}
