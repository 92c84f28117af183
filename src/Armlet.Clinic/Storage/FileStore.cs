using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Armlet.Clinic.Storage;

/// <summary>
/// The files in the data folder, named by relative paths with forward slashes. A file is never changed, and never deleted on a guess:
/// it is put down for removal before it is written, and the transaction that starts to use it takes that back.
/// </summary>
internal sealed class FileStore(ClinicOptions options, Database database, TimeProvider clock)
{
    public const string Keys = "keys";

    /// <summary>Longer than any upload or analysis.</summary>
    public static readonly TimeSpan DraftLife = TimeSpan.FromDays(1);

    public static string PatientFolder(Guid patientId) => $"patients/{patientId}";

    public string FullPath(string path) => Path.GetFullPath(Path.Combine(options.Data, path));

    /// <summary>What files may still take.</summary>
    public long RoomBytes() => new DriveInfo(options.Data).AvailableFreeSpace - (long)(options.ReserveMb * (1 << 20));

    public void RequireRoom(long bytes)
    {
        if (RoomBytes() < bytes)
            throw new DiskFullException();
    }

    /// <summary>Call this before writing new files or folders, and outside any transaction.</summary>
    public async Task<FileDraft> DraftAsync(params IReadOnlyList<string> paths)
    {
        await using var db = database.Open();
        List<Removal> removals = [.. paths.Select(path => new Removal { Path = path, DueAt = clock.Now() + DraftLife })];
        db.AddRange(removals);
        await db.SaveChangesAsync();
        foreach (string path in paths)
            Directory.CreateDirectory(Path.GetDirectoryName(FullPath(path))!);
        return new FileDraft(this, database, removals);
    }

    /// <summary>Takes effect when the caller saves its changes, at the first sweep after the delay.</summary>
    public void Remove(ClinicDb db, string path, TimeSpan delay = default) =>
        db.Add(new Removal { Path = path, DueAt = clock.Now() + delay });

    /// <param name="includingUnfinished">Only when no process can be writing.</param>
    public async Task SweepAsync(bool includingUnfinished = false)
    {
        await using var db = database.Open();
        var until = clock.Now() + (includingUnfinished ? DraftLife : TimeSpan.Zero);
        foreach (var removal in await db.Set<Removal>().AsNoTracking().Where(removal => removal.DueAt <= until).ToListAsync())
        {
            if (TryDelete(removal.Path))
                await db.Set<Removal>().Where(other => other.Id == removal.Id).ExecuteDeleteAsync();
        }
    }

    /// <summary>False if it is in use, which Windows and network folders can object to; a later sweep tries again.</summary>
    public bool TryDelete(string path)
    {
        string full = FullPath(path), doomed = full + ".removing";
        try
        {
            // A folder is moved aside first, so that a backup sees all of it or none.
            if (Directory.Exists(doomed))
                Directory.Delete(doomed, recursive: true);
            if (Directory.Exists(full))
            {
                Directory.Move(full, doomed);
                Directory.Delete(doomed, recursive: true);
            }
            else if (File.Exists(full))
            {
                File.Delete(full);
            }

            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    public void Flush(string path)
    {
        Disk.Flush(FullPath(path));
        for (string? folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
            Disk.FlushNames(FullPath(folder));
    }
}

/// <summary>New files, which go again unless a committed transaction has kept them.</summary>
internal sealed class FileDraft(FileStore files, Database database, IReadOnlyList<Removal> removals) : IAsyncDisposable
{
    private readonly Guid[] _ids = [.. removals.Select(removal => removal.Id)];

    /// <summary>Call this when all is written, before the transaction begins.</summary>
    public void Flush()
    {
        foreach (var removal in removals)
            files.Flush(removal.Path);
    }

    /// <summary>Call this inside the transaction that starts to use the files.</summary>
    public async Task KeepAsync(ClinicDb db)
    {
        if (_ids.Length > 0 && await Pending(db).ExecuteDeleteAsync() != _ids.Length)
            throw new IOException("The files took so long to write that they were swept away.");
    }

    /// <summary>The database is asked, since a commit that seemed to fail may have gone through.</summary>
    public async ValueTask DisposeAsync()
    {
        await using var db = database.Open();
        var unwanted = _ids.Length == 0 ? [] : await Pending(db).Select(removal => removal.Path).ToListAsync();
        if (unwanted.Count > 0 && unwanted.Count(files.TryDelete) == unwanted.Count)
            await Pending(db).ExecuteDeleteAsync();
    }

    private IQueryable<Removal> Pending(ClinicDb db) => db.Set<Removal>().Where(removal => _ids.Contains(removal.Id));
}

/// <summary>A file or folder that is to be deleted.</summary>
internal sealed class Removal
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public required string Path { get; init; }

    public DateTime DueAt { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<Removal>
    {
        public void Configure(EntityTypeBuilder<Removal> builder) => builder.HasIndex(removal => removal.DueAt);
    }
}
