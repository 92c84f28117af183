using System.Text.Json;
using Armlet.Clinic.Labelling;
using Armlet.Clinic.Labelling.Exchange;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Labelling.Signals;
using Armlet.Clinic.Working;

namespace Armlet.Clinic.Visits;

/// <summary>Gives the labelling page the visits of the request's patient.</summary>
internal sealed class VisitStore(CurrentRequest current, VisitShelf shelf, ClinicDb db, FileStore files, Workers workers) : ILabelStore
{
    public async Task<LabellingView> ReadAsync(Guid visitId)
    {
        var visit = await shelf.FindAsync(current.Patient, visitId);
        return new LabellingView(SavedOf(visit), visit.Signals(), current.Patient.Affected);
    }

    public async Task<int> SaveAsync(Guid visitId, SavedLabels? sent)
    {
        var visit = await shelf.FindAsync(current.Patient, visitId);
        var saved = SavedOf(visit).Take(sent);
        if (saved.Writer != visit.Writer)
            db.Add(AuditEntry.About(visit.PatientId, current, "Change labels", visit.Address));
        visit.Revision = saved.Revision;
        visit.Writer = saved.Writer;
        visit.DocumentJson = JsonSerializer.Serialize(saved.Document, SavedLabels.Json);
        await db.SaveChangesAsync();
        return saved.Revision;
    }

    public Task<byte[]> SamplesAsync(Guid visitId) => ReadFileAsync(visitId, VisitFiles.SamplesName);

    public async Task<List<Suggestion>> SuggestionsAsync(Guid visitId) =>
        JsonSerializer.Deserialize<List<Suggestion>>(await ReadFileAsync(visitId, VisitFiles.SuggestionsName), SavedLabels.Json)!;

    public Task<ImportedLabels> RunAsync(LabelImport import, CancellationToken cancellation) => workers.RunAsync(import, cancellation);

    private static SavedLabels SavedOf(Visit visit) => new(visit.Revision, visit.Writer, visit.Document());

    private async Task<byte[]> ReadFileAsync(Guid visitId, string name) =>
        (await shelf.FindAsync(current.Patient, visitId)).Folder is { } folder
            ? await File.ReadAllBytesAsync(files.FullPath($"{folder}/{name}"))
            : throw RefusalException.NotFound("recording for this visit yet");
}
