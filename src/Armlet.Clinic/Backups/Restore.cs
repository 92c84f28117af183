using Armlet.Clinic.Detectors;
using Armlet.Clinic.Mail;
using Armlet.Clinic.Visits;
using Armlet.Clinic.Visits.Trainings;
using Armlet.Files;
using Microsoft.Data.Sqlite;

namespace Armlet.Clinic.Backups;

/// <summary>Makes a clinic from a backup, in an empty folder and an empty database. It never overwrites one.</summary>
internal static class Restore
{
    /// <summary>By migration. A backup from before one lacks its tables, which stay empty.</summary>
    private static readonly Dictionary<string, Type[]> s_tablesAddedBy = new()
    {
        ["Detectors"] = [typeof(DetectorChange), typeof(StagedResult)],
        ["Visits"] = [typeof(Visit), typeof(Training)],
    };

    /// <returns>A line for the user.</returns>
    public static async Task<string> RunAsync(string backup, ClinicOptions options)
    {
        using var target = NewFolder.TryBegin(options.Data) ?? throw new InputException(
            options.Data, "this folder is not empty", "Restore into a new folder, and swap it in once you have checked it.");
        var manifest = Manifest.ReadChecked(backup);
        try
        {
            CopyFiles(backup, manifest, target);
            await LoadTablesAsync(backup, manifest, options.In(target.Content));
        }
        catch (Exception error) when (Disk.IsFull(error))
        {
            throw OutputErrors.DiskFull(options.Data, error);
        }
        finally
        {
            // The database's file must be closed before it is moved or removed.
            SqliteConnection.ClearAllPools();
        }

        target.Publish();
        return $"Restored the clinic as it was on {Words.Time(manifest.MadeAt)} UTC, into {options.Data}.";
    }

    private static void CopyFiles(string backup, Manifest manifest, NewFolder target)
    {
        foreach (string name in manifest.Files.Keys.Where(name => name.StartsWith(Manifest.FilesFolder, StringComparison.Ordinal)))
        {
            // The old settings may name the live database and mail server, which a trial of the backup must not reach.
            string path = name[Manifest.FilesFolder.Length..];
            string copy = target.PathFor(path == ClinicOptions.FileName ? "settings.restored.json" : path);
            File.Copy(Path.Combine(backup, name), copy);
        }

        Disk.Flush(target.PathFor(""));
    }

    private static async Task LoadTablesAsync(string backup, Manifest manifest, ClinicOptions options)
    {
        var database = new Database(options);
        await using var db = database.Open();
        bool isFirst = manifest.Schema == FirstSchemaRows.Schema;
        string[] schemas = [.. db.Database.GetMigrations().Select(migration => Manifest.SchemaOf([migration]))];
        var laterTables = schemas.SkipWhile(schema => schema != manifest.Schema).Skip(1)
            .SelectMany(schema => s_tablesAddedBy.GetValueOrDefault(schema, [])).ToList();
        var tables = TableFiles.Tables(db).Where(table => !laterTables.Contains(table.ClrType)).ToList();
        if (!schemas.Contains(manifest.Schema) || tables.Exists(table => !manifest.Files.ContainsKey(TableFiles.FileOf(table))))
        {
            throw new InputException(
                backup,
                $"it was made by Armlet {manifest.ArmletVersion}, whose tables differ",
                "Restore it with that version, then update.");
        }

        await database.MigrateAsync();
        await using var transaction = await db.Database.BeginTransactionAsync();
        if (TableFiles.Tables(db).Any(table => TableFiles.Rows(db, table).Any()))
            throw new InputException("PostgreSQL", "the database already holds a clinic", "Restore into a new database.");
        foreach (var table in tables)
            TableFiles.Load(db, table, Path.Combine(backup, TableFiles.FileOf(table)));
        if (isFirst)
            await db.Database.ExecuteSqlRawAsync(FirstSchemaRows.Upgrade);

        // These may well have gone out after the backup was taken.
        await db.Set<Letter>().Where(letter => letter.State == LetterState.Waiting).ExecuteUpdateAsync(set => set
            .SetProperty(letter => letter.State, LetterState.Unconfirmed)
            .SetProperty(letter => letter.Problem, "It was waiting when the backup was taken."));
        await transaction.CommitAsync();
    }
}
