using System.IO.Compression;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Armlet.Clinic.Backups;

/// <summary>
/// Every table as lines of JSON, which is the same for both databases. So a backup also moves a clinic from one to the other.
/// </summary>
internal static class TableFiles
{
    private const int RowsAtOnce = 1000;

    private static readonly JsonSerializerOptions s_json = new()
    {
        Converters = { new JsonStringEnumConverter() },
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    /// <summary>Each table comes after those that it refers to.</summary>
    public static IEnumerable<IEntityType> Tables(ClinicDb db) => db.Model.GetEntityTypes().OrderBy(Depth);

    public static string FileOf(IEntityType table) => $"{Manifest.TablesFolder}{table.GetTableName()}.jsonl.gz";

    public static void Dump(ClinicDb db, IEntityType table, string path)
    {
        using var file = new GZipStream(File.Create(path), CompressionLevel.Fastest);
        using var lines = new StreamWriter(file);
        var columns = table.GetProperties().Select(column => column.PropertyInfo!).ToList();
        foreach (object row in Rows(db, table))
        {
            lines.Write(
                JsonSerializer.Serialize(columns.ToDictionary(column => column.Name, column => column.GetValue(row)), s_json) + '\n');
        }
    }

    public static void Load(ClinicDb db, IEntityType table, string path)
    {
        using var file = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        using var lines = new StreamReader(file);
        for (int count = 1; lines.ReadLine() is { } line; count++)
        {
            object row = Activator.CreateInstance(table.ClrType, nonPublic: true)!;
            foreach (var (name, value) in JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(line)!)
            {
                var column = table.GetProperty(name).PropertyInfo!;
                column.SetValue(row, value.Deserialize(column.PropertyType, s_json));
            }

            db.Add(row);
            if (count % RowsAtOnce == 0)
                Save(db);
        }

        Save(db);
        if (db.Database.IsNpgsql())
            ContinueNumbering(db, table);
    }

    public static IQueryable<object> Rows(ClinicDb db, IEntityType table) => (IQueryable<object>)typeof(TableFiles)
        .GetMethod(nameof(RowsOf), BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(table.ClrType).Invoke(null, [db])!;

    private static IQueryable<T> RowsOf<T>(ClinicDb db)
        where T : class => db.Set<T>().AsNoTracking();

    private static int Depth(IEntityType table) =>
        table.GetForeignKeys().Select(key => key.PrincipalEntityType).Where(other => other != table).Select(other => 1 + Depth(other))
            .DefaultIfEmpty().Max();

    private static void Save(ClinicDb db)
    {
        db.SaveChanges();
        db.ChangeTracker.Clear();
    }

    /// <summary>PostgreSQL's counters do not notice rows that bring their own numbers.</summary>
    private static void ContinueNumbering(ClinicDb db, IEntityType table)
    {
        foreach (var column in table.GetProperties()
            .Where(column => column.ValueGenerated == ValueGenerated.OnAdd && column.ClrType != typeof(Guid)))
        {
            var (name, key) = ($"\"{table.GetTableName()}\"", column.GetColumnName());
            string sql = $"SELECT setval(pg_get_serial_sequence('{name}', '{key}'), max(\"{key}\")) FROM {name}";
            db.Database.ExecuteSqlRaw(sql);
        }
    }
}
