using Armlet.Analysis;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Uploads;
using Armlet.Learning;

namespace Armlet.Clinic.ModelFiles;

/// <summary>The clinic's models, and which of them each patient's analyses use.</summary>
internal sealed class ModelShelf(ClinicDb db, FileStore files, TimeProvider clock)
{
    public const long MostBytes = 100 << 20;

    public Task<List<StoredModel>> AllAsync() => db.Set<StoredModel>().AsNoTracking().OrderBy(model => model.Name).ToListAsync();

    public Task<List<StoredModel>> OfAsync(Patient patient) => db.Set<StoredModel>().AsNoTracking()
        .Where(model => db.Set<ModelUse>().Any(use => use.PatientId == patient.Id && use.ModelId == model.Id)).OrderBy(model => model.Name)
        .ToListAsync();

    /// <summary>With the default detector, unless the patient has another.</summary>
    public async Task<AnalysisModels> LoadAsync(Patient patient) => Load((await OfAsync(patient)).Select(model => model.FilePath()));

    /// <param name="receive">Writes the file, in the field <c>file</c>, into the folder that it is given.</param>
    public async Task<(StoredModel Model, bool IsNew)> AddAsync(Func<string, Task<FormFiles>> receive)
    {
        var id = Guid.NewGuid();
        await using var draft = await files.DraftAsync(StoredModel.FolderOf(id));
        var file = (await receive(StoredModel.FolderOf(id))).Files.GetValueOrDefault("file") ?? throw Input.Missing("Model file");
        var all = await AllAsync();
        if (all.Find(model => model.Sha256 == file.Sha256) is { } same)
            return (same, false);
        if (all.Exists(model => model.Name == file.Name) || file.Name == ModelResolver.Default)
            throw new InputException(file.Name, "another model has this name, and results tell models apart by name", "Rename the file.");

        var added = new StoredModel { Id = id, Name = file.Name, Sha256 = file.Sha256, Purpose = Describe(file), AddedAt = clock.Now() };
        draft.Flush();
        await using var transaction = await db.Database.BeginTransactionAsync();
        await draft.KeepAsync(db);
        db.Add(added);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return (added, true);
    }

    public async Task RemoveAsync(Guid id)
    {
        var model = await db.FindAsync<StoredModel>(id) ?? throw RefusalException.NotFound("model");
        if (await db.Set<ModelUse>().CountAsync(use => use.ModelId == id) is > 0 and var uses)
        {
            throw new InputException(
                model.Name, $"it is assigned to {Words.Count(uses, "patient")}", "Their therapists must untick it first.");
        }

        db.Remove(model);
        files.Remove(db, StoredModel.FolderOf(id));
        await db.SaveChangesAsync();
    }

    /// <returns>Whether anything changed, in which case the patient's recordings are analysed again.</returns>
    public async Task<bool> AssignAsync(Patient patient, IReadOnlyCollection<Guid> ids, PatientBook book)
    {
        var chosen = (await AllAsync()).FindAll(model => ids.Contains(model.Id));
        if (chosen.Count != ids.Distinct().Count())
            throw new InputException("Models", "one of them does not exist", "Choose from the clinic's models.");
        Load(chosen.Select(model => model.FilePath()));

        return await book.ChangeAsync(patient, async () =>
        {
            var uses = await db.Set<ModelUse>().Where(use => use.PatientId == patient.Id).ToListAsync();
            db.RemoveRange(uses.Where(use => !ids.Contains(use.ModelId)));
            db.AddRange(ids.Except(uses.Select(use => use.ModelId)).Select(id => new ModelUse { PatientId = patient.Id, ModelId = id }));
            return !uses.Select(use => use.ModelId).ToHashSet().SetEquals(ids);
        });
    }

    private AnalysisModels Load(IEnumerable<string> paths)
    {
        try
        {
            return AnalysisModelResolver.Resolve(paths.Select(files.FullPath));
        }
        catch (InputException error)
        {
            string[] parts = UploadSettings.Reword(error.Message, files).Split(": ", 2);
            string[] sentences = parts[1].Split(". ", 2);
            throw new InputException(parts[0], sentences[0], sentences[1], error);
        }
    }

    private string Describe(ReceivedFile file)
    {
        var models = Load([file.Path]);
        var model = models.Activities.Append(models.Detector).FirstOrDefault(model => AnalysisModels.ShortName(model) == file.Name);
        if (model is null)
            return "Estimates a clinical score";

        string purpose = model == models.Detector
            ? "Detects functional use, in place of the default"
            : $"Finds {string.Join(", ", model.Card.Classes)}";
        return $"{purpose} ({model.Card.Method}{(model.Card.Simulated ? ", trained on simulated data" : "")})";
    }
}
