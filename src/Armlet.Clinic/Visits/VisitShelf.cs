using System.Text.Json;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Uploads;
using Armlet.Clinic.Visits.Trainings;
using Armlet.Clinic.Working;

namespace Armlet.Clinic.Visits;

/// <summary>Stores, finds and removes a patient's visits.</summary>
internal sealed class VisitShelf(ClinicDb db, FileStore files, Workers workers, ClinicOptions options, TimeProvider clock)
{
    public const string DateField = "date", FromField = "from-minutes", FromLabel = "The visit began at minute";

    public IQueryable<Visit> Of(Patient patient) => db.Set<Visit>().Where(visit => visit.PatientId == patient.Id);

    public Task<List<Visit>> NewestFirstAsync(Patient patient) =>
        Of(patient).AsNoTracking().OrderByDescending(visit => visit.Date).ThenByDescending(visit => visit.CreatedAt).ToListAsync();

    public async Task<Visit> FindAsync(Patient patient, Guid id) =>
        await Of(patient).SingleOrDefaultAsync(visit => visit.Id == id) ?? throw RefusalException.NotFound("visit");

    /// <summary>For marking live, before there are any recordings.</summary>
    public async Task<Visit> AddEmptyAsync(CurrentRequest current)
    {
        var visit = Add(current, date: null);
        await db.SaveChangesAsync();
        return visit;
    }

    /// <summary>Takes the wrists' files from the request. They are stored only if they can be read.</summary>
    /// <param name="visit">Null for a new one.</param>
    public async Task<Visit> ReceiveAsync(CurrentRequest current, Visit? visit)
    {
        RequireUnlabelled(visit);
        string folder = Visit.NewFolder(current.Patient.Id);
        await using var draft = await files.DraftAsync(folder);
        var form = await FormFiles.ReceiveAsync(current.Http, files, folder, options.MaxUploadBytes, "left", "right");
        if (form.Files.Count == 0)
            throw new InputException("The visit", "it holds no file", "Send a file as 'left', 'right' or both.");

        var date = Input.Date(form.Fields.GetValueOrDefault(DateField), "Date");
        double fromMinutes = Input.InRange(Input.Number(form.Fields.GetValueOrDefault(FromField), FromLabel), FromLabel, 0, 1e6) ?? 0;
        var received = new Visit
        {
            LeftName = form.Files.GetValueOrDefault("left")?.Name,
            RightName = form.Files.GetValueOrDefault("right")?.Name,
            SettingsJson = UploadSettings.Check(form.Fields.Where(field => field.Key is not (DateField or FromField))),
        };
        var work = new VisitWork(new VisitFiles(received, current.Patient, files.FullPath(folder)), fromMinutes);
        var signals = await workers.RunAsync(work, current.Http.RequestAborted);
        draft.Flush();

        await using var transaction = await db.Database.BeginTransactionAsync();
        await draft.KeepAsync(db);
        if (visit is not null)
            await DropRecordingsAsync(visit);
        visit ??= Add(current, date);
        visit.Folder = folder;
        visit.LeftName = received.LeftName;
        visit.RightName = received.RightName;
        visit.SettingsJson = received.SettingsJson;
        visit.SignalsJson = JsonSerializer.Serialize(signals, SavedLabels.Json);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return visit;
    }

    /// <summary>A model that was taken into use stays, with its check.</summary>
    public async Task RemoveAsync(Visit visit)
    {
        if (visit.Folder is { } folder)
            files.Remove(db, folder);
        await db.DropUnusedAsync(files, db.Set<Training>().Where(training => training.VisitId == visit.Id));
        db.Remove(visit);
        await db.SaveChangesAsync();
        await files.SweepAsync();
    }

    private static void RequireUnlabelled(Visit? visit)
    {
        if (visit?.TakesRecordings() == false)
            throw new InputException("The visit", "its labels are timed by the recordings that it has", "Add a new visit for other files.");
    }

    private Visit Add(CurrentRequest current, DateOnly? date) => db.Add(new Visit
    {
        PatientId = current.Patient.Id,
        Date = date ?? current.Patient.Today(clock),
        CreatedAt = clock.Now(),
        CreatedBy = current.Account.Name,
    }).Entity;

    /// <summary>Claps were found in the old files, so a page that still shows those must not save.</summary>
    private async Task DropRecordingsAsync(Visit visit)
    {
        await db.Entry(visit).ReloadAsync();
        RequireUnlabelled(visit);
        if (visit.Folder is not { } replaced)
            return;

        files.Remove(db, replaced);
        visit.DocumentJson = JsonSerializer.Serialize(visit.Document() with { Claps = [] }, SavedLabels.Json);
        visit.Revision++;
        visit.Writer = "";
    }
}
