using System.Diagnostics;
using System.Globalization;
using Armlet.Analysis;
using Armlet.Clinic.Days;
using Armlet.Clinic.ModelFiles;
using Armlet.Clinic.Operations;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Scores;
using Armlet.Reports.ArmUse;
using Microsoft.Extensions.Logging;
using Quartz;

namespace Armlet.Clinic.Uploads;

/// <summary>
/// Analyses one upload. Only the latest start of the latest run may write, so a node that was taken for dead doubles nothing.
/// </summary>
internal sealed class AnalysisJob(
    ClinicDb db, FileStore files, DayStore days, ModelShelf models, ClinicMetrics metrics, ILogger<AnalysisJob> logger) : IJob
{
    private const int MostStarts = 3;

    private const string TooLong = "This recording spans more time than the server has memory for. Check its dates and split it, "
        + "or ask your administrator to raise the setting MemoryMb.";

    public static JobKey KeyOf(Guid uploadId, int run) =>
        new(string.Create(CultureInfo.InvariantCulture, $"{uploadId} {run}"), Scheduling.Heavy);

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken)
    {
        string[] key = context.JobDetail.Key.Name.Split(' ');
        var id = Guid.Parse(key[0]);
        try
        {
            if (await StartAsync(id, int.Parse(key[1], CultureInfo.InvariantCulture)) is { } upload)
                await RunAsync(upload, cancellationToken);
        }
        catch (Exception error) when (IsPassing(error))
        {
            // The upload stays open, so it is dispatched again.
            logger.Analysis(id, "put off");
        }
    }

    private async Task RunAsync(Upload upload, CancellationToken stopping)
    {
        long started = Stopwatch.GetTimestamp();
        logger.Analysis(upload.Id, "started");
        string outcome = await TryAnalyseAsync(upload, stopping);
        logger.Analysis(upload.Id, outcome);
        metrics.Analysed(Stopwatch.GetElapsedTime(started), outcome);

        // A week's arrays are most of the server's memory, and would otherwise be kept beside the next week's.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    private static IQueryable<Upload> Held(ClinicDb db, Upload upload) => db.Set<Upload>()
        .Where(row => row.Id == upload.Id && row.Run == upload.Run && row.Starts == upload.Starts && row.Status == UploadStatus.Running);

    /// <summary>A full disk or an unreachable database is no fault of the upload's.</summary>
    private static bool IsPassing(Exception? error) =>
        error is not null
            && (Disk.IsFull(error) || error is System.Data.Common.DbException { IsTransient: true } || IsPassing(error.InnerException));

    private async Task<Upload?> StartAsync(Guid id, int run)
    {
        var open = db.Set<Upload>()
            .Where(row => row.Id == id && row.Run == run && (row.Status == UploadStatus.Waiting || row.Status == UploadStatus.Running));
        await using var transaction = await db.Database.BeginTransactionAsync();
        await open.ExecuteUpdateAsync(set =>
            set.SetProperty(row => row.Status, UploadStatus.Running).SetProperty(row => row.Starts, row => row.Starts + 1)
                .SetProperty(row => row.Problem, (string?)null).SetProperty(row => row.Progress, 0));
        var upload = await open.AsNoTracking().SingleOrDefaultAsync();
        await transaction.CommitAsync();
        return upload;
    }

    private async Task<string> TryAnalyseAsync(Upload upload, CancellationToken stopping)
    {
        try
        {
            if (upload.Starts > MostStarts)
            {
                throw new InputException(
                    upload.Names,
                    "the server stopped three times while analysing this",
                    "It may need more memory; tell your administrator.");
            }

            files.RequireRoom(0);
            return await PublishAsync(upload, await AnalyseAsync(upload, stopping)) ? "done" : "no longer wanted";
        }
        catch (Exception error) when (error is OperationCanceledException || IsPassing(error))
        {
            return await EndAsync(
                upload,
                UploadStatus.Waiting,
                Disk.IsFull(error) ? "The server's disk is full. The analysis will start by itself when there is room." : null);
        }
        catch (InputException error)
        {
            return await EndAsync(upload, UploadStatus.Failed, UploadSettings.Reword(error.Message, files));
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
        {
            return await EndAsync(upload, UploadStatus.Failed, TooLong);
        }
        catch (Exception error)
        {
            // Removing an upload or erasing its patient takes the files from under a running analysis.
            if (!await Held(db, upload).AnyAsync(CancellationToken.None))
                return "no longer wanted";
            logger.Fault("analysis", error);
            return await EndAsync(
                upload,
                UploadStatus.Failed,
                "The analysis met a fault in the server. Your files are kept. Try again, or tell your administrator.");
        }
    }

    private async Task<string> EndAsync(Upload upload, UploadStatus status, string? problem)
    {
        // A message may quote a damaged file, and PostgreSQL cannot store every character.
        string? text = problem?.Replace('\0', ' ');
        await Held(db, upload).ExecuteUpdateAsync(set => set
            .SetProperty(row => row.Status, status).SetProperty(row => row.Problem, text)
            .SetProperty(row => row.Starts, upload.Starts - 1));
        return status == UploadStatus.Failed ? "failed" : "put off";
    }

    private async Task<AnalysisResult> AnalyseAsync(Upload upload, CancellationToken stopping)
    {
        var patient = await db.Set<Patient>().AsNoTracking().SingleAsync(patient => patient.Id == upload.PatientId, stopping);
        var request = UploadSettings.Request(upload, patient, await models.LoadAsync(patient), files);
        using var unwanted = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        double done = 0;
        var analysis = Task.Factory.StartNew(
            () => AnalysisPipeline.Run(request, share => done = share, unwanted.Token),
            stopping,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            while (await Task.WhenAny(analysis, Task.Delay(TimeSpan.FromSeconds(1), CancellationToken.None)) != analysis)
            {
                if (await Held(db, upload).ExecuteUpdateAsync(set => set.SetProperty(row => row.Progress, done), stopping) == 0)
                    throw new OperationCanceledException();
            }

            return await analysis;
        }
        finally
        {
            await unwanted.CancelAsync();
            await Task.WhenAny(analysis);
        }
    }

    private async Task<bool> PublishAsync(Upload upload, AnalysisResult result)
    {
        string folder = $"{FileStore.PatientFolder(upload.PatientId)}/results/{Guid.NewGuid()}";
        await using var draft = await files.DraftAsync(folder);
        AnalysisFiles.Write(result, files.FullPath(folder));
        draft.Flush();

        var summary = result.Summary;
        var dates = summary.Days.Where(day => day.RecordedHours > 0).Select(day => day.Date).ToList();
        List<string> warnings = [.. summary.Warnings.Select(warning => UploadSettings.Reword(warning, files).Replace('\0', ' '))];
        string headline = (summary.Simulated ? "Simulated data. " : "") + new Headline(result).Sentence();
        var (first, last, estimates) = (dates.Min(), dates.Max(), ScoreEstimates.Write(summary));
        return await days.StoreAsync(upload.PatientId, upload.Source, NewDay.Of(result), replacesAll: true, async changes =>
        {
            await draft.KeepAsync(changes);
            if (upload.ResultPath is { } replaced)
                files.Remove(changes, replaced, DayStore.ReplacedFileLife);
            return 1 == await Held(changes, upload).ExecuteUpdateAsync(set => set
                .SetProperty(row => row.Status, UploadStatus.Done).SetProperty(row => row.Progress, 1)
                .SetProperty(row => row.ResultPath, folder)
                .SetProperty(row => row.FirstDate, first).SetProperty(row => row.LastDate, last).SetProperty(row => row.Headline, headline)
                .SetProperty(row => row.Warnings, warnings).SetProperty(row => row.EstimatesJson, estimates));
        });
    }
}
