using Armlet.Clinic.Detectors;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Visits.Trainings;
using Armlet.Clinic.Working;

namespace Armlet.Clinic.ModelFiles;

/// <summary>The clinic's models, and which of them each patient's analyses use.</summary>
internal sealed class ModelShelf(ClinicDb db, FileStore files, Workers workers, TimeProvider clock)
{
    public const long MostBytes = 100 << 20;

    public static InputException Removed(string detector) => new(detector, "the clinic no longer has this detector", "Choose another.");

    /// <summary>The whole clinic's models.</summary>
    /// <param name="patient">Adds those that were learnt from this patient alone.</param>
    public Task<List<StoredModel>> AllAsync(Patient? patient = null)
    {
        var id = patient?.Id;
        var others = db.PersonalTrainings().Where(training => training.PatientId != id).Select(training => training.ModelName);
        return db.Set<StoredModel>().AsNoTracking().Where(model => !others.Contains(model.Name)).OrderBy(model => model.Name).ToListAsync();
    }

    public Task<List<StoredModel>> OfAsync(Patient patient) => db.Set<StoredModel>().AsNoTracking()
        .Where(model => db.Set<ModelUse>().Any(use => use.PatientId == patient.Id && use.ModelId == model.Id)).OrderBy(model => model.Name)
        .ToListAsync();

    /// <summary>The detector is the one that <paramref name="patient"/> names, even if they are only being moved to it.</summary>
    public async Task<List<string>> FilesOfAsync(Patient patient)
    {
        var assigned = db.Set<ModelUse>().Where(use => use.PatientId == patient.Id).Select(use => use.ModelId);
        var models = await db.Set<StoredModel>().AsNoTracking()
            .Where(model => model.IsDetector ? model.Name == patient.OwnDetector : assigned.Contains(model.Id))
            .OrderBy(model => model.Name).ToListAsync();
        return patient.OwnDetector is { } own && !models.Exists(model => model.IsDetector)
            ? throw Removed(own)
            : models.ConvertAll(model => files.FullPath(model.FilePath()));
    }

    /// <param name="receive">Writes the file, in the field <c>file</c>, into the folder that it is given.</param>
    public async Task<(StoredModel Model, bool IsNew)> AddAsync(Func<string, Task<FormFiles>> receive)
    {
        var id = Guid.NewGuid();
        await using var draft = await files.DraftAsync(StoredModel.FolderOf(id));
        var file = (await receive(StoredModel.FolderOf(id))).Files.GetValueOrDefault("file") ?? throw Input.Missing("Model file");
        var all = await db.Set<StoredModel>().AsNoTracking().ToListAsync();
        if (all.Find(model => model.Sha256 == file.Sha256) is { } same)
            return (same, false);
        if (all.Exists(model => model.Name == file.Name) || Models.DefaultDetector.Find(file.Name) is not null)
            throw new InputException(file.Name, "another model has this name, and results tell models apart by name", "Rename the file.");

        var purpose = (await PurposesAsync([file.Path]))[0];
        var added = new StoredModel
        {
            Id = id,
            Name = file.Name,
            Sha256 = file.Sha256,
            Purpose = purpose.Text,
            IsDetector = purpose.IsDetector,
            AddedAt = clock.Now(),
        };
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
                model.Name, $"it is assigned to {Words.Count(uses, "patient")}", "Their therapists must take it off first.");
        }

        if (await db.OpenDetectorChanges().AnyAsync(change => change.To == model.Name))
            throw new InputException(model.Name, "a patient is being moved to it", "Their therapist must cancel that first.");

        db.Remove(model);
        files.Remove(db, StoredModel.FolderOf(id));
        await db.SaveChangesAsync();
    }

    /// <returns>Whether anything changed, in which case the patient's recordings are analysed again.</returns>
    public async Task<bool> AssignAsync(Patient patient, IReadOnlyCollection<Guid> ids, PatientBook book)
    {
        var chosen = (await AllAsync(patient)).FindAll(model => ids.Contains(model.Id));
        if (chosen.Count != ids.Distinct().Count())
            throw new InputException("Models", "one of them does not exist", "Choose from the clinic's models.");
        if (chosen.Count > 0)
            await PurposesAsync(chosen.ConvertAll(model => model.FilePath()));

        return await book.ChangeAsync(patient, async () =>
        {
            var uses = await db.Set<ModelUse>().Where(use => use.PatientId == patient.Id).ToListAsync();
            db.RemoveRange(uses.Where(use => !ids.Contains(use.ModelId)));
            db.AddRange(ids.Except(uses.Select(use => use.ModelId)).Select(id => new ModelUse { PatientId = patient.Id, ModelId = id }));
            patient.OwnDetector = chosen.Find(model => model.IsDetector)?.Name;
            return !uses.Select(use => use.ModelId).ToHashSet().SetEquals(ids);
        });
    }

    /// <summary>Refuses models that an analysis could not use.</summary>
    private async Task<List<ModelPurpose>> PurposesAsync(List<string> paths) =>
        await workers.RunAsync(new ModelWork(paths.ConvertAll(files.FullPath)), CancellationToken.None);
}
