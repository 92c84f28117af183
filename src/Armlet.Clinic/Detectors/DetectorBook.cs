using Armlet.Clinic.Accounts;
using Armlet.Clinic.Days;
using Armlet.Clinic.ModelFiles;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Uploads;
using Armlet.Clinic.Visits.Trainings;
using Armlet.Models;

namespace Armlet.Clinic.Detectors;

/// <summary>Shows a patient's detector, and starts or cancels a change of it, for the page and the API alike.</summary>
internal sealed class DetectorBook(
    ClinicDb db, PatientBook patients, ModelShelf models, Restaging restaging, AnalysisQueue queue, FileStore files, TimeProvider clock)
{
    private const string Subject = "Detector";

    public Task<DetectorChange?> LatestAsync(Patient patient) =>
        db.Set<DetectorChange>().AsNoTracking().SingleOrDefaultAsync(change => change.PatientId == patient.Id);

    public async Task<DetectorView> ViewAsync(Patient patient)
    {
        // The change may have ended since the request began, and then the patient has its detector.
        var change = await LatestAsync(patient);
        await db.Entry(patient).ReloadAsync();
        var days = (await db.TotalsAsync(patient.Id)).Select(day => day.Detector).OfType<string>().CountBy(detector => detector);
        var sources = await KeptSource.AllAsync(db, patient.Id);
        string? WhyNot(KeptSource source) => restaging.WhyNot(patient, source)
            ?? (change is { Status: DetectorChangeStatus.Done } && change.LeftOut.Contains(source.Key) && source.IsByAnother(change.To)
                ? $"It was left out of the change to {change.To}. Choosing a detector tries it again."
                : null);
        return new DetectorView(
            patient.Detector,
            await ChoicesAsync(patient),
            days.ToDictionary(),
            Gather(sources.Select(source => (source, WhyNot(source)))),
            change is null ? null : await ViewAsync(change));
    }

    /// <summary>Asking again after a failure tries only what failed.</summary>
    /// <returns>What the audit log should say.</returns>
    public async Task<string> AskAsync(Patient patient, NewDetector wish, Account therapist)
    {
        string name = DefaultDetector.Find(wish.Detector)?.Name ?? wish.Detector;
        var choices = await ChoicesAsync(patient);
        var choice = choices.Find(choice => choice.Name == name)
            ?? throw new InputException(
                Subject, "there is none of that name", $"Choose {string.Join(" or ", choices.Select(one => one.Name))}.");
        var sources = (await KeptSource.AllAsync(db, patient.Id)).ToLookup(source => restaging.WhyNot(patient, source) is null);
        if (name == patient.Detector && !sources[true].Any(source => source.IsByAnother(name)))
            throw new InputException(Subject, $"{name} already measures all that can be analysed again", "Choose another.");

        await patients.ChangeAsync(patient, async () =>
        {
            var change = await db.FindAsync<DetectorChange>(patient.Id)
                ?? db.Add(new DetectorChange { PatientId = patient.Id, Status = DetectorChangeStatus.Cancelled }).Entity;
            if (change.Status == DetectorChangeStatus.Running)
                throw new InputException(Subject, $"the recordings are being analysed with {change.To}", "Wait, or cancel that first.");
            if (change.Status == DetectorChangeStatus.Failed && change.To == name)
                await ResumeAsync(change, wish.LeaveOutFailed);
            else
                await BeginAsync(change, choice, [.. sources[false].Select(source => source.Key)]);

            change.From = patient.Detector;
            change.AskedBy = therapist.Email!;
            change.AskedAt = clock.Now();
            change.EndedAt = null;
            change.NextTurn(DetectorChangeStatus.Running);
            return false;
        });
        await queue.DispatchSoonAsync();
        return $"{patient.Detector} to {name}{(wish.LeaveOutFailed ? ", without what failed" : "")}";
    }

    /// <returns>What the audit log should say.</returns>
    public async Task<string> CancelAsync(Patient patient)
    {
        DetectorChange? change = null;
        await patients.ChangeAsync(patient, async () =>
        {
            change = await OpenAsync(patient) ?? throw new InputException(Subject, "no change is under way", "It may have just ended.");
            await CancelAsync(change);
            return false;
        });
        return $"{change!.From} to {change.To}";
    }

    /// <summary>What was staged under the old settings no longer holds. Call this in the transaction that changed them.</summary>
    public async Task FollowSettingsAsync(Patient patient)
    {
        if (await OpenAsync(patient) is not { } change)
            return;
        if (change.From != patient.Detector)
        {
            db.Add(change.Ending(AuditOutcome.Failed, "overtaken by a change of the patient's models", clock.Now()));
            await CancelAsync(change);
            return;
        }

        await db.DropStagedAsync(files, db.Staged(patient.Id));
        change.Progress = 0;
        change.EndedAt = null;
        change.NextTurn(DetectorChangeStatus.Running);
    }

    /// <summary>Live days with the same trouble make one entry.</summary>
    private static List<FixedDays> Gather(IEnumerable<(KeptSource Source, string? Reason)> sources) =>
    [
        .. from one in sources
           where one.Reason is not null
           group one.Source by (one.Source.Name, Detector: one.Source.Detectors.FirstOrDefault(), one.Reason) into same
           let dates = same.SelectMany(source => source.Dates).Distinct().Order()
           select new FixedDays([.. dates], same.Key.Name, same.Key.Detector, same.Key.Reason),
    ];

    private async Task<List<DetectorChoice>> ChoicesAsync(Patient patient)
    {
        var adapted = await db.Set<Training>().Select(training => training.ModelName).ToListAsync();
        return
        [
            .. DefaultDetector.All.Reverse().Select(shipped => new DetectorChoice(
                shipped.Name, Shipped: true, shipped == DefaultDetector.Newest ? "Armlet's newest" : "An earlier one of Armlet's")),
            .. (await models.AllAsync(patient)).Where(model => model.IsDetector).Select(model => new DetectorChoice(
                model.Name, Shipped: false, adapted.Contains(model.Name) ? "Adapted to labelled visits" : "Added by an administrator")),
        ];
    }

    private async Task<DetectorChangeView> ViewAsync(DetectorChange change)
    {
        var failed = change.Status is DetectorChangeStatus.Running or DetectorChangeStatus.Failed
            ? Gather((await ChangePlan.ReadAsync(db, change)).Failed.Select(step => (step.Source, step.Staged!.Problem)))
            : [];
        return new(
            change.From, change.To, change.Status, change.Progress, change.AskedBy, change.AskedAt, change.EndedAt, change.Problem, failed);
    }

    private Task<DetectorChange?> OpenAsync(Patient patient) =>
        db.OpenDetectorChanges().SingleOrDefaultAsync(change => change.PatientId == patient.Id);

    private async Task BeginAsync(DetectorChange change, DetectorChoice choice, List<string> leftOut)
    {
        await db.DropStagedAsync(files, db.Staged(change.PatientId));
        change.To = choice.Name;
        change.IsToShipped = choice.Shipped;
        change.LeftOut = leftOut;
        change.Progress = 0;
    }

    private async Task ResumeAsync(DetectorChange change, bool leavesOutFailed)
    {
        if (leavesOutFailed)
            change.LeftOut = [.. change.LeftOut, .. (await ChangePlan.ReadAsync(db, change)).Failed.Select(step => step.Source.Key)];
        await db.DropStagedAsync(files, db.Staged(change.PatientId).Where(staged => staged.Problem != null));
    }

    private async Task CancelAsync(DetectorChange change)
    {
        await db.DropStagedAsync(files, db.Staged(change.PatientId));
        change.EndedAt = clock.Now();
        change.NextTurn(DetectorChangeStatus.Cancelled);
    }
}
