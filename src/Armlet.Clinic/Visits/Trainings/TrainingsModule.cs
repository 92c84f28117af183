using System.IO.Compression;
using Armlet.Clinic.Labelling;
using Armlet.Clinic.ModelFiles;
using Armlet.Clinic.Patients;
using Quartz;

namespace Armlet.Clinic.Visits.Trainings;

internal sealed record TrainingProgress(TrainingStatus Status, double Progress);

internal sealed class TrainingsModule : ClinicModule
{
    public const string AskAudit = "Learn from labels", UseAudit = "Use a learnt model", DiscardAudit = "Discard a learnt model";

    private const string Binary = "application/octet-stream";

    public override void AddServices(IServiceCollection services, ClinicOptions options) =>
        services.AddScoped<TrainingBook>().AddScoped<TrainingPanels>();

    public override void AddJobs(IQuartzBuilder jobs) => jobs.Every<TrainingJob>(TimeSpan.FromSeconds(30));

    public override void Map(IEndpointRouteBuilder routes)
    {
        var api = VisitsModule.Api(routes);
        api.MapPost($"{LabellingRoutes.Visit}/trainings", AskAsync).Allow(Access.PatientEditor, AskAudit).Produces<TrainingView>(202)
            .WithDescription("Adapts the detector or trains a model, and checks it. Nothing changes for the patient until it is used.");
        api.MapGet("/trainings", async (CurrentRequest current, TrainingBook book, ModelShelf models) =>
                ViewsOf(await book.NewestFirstAsync(), await models.OfAsync(current.Patient)))
            .Allow(Access.PatientEditor, "List what was learnt");

        var one = api.MapGroup("/trainings/{trainingId:guid}");
        one.MapGet("", async (Guid trainingId, CurrentRequest current, TrainingBook book, ModelShelf models) =>
                TrainingBook.ViewOf(await book.FindAsync(trainingId), await models.OfAsync(current.Patient)))
            .Allow(Access.PatientEditor, "Read what was learnt");
        one.MapGet("/progress", async (Guid trainingId, TrainingBook book) =>
        {
            var training = await book.FindAsync(trainingId);
            return new TrainingProgress(training.Status, training.Progress);
        }).Allow(Access.PatientEditor, audit: null).WithSummary("Follow a training");
        one.MapGet("/model", ModelAsync).Allow(Access.PatientEditor, "Download a learnt model").Produces<Stream>(contentType: Binary);
        one.MapPost("/use", async (Guid trainingId, TrainingBook book) =>
        {
            var training = await book.FindAsync(trainingId);
            await book.UseAsync(training);
            return TypedResults.Accepted(training.ApiAddress);
        }).Allow(Access.PatientEditor, UseAudit).WithDescription("The patient's recordings are analysed again with it.");
        one.MapDelete("", async (Guid trainingId, TrainingBook book) =>
            await book.DiscardAsync(await book.FindAsync(trainingId)).NoContentAsync()).Allow(Access.PatientEditor, DiscardAudit);
    }

    public override async Task ExportAsync(IServiceProvider services, Patient patient, ZipArchive archive)
    {
        var trainings = await services.GetRequiredService<TrainingBook>().NewestFirstAsync();
        await archive.AddJsonAsync("trainings.json", ViewsOf(trainings, await services.GetRequiredService<ModelShelf>().OfAsync(patient)));

        // A model of several patients is not this one's data.
        foreach (var training in trainings.Where(training => training is { Folder: not null, Patients: 1 }))
            await archive.AddFolderAsync("trainings", services.GetRequiredService<FileStore>().FullPath(training.Folder!));
    }

    public override async Task ErasingAsync(IServiceProvider services, Patient patient)
    {
        var db = services.GetRequiredService<ClinicDb>();
        var names = db.PersonalTrainings().Where(training => training.PatientId == patient.Id).Select(training => training.ModelName);
        foreach (var model in await db.Set<StoredModel>().Where(model => names.Contains(model.Name)).ToListAsync())
        {
            db.RemoveRange(await db.Set<ModelUse>().Where(use => use.ModelId == model.Id).ToListAsync());
            db.Remove(model);
            services.GetRequiredService<FileStore>().Remove(db, StoredModel.FolderOf(model.Id));
        }
    }

    public override Task<List<string>> FilesInUseAsync(ClinicDb db) =>
        db.Set<Training>().Where(training => training.Folder != null).Select(training => training.Folder!).ToListAsync();

    private static List<TrainingView> ViewsOf(List<Training> trainings, List<StoredModel> inUse) =>
        trainings.ConvertAll(training => TrainingBook.ViewOf(training, inUse));

    private static async Task<IResult> AskAsync(
        Guid visitId, NewTraining? wish, CurrentRequest current, VisitShelf shelf, TrainingBook book)
    {
        var training = await book.AskAsync(await shelf.FindAsync(current.Patient, visitId), wish ?? new());
        return TypedResults.Accepted(training.ApiAddress, TrainingBook.ViewOf(training, []));
    }

    private static async Task<IResult> ModelAsync(Guid trainingId, TrainingBook book, FileStore files) =>
        await book.FindAsync(trainingId) is { Folder: { } folder, ModelName: var name }
            ? Results.File(files.FullPath($"{folder}/{name}"), Binary, name)
            : throw RefusalException.NotFound("model yet");
}
