using Armlet.Clinic.Detectors;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.ModelFiles;
using Armlet.Clinic.Patients;
using Armlet.Studies;
using Quartz;

namespace Armlet.Clinic.Visits.Trainings;

/// <param name="Set"><c>use</c> adapts the detector; <c>reaches</c>, <c>primitives</c> and <c>tasks</c> train a model.</param>
internal sealed record NewTraining(string Set = "use", TrainingScope Scope = TrainingScope.Visit);

/// <param name="Model">The name under which it measures the patient's days, once it is used.</param>
internal sealed record TrainingView(
    Guid Id,
    Guid VisitId,
    string Set,
    int Visits,
    int Patients,
    TrainingStatus Status,
    double Progress,
    string? Problem,
    TrainingReport? Report,
    string Model,
    bool IsInUse,
    string AskedBy,
    DateTime AskedAt);

/// <summary>Starts the trainings of the request's patient and takes their models into use, for the pages and the API alike.</summary>
internal sealed class TrainingBook(
    CurrentRequest current,
    ClinicDb db,
    FileStore files,
    ModelShelf models,
    PatientBook patients,
    DetectorBook detectors,
    ISchedulerFactory schedulers,
    TimeProvider clock)
{
    private const string Subject = "Learning";

    private Patient Patient => current.Patient;

    private IQueryable<Training> Own => db.Set<Training>().Where(training => training.PatientId == Patient.Id);

    public static TrainingView ViewOf(Training training, IEnumerable<StoredModel> inUse) => new(
        training.Id,
        training.VisitId,
        training.Set,
        training.VisitIds.Count,
        training.Patients,
        training.Status,
        training.Progress,
        training.Problem,
        training.Report(),
        training.ModelName,
        inUse.Any(model => model.Name == training.ModelName),
        training.AskedBy,
        training.AskedAt);

    public Task<List<Training>> NewestFirstAsync() => Own.AsNoTracking().OrderByDescending(training => training.AskedAt).ToListAsync();

    public async Task<Training> FindAsync(Guid id) =>
        await Own.AsNoTracking().SingleOrDefaultAsync(training => training.Id == id) ?? throw RefusalException.NotFound("training");

    /// <summary>It takes the place of the visit's earlier results of that kind, but for those that were used.</summary>
    public async Task<Training> AskAsync(Visit visit, NewTraining wish)
    {
        var set = LabelSet.Standard.FirstOrDefault(set => set.Key == wish.Set) ?? throw new InputException(
            Subject, "the clinic cannot learn such classes", "Choose use, reaches, primitives or tasks, or download the study.");
        if (visit.Folder is null || !visit.Document().HasLabels(set.Key))
            throw new InputException(Subject, $"this visit has no labels of {set.Name}", "Label it first.");

        var visits = await VisitsAsync(visit, set, wish.Scope);
        var id = Guid.NewGuid();
        int people = visits.DistinctBy(one => one.PatientId).Count();
        string kind = set != LabelSet.Use ? set.Key : people == 1 ? "personal" : "caseload";
        var training = new Training
        {
            Id = id,
            PatientId = Patient.Id,
            VisitId = visit.Id,
            VisitIds = visits.ConvertAll(one => one.Id),
            Patients = people,
            Set = set.Key,
            ModelName = $"{kind}-{Words.Iso(Patient.Today(clock))}-{id.ToString()[..8]}.armlet",
            AskedBy = current.Account.Name,
            AskedAt = clock.Now(),
        };
        await db.DropUnusedAsync(files, Own.Where(earlier => earlier.VisitId == visit.Id && earlier.Set == set.Key));
        db.Add(training);
        db.AddRange(visits.Select(one => one.PatientId).Distinct().Where(other => other != Patient.Id)
            .Select(other => AuditEntry.About(other, current, TrainingsModule.AskAudit, "with the whole caseload")));
        await db.SaveChangesAsync();
        current.AuditNote = new(training.ModelName);
        await TrainingJob.WakeAsync(schedulers);
        return training;
    }

    /// <summary>A detector starts a change of detector. Any other model replaces the patient's earlier one of its kind.</summary>
    public async Task UseAsync(Training training)
    {
        if (training.Folder is null)
            throw new InputException(Subject, "there is no model yet", "Wait until it is done.");

        var (model, _) = await models.AddAsync(folder => Task.FromResult(Copy(training, folder)));
        if (training.IsDetector)
        {
            current.AuditNote = new(await detectors.AskAsync(Patient, new NewDetector(model.Name, LeaveOutFailed: false), current.Account));
            return;
        }

        var alike = await db.Set<Training>().Where(other => other.Set == training.Set).Select(other => other.ModelName).ToListAsync();
        var kept = (await models.OfAsync(Patient)).Where(other => !alike.Contains(other.Name));
        await models.AssignAsync(Patient, [.. kept.Select(other => other.Id), model.Id], patients);
        current.AuditNote = new(model.Name);
    }

    public async Task DiscardAsync(Training training)
    {
        if (await db.Set<StoredModel>().AnyAsync(model => model.Name == training.ModelName))
            throw new InputException(training.ModelName, "results were made with it, so it is kept", "Choose another in the settings.");
        await db.DropUnusedAsync(files, Own.Where(row => row.Id == training.Id));
        await db.SaveChangesAsync();
    }

    /// <summary>Simulated and real patients are never learnt from together.</summary>
    private async Task<List<Visit>> VisitsAsync(Visit visit, LabelSet set, TrainingScope scope)
    {
        if (scope == TrainingScope.Visit)
            return [visit];
        var people = AccessGuard.PatientsOf(db, current.Account.Id)
            .Where(other => other.Id == Patient.Id || (scope == TrainingScope.Caseload && other.IsSimulated == Patient.IsSimulated));
        var visits = db.Set<Visit>().AsNoTracking().Where(one => one.Folder != null && people.Any(other => other.Id == one.PatientId));
        return (await visits.OrderBy(one => one.CreatedAt).ToListAsync()).FindAll(one => one.Document().HasLabels(set.Key));
    }

    private FormFiles Copy(Training training, string folder)
    {
        string path = $"{folder}/file/{training.ModelName}", copy = files.FullPath(path);
        Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
        File.Copy(files.FullPath($"{training.Folder}/{training.ModelName}"), copy);
        return new FormFiles(new() { ["file"] = new ReceivedFile(path, new FileInfo(copy).Length, HashedFile.Of(copy).Sha256) }, []);
    }
}
