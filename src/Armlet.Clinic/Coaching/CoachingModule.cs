using System.IO.Compression;
using Armlet.Clinic.Live;
using Armlet.Clinic.Patients;
using Armlet.Live;
using Armlet.Streaming;

namespace Armlet.Clinic.Coaching;

internal sealed class CoachingModule : ClinicModule
{
    public const int ShownDays = 28;

    public override int Order => 52;

    public override IEnumerable<PatientTab> PatientTabs => [new("Exercises", "/exercises")];

    public override void AddServices(IServiceCollection services, ClinicOptions options) =>
        services.AddMemoryCache().AddScoped<ExerciseBook>().AddScoped<References>().AddScoped<Judging>().AddScoped<Coach>();

    public override void Map(IEndpointRouteBuilder routes)
    {
        ExercisesPage.Map(routes);
        ExercisePage.Map(routes);
        MarkingPage.Map(routes);
        LimitsPage.Map(routes);
        var api = routes.PatientApi("Exercises");
        MapExercises(api.MapGroup("/exercises"));
        MapReferences(api.MapGroup("/references"));
    }

    public override async Task<Html> PatientSectionAsync(IServiceProvider services, Patient patient)
    {
        var today = patient.Today(services.GetRequiredService<TimeProvider>());
        return await WeeklyLinesAsync(services, patient, today.AddDays(-6)) is [_, ..] lines
            ? Parts.Panel(
                "Exercises in the last seven days",
                Page.List(lines),
                Page.Paragraph(Parts.Link($"{patient.Address}/exercises", "Day by day")))
            : Html.Empty;
    }

    public override async Task<IReadOnlyList<string>> WeeklyLinesAsync(IServiceProvider services, Patient patient, DateOnly monday) =>
        (await services.GetRequiredService<ExerciseBook>().HistoryAsync(patient, monday, monday.AddDays(6))).ConvertAll(one =>
            one.Sentence());

    public override async Task ExportAsync(IServiceProvider services, Patient patient, ZipArchive archive)
    {
        var db = services.GetRequiredService<ClinicDb>();
        var recordings = await db.Set<ReferenceRecording>().AsNoTracking().Where(one => one.PatientId == patient.Id).ToListAsync();
        await archive.AddJsonAsync("exercises.json", new
        {
            Prescriptions = await db.Set<Prescription>().AsNoTracking().Where(one => one.PatientId == patient.Id).ToListAsync(),
            Sets = await db.Set<ExerciseSet>().AsNoTracking().Where(set => set.PatientId == patient.Id).OrderBy(set => set.StartedAt)
                .ToListAsync(),
            References = await services.GetRequiredService<References>().OfAsync(patient),
        });
        foreach (var recording in recordings)
        {
            var batches = new List<SampleBatch>();
            BatchRecords.Read(recording.Samples, default, batches);
            await archive.AddJsonAsync($"references/{recording.Id}.json", new
            {
                Marks = recording.MarksJson is null ? [] : References.Marks(recording, []),
                Batches = batches.Select(batch => PushedBatch.Of(batch) with { Side = null }),
            });
        }
    }

    private static void MapExercises(RouteGroupBuilder api)
    {
        api.MapGet("", (CurrentRequest current, ExerciseBook book, TimeProvider clock, int days = ShownDays) => book.HistoryAsync(
                current.Patient,
                current.Patient.Today(clock).AddDays(1 - (int)Input.InRange(days, "days", 1, 1000)!),
                current.Patient.Today(clock)))
            .Allow(Access.PatientReader, "List exercises");
        api.MapPost("", (NewPrescription asked, CurrentRequest current, ExerciseBook book) => book.PrescribeAsync(current.Patient, asked))
            .Allow(Access.PatientEditor, "Prescribe an exercise");
        var one = api.MapGroup("/{exerciseId:guid}");
        one.MapPut(
            "",
            (Guid exerciseId, NewPrescription asked, CurrentRequest current, ExerciseBook book) => book.PrescribeAsync(
                current.Patient, asked, exerciseId))
            .Allow(Access.PatientEditor, "Change an exercise");
        one.MapDelete(
            "", (Guid exerciseId, CurrentRequest current, ExerciseBook book) => book.EndAsync(current.Patient, exerciseId).NoContentAsync())
            .Allow(Access.PatientEditor, "End an exercise");
        one.MapPost(
            "/recording",
            (Guid exerciseId, CurrentRequest current, ExerciseBook book) =>
                book.OfferRecordingAsync(current.Patient, exerciseId).NoContentAsync())
            .Allow(Access.PatientEditor, "Ask for a reference");
        one.MapPost("/references", async (Guid exerciseId, CurrentRequest current, ExerciseBook book, References references) =>
                TypedResults.Created(
                    (string?)null, await references.UploadAsync(await book.FindAsync(current.Patient, exerciseId), current.Http)))
            .Allow(Access.PatientEditor, "Upload a reference")
            .WithDescription("A multipart form with a file and, optionally, a device's id.");
    }

    private static void MapReferences(RouteGroupBuilder api)
    {
        api.MapGet("", (CurrentRequest current, References references) => references.OfAsync(current.Patient))
            .Allow(Access.PatientEditor, "List references");
        var one = api.MapGroup("/{referenceId:guid}");
        one.MapPut("/marks", async (Guid referenceId, List<Mark> marks, CurrentRequest current, ExerciseBook book, References references) =>
        {
            var recording = await references.FindAsync(current.Patient, referenceId);
            return await references.MarkAsync(
                current.Patient, await book.FindAsync(current.Patient, recording.ExerciseId), recording, marks);
        }).Allow(Access.PatientEditor, "Mark a reference");
        one.MapGet("/model", async (Guid referenceId, CurrentRequest current, References references) => Results.File(
                (await references.FindAsync(current.Patient, referenceId)).Model ?? throw RefusalException.NotFound("marked reference"),
                fileDownloadName: "reference.armlet"))
            .Allow(Access.PatientEditor, "Download a reference");
        one.MapDelete(
            "",
            (Guid referenceId, CurrentRequest current, References references) =>
                references.RemoveAsync(current.Patient, referenceId).NoContentAsync())
            .Allow(Access.PatientEditor, "Remove a reference");
        MapJudging(one);
    }

    private static void MapJudging(RouteGroupBuilder one)
    {
        one.MapGet(
            "/limits", (Guid referenceId, CurrentRequest current, Judging judging) => judging.LimitsAsync(current.Patient, referenceId))
            .Allow(Access.PatientEditor, "Read an exercise's limits");
        one.MapPut("/limits", (Guid referenceId, NewLimits asked, CurrentRequest current, Judging judging) =>
                judging.SetLimitsAsync(current.Patient, referenceId, asked))
            .Allow(Access.PatientEditor, "Set an exercise's limits");
        one.MapDelete("/limits", (Guid referenceId, CurrentRequest current, Judging judging) =>
                judging.SetLimitsAsync(current.Patient, referenceId, asked: null))
            .Allow(Access.PatientEditor, "Reset an exercise's limits");
        one.MapPost("/model", async (Guid referenceId, CurrentRequest current, Judging judging) =>
                TypedResults.Created((string?)null, await judging.UseModelAsync(current.Patient, referenceId, current.Http)))
            .Allow(Access.PatientEditor, "Judge an exercise by a model")
            .WithDescription("A multipart form with the file of an exercise-dtw model and, if it holds several, an exercise's name.");
    }
}
