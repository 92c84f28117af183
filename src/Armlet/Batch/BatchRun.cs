using System.Collections.Concurrent;
using Armlet.Analysis;
using Armlet.Files;
using Armlet.Messages;
using Armlet.Models;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Batch;

/// <param name="Failures">One message for each of this shard's sessions that could not be analysed.</param>
/// <param name="Serious">The serious findings of this shard's sessions, those that were done before included.</param>
internal sealed record BatchOutcome(
    int Analysed, int AlreadyDone, IReadOnlyList<string> Failures, int Pending, IReadOnlyList<Finding> Serious);

/// <summary>Analyses every session of a study. Finished ones are kept, and a failure stops nothing else.</summary>
/// <param name="common">The settings for all sessions; a study's own columns override them. Its wrists are ignored.</param>
internal sealed class BatchRun(Study study, AnalysisRequest common, string folder)
{
    public required InputSet Inputs { get; init; }

    public required ISessionFiles Files { get; init; }

    public required ICohortTable Cohort { get; init; }

    public Shard Shard { get; init; } = Shard.Whole;

    public int Jobs
    {
        get;
        init => field = value > 0
            ? value
            : throw new InputException($"{Setting.Jobs}", "at least one session must run at a time", "Give 1 or more.");
    } = 1;

    /// <summary>Is told, before any result is replaced, what the user may not expect.</summary>
    public Action<string>? Warn { get; init; }

    public BatchOutcome Run(Action<string, double> progress)
    {
        CheckAffectedSide();
        var names = new SessionNames(study);
        SessionFolder[] all =
        [
            .. from session in study.Sessions
               select new SessionFolder(folder, names.RelativePath(session), session, Stamp(session), Inputs, Files),
        ];
        var mine = all.Where((_, i) => Shard.Takes(i)).ToList();
        var due = mine.Where(one => one.Outcome().Summary is null).ToList();

        WarnOfOtherDetectors(due);

        // A folder that cannot be written should stop the run before any work, not fail each session.
        Cohort.Check();
        Cohort.Write(study, all);
        var failures = new ConcurrentDictionary<SessionFolder, string>();
        int finished = 0;
        Parallel.ForEach(Partitioner.Create(due, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Jobs }, one =>
        {
            if (Analyse(one, done => progress(one.RelativePath, done)) is { } failure)
                failures[one] = $"{one.Session.Name}: {failure}";
            progress(one.RelativePath, 1);
            progress("Sessions", Interlocked.Increment(ref finished) / (double)due.Count);
        });

        int pending = Cohort.Write(study, all);
        string[] failed = [.. due.Where(failures.ContainsKey).Select(one => failures[one])];
        return new BatchOutcome(due.Count - failed.Length, mine.Count - due.Count, failed, pending, [.. mine.SelectMany(SeriousFindings)]);
    }

    /// <summary>The stamp keeps one table to one detector. That changes a trial's instrument where <c>default</c> has moved on.</summary>
    private void WarnOfOtherDetectors(List<SessionFolder> due)
    {
        string now = AnalysisModels.ShortName(common.Models.Detector);
        foreach (var (earlier, sessions) in due.Select(one => one.EarlierDetector()).OfType<string>().CountBy(name => name))
        {
            if (earlier == now)
                continue;
            Warn?.Invoke($"The results of {sessions} session{(sessions == 1 ? "" : "s")} are by the detector {earlier}. They are made "
                + $"again by {now}, so that the cohort has one detector. To stay with {earlier}, name it with {Setting.Model}.");
        }
    }

    private static IEnumerable<Finding> SeriousFindings(SessionFolder folder) =>
        from finding in folder.Outcome().Summary?.Findings ?? []
        where finding.IsSerious
        select finding.About(folder.Session.Name);

    /// <summary>Where only some sessions name no side, each of those fails by itself, before its files are surveyed.</summary>
    private void CheckAffectedSide()
    {
        bool anyIsNamed = common.WeakerSide is not null
            || study.Sessions.Any(session => Sides.Parse(session.Column("dominant")) is not null)
            || study.Rows.Any(row => Sides.Parse(row.Columns.GetValueOrDefault(StudyColumns.Affected)) is not null);
        if (!anyIsNamed && common.Models.Activities.FirstOrDefault(model => model.Model.NeedsAffectedSide) is { } needy)
            throw AffectedSide.NotNamed(study.Path, needy.Name);
    }

    private static string Describe(Exception error) => error switch
    {
        _ when MemoryShortage.Caused(error) => MemoryShortage.Message,
        InputException or IOException => error.Message,
        _ => $"a fault in Armlet ({error.GetType().Name}: {error.Message}). Please report it.",
    };

    /// <returns>Why it failed, if it did.</returns>
    private string? Analyse(SessionFolder target, Action<double> progress)
    {
        AnalysisRequest? request = null;
        AnalysisResult? result = null;
        return FailureOf(() => request = SessionRequest.Of(target.Session, common), target.SaveFailedAnalysis)
            ?? FailureOf(() => target.Check(request!), target.SaveFailedWriting)
            ?? FailureOf(() => result = AnalysisPipeline.Run(request!, progress), target.SaveFailedAnalysis)
            ?? FailureOf(() => target.Save(result!), target.SaveFailedWriting);
    }

    private static string? FailureOf(Action step, Action<string> saveFailure)
    {
        try
        {
            step();
            return null;
        }
        catch (Exception error)
        {
            string message = Describe(error);
            try
            {
                saveFailure(message);
            }
            catch (Exception unwritable) when (unwritable is InputException or IOException)
            {
                return $"{message} This could not be recorded: {unwritable.Message}";
            }

            return message;
        }
    }

    /// <summary>Files are known by size and time of change, so that resuming a large study need not read it all.</summary>
    private string Stamp(StudySession session)
    {
        var files = SessionRequest.Files(session)
            .SelectMany(path => Directory.Exists(path) ? Directory.GetFiles(path, "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal).ToArray() : [path])
            .Select(path => new FileInfo(path) is { Exists: true } file
                ? FormattableString.Invariant($"{file.Name} {file.Length} {file.LastWriteTimeUtc.Ticks}") : "absent");
        return SessionFolder.Hash(string.Join('\n',
        [
            Product.Version,
            .. SummaryBuilder.Settings(common).Select(setting => $"{setting.Key}={setting.Value}"),
            .. common.Models.All.Select(model => $"{model.Name} {model.Sha256}"),
            .. session.Rows.SelectMany(row => row.Columns).Where(cell => SessionRequest.Reads(cell.Key))
                .Select(cell => $"{cell.Key}={cell.Value}"),
            .. files,
        ]));
    }
}
