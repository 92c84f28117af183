using Armlet.Clinic.Accounts;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Armlet.Clinic.Storage;

/// <summary>The clinic's tables. Each is declared beside its entity, in the feature's folder, and reached with <c>Set</c>.</summary>
internal abstract class ClinicDb(DbContextOptions options) : IdentityUserContext<Account, Guid>(options)
{
    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.ApplyConfigurationsFromAssembly(typeof(ClinicDb).Assembly);
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();
        configurationBuilder.Properties<Enum>().HaveConversion<string>();
    }

    /// <summary>SQLite forgets that a time is UTC.</summary>
    private sealed class UtcConverter()
        : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));
}

/// <summary>Each database has a context type of its own, because migrations belong to a type.</summary>
internal sealed class SqliteDb(DbContextOptions options) : ClinicDb(options)
{
    internal sealed class ForDesign : IDesignTimeDbContextFactory<SqliteDb>
    {
        public SqliteDb CreateDbContext(string[] args) => new(new DbContextOptionsBuilder().UseSqlite().Options);
    }
}

internal sealed class PostgresDb(DbContextOptions options) : ClinicDb(options)
{
    internal sealed class ForDesign : IDesignTimeDbContextFactory<PostgresDb>
    {
        public PostgresDb CreateDbContext(string[] args) => new(new DbContextOptionsBuilder().UseNpgsql().Options);
    }
}
