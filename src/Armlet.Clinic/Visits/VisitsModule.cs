using System.IO.Compression;
using Armlet.Clinic.Labelling;
using Armlet.Clinic.Labelling.Pages;
using Armlet.Clinic.Patients;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Armlet.Clinic.Visits;

/// <summary>Only describes the form in the API's description; the files themselves are streamed.</summary>
internal sealed record VisitForm(IFormFile? Left = null, IFormFile? Right = null, DateOnly? Date = null);

internal sealed class VisitsModule : ClinicModule
{
    public const string ProtocolAddress = "/visit-protocol", AddAudit = "Add a visit", RemoveAudit = "Remove a visit";

    private const string Form = "multipart/form-data", Zip = "application/zip";

    public override int Order => 25;

    public override IEnumerable<PatientTab> PatientTabs => [new(VisitsPage.Tab, "/visits", NeedsEditor: true)];

    public static RouteGroupBuilder Api(IEndpointRouteBuilder routes) => routes.PatientApi("Labelling").MapGroup("/labelling");

    public override void AddServices(IServiceCollection services, ClinicOptions options) =>
        services.AddScoped<VisitShelf>().AddScoped<ILabelStore, VisitStore>();

    public override void Map(IEndpointRouteBuilder routes)
    {
        VisitsPage.Map(routes);
        VisitPage.Map(routes);
        routes.MapGet(ProtocolAddress, ProtocolSheet.Print).Allow(Access.Staff, audit: null).ExcludeFromDescription();

        var api = Api(routes);
        api.MapGet("", async (CurrentRequest current, VisitShelf shelf) =>
            (await shelf.NewestFirstAsync(current.Patient)).ConvertAll(VisitView.Of)).Allow(Access.PatientEditor, "List visits");
        api.MapPost("", (CurrentRequest current, VisitShelf shelf) => ReceiveAsync(current, shelf, null))
            .Allow(Access.PatientEditor, AddAudit).Accepts<VisitForm>(Form)
            .WithDescription("Answers 201 once the files have been read and are durable.");

        var one = api.MapGroup(LabellingRoutes.Visit);
        LabellingRoutes.Map(one);
        one.MapGet("", async (Guid visitId, CurrentRequest current, VisitShelf shelf) =>
            VisitView.Of(await shelf.FindAsync(current.Patient, visitId))).Allow(Access.PatientEditor, "Read a visit");
        one.MapDelete("", async (Guid visitId, CurrentRequest current, VisitShelf shelf) =>
                await shelf.RemoveAsync(await shelf.FindAsync(current.Patient, visitId)).NoContentAsync())
            .Allow(Access.PatientEditor, RemoveAudit);
        one.MapPost("/recordings", async (Guid visitId, CurrentRequest current, VisitShelf shelf) =>
                await ReceiveAsync(current, shelf, await shelf.FindAsync(current.Patient, visitId)))
            .Allow(Access.PatientEditor, "Add a visit's recordings").Accepts<VisitForm>(Form);
        one.MapGet("/study.zip", StudyAsync).Allow(Access.PatientEditor, "Export a visit as a study").Produces<Stream>(contentType: Zip);
    }

    public override async Task ExportAsync(IServiceProvider services, Patient patient, ZipArchive archive)
    {
        var visits = await services.GetRequiredService<VisitShelf>().NewestFirstAsync(patient);
        await archive.AddJsonAsync("visits.json", visits.ConvertAll(VisitView.Of));
        foreach (var visit in visits)
            await archive.AddVisitAsync($"visits/{visit.Id}", visit, patient, services.GetRequiredService<FileStore>());
    }

    public override Task<List<string>> FilesInUseAsync(ClinicDb db) =>
        db.Set<Visit>().Where(visit => visit.Folder != null).Select(visit => visit.Folder!).ToListAsync();

    private static async Task<Created<VisitView>> ReceiveAsync(CurrentRequest current, VisitShelf shelf, Visit? earlier)
    {
        var visit = await shelf.ReceiveAsync(current, earlier);
        current.AuditNote = new(visit.Address);
        return TypedResults.Created(visit.ApiAddress, VisitView.Of(visit));
    }

    private static async Task<IResult> StudyAsync(Guid visitId, CurrentRequest current, VisitShelf shelf, FileStore files)
    {
        var visit = await shelf.FindAsync(current.Patient, visitId);
        string name = $"armlet-visit-{visit.Id.ToString()[..8]}";
        return Archives.Download(current.Http, $"{name}.zip", archive => archive.AddVisitAsync(name, visit, current.Patient, files));
    }
}
