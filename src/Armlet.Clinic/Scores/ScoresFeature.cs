using System.IO.Compression;
using Armlet.Clinic.Patients;

namespace Armlet.Clinic.Scores;

internal sealed class ScoresFeature : Feature
{
    public override int Order => 30;

    public override IEnumerable<PatientTab> PatientTabs => [new(ScoresPage.Tab, "/scores")];

    public override void AddServices(IServiceCollection services, ClinicOptions options) => services.AddScoped<ScoreBook>();

    public override void Map(IEndpointRouteBuilder routes)
    {
        ScoresPage.Map(routes);

        var api = routes.PatientApi("Scores");
        api.MapGet("/scores", (Visit visit, ScoreBook book) => book.OfAsync(visit.Patient)).Allow(Access.PatientReader, "List scores");
        api.MapPost("/scores", async (NewScore score, Visit visit, ScoreBook book) =>
            TypedResults.Created($"/api/v1{visit.Patient.Address}/scores", await book.AddAsync(visit.Patient, score)))
                .Allow(Access.PatientEditor, "Add a score");
        api.MapDelete(
            "/scores/{scoreId:guid}",
            (Guid scoreId, Visit visit, ScoreBook book) => book.RemoveAsync(visit.Patient, scoreId).NoContentAsync())
            .Allow(Access.PatientEditor, "Remove a score");
        api.MapGet("/estimates", (Visit visit, ClinicDb db) => db.EstimatesAsync(visit.Patient))
            .Allow(Access.PatientReader, "List score estimates");
    }

    public override async Task ExportAsync(IServiceProvider services, Patient patient, ZipArchive archive) =>
        await archive.AddJsonAsync("scores.json", await services.GetRequiredService<ScoreBook>().OfAsync(patient));
}
