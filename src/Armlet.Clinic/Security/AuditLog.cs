using System.Threading.Channels;

namespace Armlet.Clinic.Security;

/// <summary>Writes audit entries durably. Those that arrive together share a commit, so that pages do not queue for the disk.</summary>
internal sealed class AuditLog : IDisposable
{
    private readonly Channel<(AuditEntry Entry, TaskCompletionSource Written)> _waiting =
        Channel.CreateUnbounded<(AuditEntry, TaskCompletionSource)>(new() { SingleReader = true });

    private readonly Database _database;
    private readonly TimeProvider _clock;

    public AuditLog(Database database, TimeProvider clock)
    {
        (_database, _clock) = (database, clock);
        _ = Task.Run(WriteBatchesAsync);
    }

    public async Task WriteAsync(AuditEntry entry)
    {
        entry.At = _clock.Now();
        var written = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await _waiting.Writer.WriteAsync((entry, written));
        await written.Task;
    }

    public async Task AmendAsync(AuditEntry entry, AuditOutcome outcome, AuditNote? note)
    {
        var (detail, patientId, who) = (note?.Detail ?? entry.Detail, note?.PatientId ?? entry.AboutPatient, note?.Who ?? entry.Who);
        await using var db = _database.Open();
        await db.Set<AuditEntry>().Where(stored => stored.Id == entry.Id).ExecuteUpdateAsync(set => set
            .SetProperty(stored => stored.Outcome, outcome).SetProperty(stored => stored.Detail, detail)
            .SetProperty(stored => stored.AboutPatient, patientId).SetProperty(stored => stored.Who, who));
    }

    public void Dispose() => _waiting.Writer.TryComplete();

    private async Task WriteBatchesAsync()
    {
        while (await _waiting.Reader.WaitToReadAsync())
        {
            var batch = new List<(AuditEntry Entry, TaskCompletionSource Written)>();
            while (_waiting.Reader.TryRead(out var next))
                batch.Add(next);
            try
            {
                await using var db = _database.Open();
                db.AddRange(batch.Select(item => item.Entry));
                await db.SaveChangesAsync();
                batch.ForEach(item => item.Written.SetResult());
            }
            catch (Exception error)
            {
                batch.ForEach(item => item.Written.TrySetException(error));
            }
        }
    }
}
