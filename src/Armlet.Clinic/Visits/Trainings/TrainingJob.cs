using System.Text.Json;
using Armlet.Clinic.Operations;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Working;
using Microsoft.Extensions.Logging;
using Quartz;

namespace Armlet.Clinic.Visits.Trainings;

/// <summary>
/// Works through the trainings that wait, one at a time in the whole clinic and beside the analyses. Since it never runs twice at once,
/// one that it finds running was left by a server that died, and starts again.
/// </summary>
internal sealed class TrainingJob(ClinicDb db, FileStore files, Workers workers, ILogger<TrainingJob> logger) : IJob
{
    /// <summary>Never fails: the job's next regular run makes up for this.</summary>
    public static async Task WakeAsync(ISchedulerFactory schedulers)
    {
        try
        {
            await (await schedulers.GetScheduler()).TriggerJob(new JobKey(nameof(TrainingJob)));
        }
        catch (Exception error) when (error is SchedulerException or System.Data.Common.DbException)
        {
            // The training is stored already.
        }
    }

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken)
    {
        try
        {
            for (bool goesOn = true; goesOn && !cancellationToken.IsCancellationRequested;)
                goesOn = await StartNextAsync() is { } training && await TryAsync(training, cancellationToken);
        }
        catch (Exception error) when (JobTrouble.IsPassing(error))
        {
            // What is open is tried again at the next run.
        }
    }

    private IQueryable<Training> Held(Training training) =>
        db.OpenTrainings().Where(row => row.Id == training.Id && row.Starts == training.Starts);

    private async Task<Training?> StartNextAsync()
    {
        if (await db.OpenTrainings().OrderBy(row => row.AskedAt).Select(row => (Guid?)row.Id).FirstOrDefaultAsync() is not { } id)
            return null;

        var open = db.OpenTrainings().Where(row => row.Id == id);
        await using var transaction = await db.Database.BeginTransactionAsync();
        await open.ExecuteUpdateAsync(set => set
            .SetProperty(row => row.Status, TrainingStatus.Running).SetProperty(row => row.Starts, row => row.Starts + 1)
            .SetProperty(row => row.Progress, 0).SetProperty(row => row.Problem, (string?)null));
        var training = await open.AsNoTracking().SingleOrDefaultAsync();
        await transaction.CommitAsync();
        return training;
    }

    /// <returns>False if it was put off, and the next would fare no better.</returns>
    private async Task<bool> TryAsync(Training training, CancellationToken stopping)
    {
        try
        {
            if (training.Starts > JobTrouble.MostStarts)
                throw JobTrouble.TooManyStarts("The labels");
            await TrainAsync(training, stopping);
            return true;
        }
        catch (Exception error) when (error is OperationCanceledException || JobTrouble.IsPassing(error))
        {
            return !await TryEndAsync(training, TrainingStatus.Waiting, JobTrouble.WhyWaiting(error));
        }
        catch (Exception error)
        {
            // Removing a visit or erasing its patient takes the files from under the work.
            string? problem = JobTrouble.Explain(error);
            if (await TryEndAsync(training, TrainingStatus.Failed, problem ?? JobTrouble.Fault) && problem is null)
                logger.Fault("a training", error);
            return true;
        }
    }

    private async Task<bool> TryEndAsync(Training training, TrainingStatus status, string? problem) =>
        0 < await Held(training).ExecuteUpdateAsync(set => set
            .SetProperty(row => row.Status, status).SetProperty(row => row.Problem, problem)
            .SetProperty(row => row.Starts, training.Starts - 1));

    private async Task TrainAsync(Training training, CancellationToken stopping)
    {
        files.RequireRoom(0);
        var found = await (
            from visit in db.Set<Visit>()
            join patient in db.Set<Patient>() on visit.PatientId equals patient.Id
            where training.VisitIds.Contains(visit.Id)
            orderby visit.CreatedAt
            select new { visit, patient }).AsNoTracking().ToListAsync(stopping);
        if (found.Count < training.VisitIds.Count)
            throw new InputException("Learning", "one of its visits has been removed", "Start it again.");

        using var scratch = new ScratchFolder(files);
        var work = new TrainingWork(training, found.ConvertAll(one => VisitFiles.Of(one.visit, one.patient, files)!), scratch.Path);
        var report = await FollowedWork.RunAsync(
            (advanced, unwanted) => workers.RunAsync(work, unwanted, advanced),
            done => Held(training).ExecuteUpdateAsync(set => set.SetProperty(row => row.Progress, done), stopping),
            stopping);
        await PublishAsync(work, report, found.Single(one => one.visit.Id == training.VisitId).visit.Revision);
    }

    private async Task PublishAsync(TrainingWork work, TrainingReport report, int revision)
    {
        string folder = $"{FileStore.PatientFolder(work.Training.PatientId)}/trainings/{Guid.NewGuid()}";
        string reportJson = JsonSerializer.Serialize(report);
        await using var draft = await files.DraftAsync(folder);
        Directory.Move(work.ModelFolder, files.FullPath(folder));
        draft.Flush();

        await using var transaction = await db.Database.BeginTransactionAsync();
        await draft.KeepAsync(db);
        int held = await Held(work.Training).ExecuteUpdateAsync(set => set
            .SetProperty(row => row.Status, TrainingStatus.Done).SetProperty(row => row.Progress, 1).SetProperty(row => row.Folder, folder)
            .SetProperty(row => row.ReportJson, reportJson).SetProperty(row => row.Revision, revision));
        if (held > 0)
            await transaction.CommitAsync();
    }
}
