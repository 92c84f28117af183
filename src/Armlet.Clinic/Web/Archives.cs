using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http.Features;

namespace Armlet.Clinic.Web;

/// <summary>Adds to an archive that is being streamed to a user.</summary>
internal static class Archives
{
    private static readonly JsonSerializerOptions s_json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static IResult Download(HttpContext http, string fileName, Func<ZipArchive, Task> fill)
    {
        // ZipArchive writes the end of each entry synchronously.
        http.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        return Results.Stream(
            async body =>
            {
                // It is closed only on success, so that a failure cannot leave an archive that looks whole.
                var archive = await ZipArchive.CreateAsync(body, ZipArchiveMode.Create, leaveOpen: true, entryNameEncoding: null);
                await fill(archive);
                await archive.DisposeAsync();
            },
            "application/zip",
            fileName);
    }

    public static Task AddJsonAsync<T>(this ZipArchive archive, string name, T value) =>
        archive.AddAsync(name, stream => JsonSerializer.SerializeAsync(stream, value, s_json));

    public static Task AddTextAsync(this ZipArchive archive, string name, string text) =>
        archive.AddAsync(name, stream => stream.WriteAsync(System.Text.Encoding.UTF8.GetBytes(text)).AsTask());

    public static async Task AddFolderAsync(this ZipArchive archive, string name, string folder)
    {
        foreach (string path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
        {
            await using var file = File.OpenRead(path);
            await archive.AddAsync($"{name}/{Path.GetRelativePath(folder, path).Replace('\\', '/')}", file.CopyToAsync);
        }
    }

    private static async Task AddAsync(this ZipArchive archive, string name, Func<Stream, Task> write)
    {
        await using var entry = await archive.CreateEntry(name, CompressionLevel.Fastest).OpenAsync();
        await write(entry);
    }
}
