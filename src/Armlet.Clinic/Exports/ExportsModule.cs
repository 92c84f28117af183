using System.IO.Compression;
using Armlet.Clinic.Days;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Scores;

namespace Armlet.Clinic.Exports;

/// <summary>Downloads. Their file names hold no patient's name, as those end up in headers and download folders.</summary>
internal sealed class ExportsModule : ClinicModule
{
    private const string Csv = "text/csv; charset=utf-8", Fhir = "application/fhir+json", Zip = "application/zip";

    public override void AddServices(IServiceCollection services, ClinicOptions options) => services.AddScoped<ExportTables>();

    public override void Map(IEndpointRouteBuilder routes)
    {
        routes.Api("Exports").MapGet("/days.csv", CaseloadAsync).Allow(Access.SignedIn, "Export all own patients' days")
            .Produces<string>(contentType: "text/csv");

        var api = routes.PatientApi("Exports");
        api.MapGet("/days.csv", async (CurrentRequest current, ClinicDb db, ExportTables tables, string? detector) =>
        {
            string text = await tables.TextAsync(ExportTables.Days, current.Patient, await CheckAsync(db, current, detector));
            return Download(text, Csv, current.Patient, "days.csv");
        }).Allow(Access.PatientReader, "Export days as CSV").Produces<string>(contentType: "text/csv");
        foreach (string table in ExportTables.Names.Except([ExportTables.Days]))
        {
            api.MapGet(
                $"/{table}.csv",
                async (CurrentRequest current, ExportTables tables) => Download(
                    await tables.TextAsync(table, current.Patient), Csv, current.Patient, $"{table}.csv"))
                .Allow(Access.PatientReader, $"Export {table} as CSV").Produces<string>(contentType: "text/csv");
        }

        api.MapGet("/fhir", async (CurrentRequest current, ClinicDb db, string? detector) =>
        {
            string text = await FhirAsync(current.Http.RequestServices, current.Patient, await CheckAsync(db, current, detector));
            return Download(text, Fhir, current.Patient, "fhir.json");
        }).Allow(Access.PatientReader, "Export as a FHIR R4 bundle").Produces<object>(contentType: Fhir);
        api.MapGet("/export.zip", Everything).Allow(Access.PatientEditor, "Export everything").Produces<Stream>(contentType: Zip);
    }

    public override async Task ExportAsync(IServiceProvider services, Patient patient, ZipArchive archive)
    {
        foreach (string table in ExportTables.Names)
            await archive.AddTextAsync($"{table}.csv", await services.GetRequiredService<ExportTables>().TextAsync(table, patient));
        await archive.AddTextAsync("fhir.json", await FhirAsync(services, patient, null));
    }

    private static string FileName(Patient patient, string suffix) => $"armlet-{patient.Id.ToString()[..8]}-{suffix}";

    private static IResult Download(string text, string type, Patient patient, string suffix) =>
        Results.File(System.Text.Encoding.UTF8.GetBytes(text), type, FileName(patient, suffix));

    /// <summary>A misspelt detector would give an export without any measure.</summary>
    private static async Task<string?> CheckAsync(ClinicDb db, CurrentRequest current, string? detector)
    {
        string? name = Input.OptionalText(detector, "detector", mostCharacters: 300);
        var patients = AccessGuard.PatientsOf(db, current.Account.Id);
        bool isKnown = name is null || Models.DefaultDetector.All.Any(shipped => shipped.Name == name)
            || await patients.AnyAsync(patient =>
                patient.OwnDetector == name || db.Set<PatientDay>().Any(day => day.PatientId == patient.Id && day.Detector == name));
        return isKnown ? name : throw new InputException("detector", "no day of your patients bears this name", "Give it as the days do.");
    }

    private static async Task<string> FhirAsync(IServiceProvider services, Patient patient, string? detector) =>
        new FhirBundle(patient).Write(
            await services.GetRequiredService<DayViews>().SeriesAsync(patient, detector),
            await services.GetRequiredService<ScoreBook>().OfAsync(patient),
            services.GetRequiredService<TimeProvider>().GetUtcNow());

    /// <summary>A patient at a time, so that a large caseload is never in memory.</summary>
    private static async Task<IResult> CaseloadAsync(CurrentRequest current, ClinicDb db, ExportTables tables, string? detector)
    {
        detector = await CheckAsync(db, current, detector);
        var patients = await AccessGuard.PatientsOf(db, current.Account.Id).AsNoTracking().OrderBy(patient => patient.Name).ToListAsync();
        db.AddRange(patients.Select(patient => AuditEntry.About(patient.Id, current, "Export days as CSV", "with the whole caseload")));
        await db.SaveChangesAsync();
        return Results.Stream(
            async body =>
            {
                await using var writer = new StreamWriter(body, leaveOpen: true);
                await writer.WriteAsync(ExportTables.Header(ExportTables.Days));
                foreach (var patient in patients)
                    await writer.WriteAsync(await tables.RowsAsync(ExportTables.Days, patient, detector));
            },
            Csv,
            "armlet-days.csv");
    }

    private static IResult Everything(CurrentRequest current) =>
        Archives.Download(current.Http, FileName(current.Patient, "everything.zip"), async archive =>
        {
            foreach (var module in All)
                await module.ExportAsync(current.Http.RequestServices, current.Patient, archive);
        });
}
