using System.Text;
using Armlet.Clinic.Labelling.Exchange;
using Armlet.Clinic.Labelling.Marks;
using Microsoft.AspNetCore.Mvc;

namespace Armlet.Clinic.Labelling;

internal sealed record SavedRevision(int Revision);

/// <summary>What the labelling page asks of its server, be that the clinic or <c>armlet label</c>.</summary>
internal static class LabellingRoutes
{
    public const string Visit = "/{visitId:guid}";

    private const string Binary = "application/octet-stream";

    /// <param name="visit">A group that ends in <see cref="Visit"/>.</param>
    public static void Map(RouteGroupBuilder visit)
    {
        var large = new RequestSizeLimitAttribute(LabelImport.MostBytes);
        visit.MapGet("/labels", (Guid visitId, ILabelStore store) => store.ReadAsync(visitId)).Allow(Access.PatientEditor, "Read labels");

        // A page saves every few seconds, so its store audits only the first save of each.
        visit.MapPut("/labels", async (Guid visitId, SavedLabels? sent, ILabelStore store) =>
                new SavedRevision(await store.SaveAsync(visitId, sent)))
            .Allow(Access.PatientEditor, audit: null).WithMetadata(large).WithSummary("Save labels").ProducesProblem(409)
            .WithDescription("Replaces the whole document. Answers 409 if another writer has saved since the revision that is sent.");
        visit.MapGet("/signals", async (Guid visitId, ILabelStore store) => Results.Bytes(await store.SamplesAsync(visitId), Binary))
            .Allow(Access.PatientEditor, "Read a visit's signals").Produces<Stream>(contentType: Binary);
        visit.MapGet("/suggestions", (Guid visitId, ILabelStore store) => store.SuggestionsAsync(visitId))
            .Allow(Access.PatientEditor, "Read the detector's suggestions");
        visit.MapPost("/import", ImportAsync).Allow(Access.PatientEditor, "Read a label file").WithMetadata(large)
            .WithDescription("The body is an ELAN, BORIS or plain label file. Its tiers are returned, and nothing is stored.");
        visit.MapGet("/labels.csv", TableAsync).Allow(Access.PatientEditor, "Export labels as CSV")
            .Produces<string>(contentType: "text/csv");
        visit.MapGet("/labels.eaf", ElanAsync).Allow(Access.PatientEditor, "Export labels for ELAN")
            .Produces<string>(contentType: "text/xml");
    }

    private static async Task<ImportedLabels> ImportAsync(
        Guid visitId, string? name, string? observation, HttpContext http, ILabelStore store)
    {
        var view = await store.ReadAsync(visitId);
        using var content = new MemoryStream();
        await http.Request.Body.CopyToAsync(content, http.RequestAborted);
        var import = new LabelImport(name ?? "labels", content.ToArray(), view.Affected, Input.OptionalText(observation, "Observation"));
        return await store.RunAsync(import, http.RequestAborted);
    }

    private static async Task<IResult> TableAsync(Guid visitId, string? set, string? lane, ILabelStore store)
    {
        var view = await store.ReadAsync(visitId);
        var classes = LabelSet.Find(view.Saved.Document, set ?? LabelSet.Use.Key);
        var chosen = lane is null ? classes.Lanes()[0] : Input.Choice<Lane>(lane, "lane");
        string text = LabelTable.Of(view.Saved.Document, classes.Key, chosen, view.Signals?.RightClock ?? []);
        return Results.File(Encoding.UTF8.GetBytes(text), "text/csv; charset=utf-8", $"labels-{classes.Key}-{chosen.Name()}.csv");
    }

    private static async Task<IResult> ElanAsync(Guid visitId, string? set, ILabelStore store, TimeProvider clock)
    {
        var view = await store.ReadAsync(visitId);
        var classes = LabelSet.Find(view.Saved.Document, set ?? LabelSet.Use.Key);
        string text = ElanWriter.Of(view.Saved.Document, classes, view.Signals?.RightClock ?? [], clock.GetUtcNow());
        return Results.File(Encoding.UTF8.GetBytes(text), "text/xml; charset=utf-8", $"labels-{classes.Key}.eaf");
    }
}
