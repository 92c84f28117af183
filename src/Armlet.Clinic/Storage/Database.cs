using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Armlet.Clinic.Storage;

/// <summary>Opens and upgrades the database that the settings name.</summary>
internal sealed class Database(ClinicOptions options)
{
    public const string SqliteFile = "clinic.db";

    private static readonly SqliteSettings s_sqliteSettings = new();

    private readonly DbContextOptions _context = Configure(options);

    public static string SqliteConnection(string path) => new SqliteConnectionStringBuilder { DataSource = path }.ToString();

    public ClinicDb Open() => options.IsClustered ? new PostgresDb(_context) : new SqliteDb(_context);

    /// <summary>Opening a SQLite connection costs more than a small query, so a request keeps one. PostgreSQL's are scarce.</summary>
    public ClinicDb OpenForScope()
    {
        var db = Open();
        if (!options.IsClustered)
            db.Database.OpenConnection();
        return db;
    }

    /// <summary>Safe when nodes start together, and after a kill half way: each migration is one transaction.</summary>
    public async Task MigrateAsync()
    {
        await using var db = await ConnectAsync();
        if (options.IsClustered)
        {
            await db.Database.ExecuteSqlRawAsync("SELECT pg_advisory_lock(hashtext('armlet migrations'))");
        }
        else
        {
            // A killed migration leaves its lock behind, and the data folder's own lock shows that nobody holds it.
            await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS __EFMigrationsLock");
        }

        var applied = (await db.Database.GetAppliedMigrationsAsync()).ToList();
        if (applied.Except(db.Database.GetMigrations()).Any())
        {
            throw new InputException(
                options.Data, "its database was made by a later version of Armlet", "Update Armlet, or restore a backup.");
        }

        if (db.Database.GetMigrations().Except(applied).Any())
            await db.Database.MigrateAsync();
        if (options.IsClustered)
            await db.Database.ExecuteSqlRawAsync("SELECT pg_advisory_unlock_all()");
    }

    /// <summary>With its connection open, or with a plain message why not.</summary>
    public async Task<ClinicDb> ConnectAsync()
    {
        var db = Open();
        try
        {
            await db.Database.OpenConnectionAsync();
            return db;
        }
        catch (Exception error) when (error is DbException or ArgumentException or System.Net.Sockets.SocketException)
        {
            await db.DisposeAsync();
            var (subject, remedy) = options.IsClustered
                ? ("PostgreSQL", "Check the connection string, and that the database exists.")
                : (Path.Combine(options.Data, SqliteFile), "Check the folder's permissions, or restore a backup.");
            throw new InputException(subject, $"the database cannot be opened ({error.Message.TrimEnd('.')})", remedy, error);
        }
    }

    private static DbContextOptions Configure(ClinicOptions options)
    {
        // A test compares the model with the migrations, so a first start need not spend time on that.
        var builder = new DbContextOptionsBuilder().ConfigureWarnings(warnings =>
            warnings.Ignore(RelationalEventId.PendingModelChangesWarning));
        return options.IsClustered
            ? builder.UseNpgsql(options.Postgres).Options
            : builder.UseSqlite(SqliteConnection(Path.Combine(options.Data, SqliteFile))).AddInterceptors(s_sqliteSettings).Options;
    }

    private sealed class SqliteSettings : DbConnectionInterceptor
    {
        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            // SQLite's own wait begins at 1 ms, the driver's at 150. Secure deletion overwrites what is erased.
            using var command = connection.CreateCommand();
            command.CommandText = "PRAGMA busy_timeout = 30000; PRAGMA secure_delete = ON; PRAGMA synchronous = FULL";
            command.ExecuteNonQuery();
        }

        public override Task ConnectionOpenedAsync(
            DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken)
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }
    }
}
