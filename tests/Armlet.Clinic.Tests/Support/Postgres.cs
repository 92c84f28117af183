using Npgsql;

namespace Armlet.Clinic.Tests.Support;

/// <summary>A new database on the server that ARMLET_TEST_POSTGRES names, dropped afterwards.</summary>
internal sealed class Postgres : IAsyncDisposable
{
    private static readonly string s_server = Environment.GetEnvironmentVariable("ARMLET_TEST_POSTGRES");

    private readonly string _name = $"armlet_test_{Guid.NewGuid():N}";

    public static string SkipReason =>
        string.IsNullOrEmpty(s_server) ? "Needs ARMLET_TEST_POSTGRES; `source .ci/services.sh` sets it." : null;

    public string Connection => new NpgsqlConnectionStringBuilder(s_server) { Database = _name }.ToString();

    public static async Task<Postgres> CreateAsync()
    {
        var database = new Postgres();
        await RunAsync($"CREATE DATABASE {database._name}");
        return database;
    }

    public async ValueTask DisposeAsync() => await RunAsync($"DROP DATABASE {_name} WITH (FORCE)");

    private static async Task RunAsync(string sql)
    {
        await using var source = NpgsqlDataSource.Create(s_server);
        await using var command = source.CreateCommand(sql);
        await command.ExecuteNonQueryAsync();
    }
}

internal sealed class PostgresFactAttribute : FactAttribute
{
    public PostgresFactAttribute() => Skip = Postgres.SkipReason;
}
