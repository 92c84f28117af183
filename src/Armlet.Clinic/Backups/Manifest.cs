using System.Security.Cryptography;
using System.Text.Json;

namespace Armlet.Clinic.Backups;

/// <summary>Lists a backup's files. It is written last, so a backup that has one is whole.</summary>
/// <param name="Schema">The last migration of the database that was dumped.</param>
/// <param name="Files">SHA-256 by path within the backup.</param>
internal sealed record Manifest(string ArmletVersion, string Schema, DateTime MadeAt, Dictionary<string, string> Files)
{
    public const string Name = "manifest.json", TablesFolder = "tables/", FilesFolder = "files/";

    /// <summary>The name without its number, which differs between the two databases.</summary>
    public static string SchemaOf(IEnumerable<string> migrations) => migrations.LastOrDefault()?.Split('_', 2)[1] ?? "";

    public static string Hash(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    /// <summary>Checks every file against its hash.</summary>
    public static Manifest ReadChecked(string folder)
    {
        var manifest = Read(folder) is { Files: not null, Schema: not null } read
            ? read
            : throw new InputException(folder, "this is not a finished backup", "Give a folder that 'armlet backup' wrote.");
        foreach (var (path, hash) in manifest.Files)
        {
            bool staysInside = !Path.IsPathRooted(path)
                && path.Split('/', '\\').All(part => part is not ("" or "..") && !part.Contains(':'));
            if (!staysInside || !File.Exists(Path.Combine(folder, path)) || Hash(Path.Combine(folder, path)) != hash)
            {
                throw new InputException(
                    Path.Combine(folder, path), "this file of the backup is missing or damaged", "Use another copy of the backup.");
            }
        }

        return manifest;
    }

    public void Write(string folder) =>
        File.WriteAllBytes(Path.Combine(folder, Name), JsonSerializer.SerializeToUtf8Bytes(this, JsonSerializerOptions.Web));

    private static Manifest? Read(string folder)
    {
        try
        {
            using var file = File.OpenRead(Path.Combine(folder, Name));
            return JsonSerializer.Deserialize<Manifest>(file, JsonSerializerOptions.Web);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or JsonException)
        {
            return null;
        }
    }
}
