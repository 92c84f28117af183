using System.Collections.Frozen;
using System.Security.Cryptography;
using Microsoft.AspNetCore.StaticFiles;

namespace Armlet.Clinic.Web;

/// <summary>Style sheets, scripts and icons, which are embedded so that the server needs no folder of its own.</summary>
internal static class Assets
{
    private const string Prefix = "assets/";

    private static readonly FrozenDictionary<string, Asset> s_all = typeof(Assets).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).ToFrozenDictionary(name => name[Prefix.Length..], Load);

    /// <summary>It changes with the content, so browsers may keep the file for good.</summary>
    public static string Url(string name) => $"/{Prefix}{name}?v={s_all[name].Version}";

    public static IResult Serve(string name, HttpContext http)
    {
        if (!s_all.TryGetValue(name, out var asset))
            return Results.NotFound();
        if (http.Request.Query["v"] == asset.Version)
            (http.Response.Headers.CacheControl, http.Response.Headers.Pragma) = ("public, max-age=31536000, immutable", default);
        return Results.Bytes(asset.Content, asset.MediaType);
    }

    private static Asset Load(string resource)
    {
        using var stream = typeof(Assets).Assembly.GetManifestResourceStream(resource)!;
        byte[] content = new byte[stream.Length];
        stream.ReadExactly(content);
        new FileExtensionContentTypeProvider().TryGetContentType(resource, out string? mediaType);
        return new Asset(content, mediaType!, Convert.ToHexStringLower(SHA256.HashData(content), 0, 6));
    }

    private sealed record Asset(byte[] Content, string MediaType, string Version);
}
