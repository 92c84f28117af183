using System.Security.Cryptography;

namespace Armlet.Studies;

/// <summary>An input's name and content, for a record of what made a result. The folder is left out: it may name a user or a patient.</summary>
internal sealed record HashedFile(string Name, string Sha256)
{
    /// <summary>A recording that is a folder is hashed as its files, in the order of their names.</summary>
    public static HashedFile Of(string path)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        string[] files = Directory.Exists(path) ? [.. Directory.GetFiles(path).Order(StringComparer.Ordinal)] : [path];
        foreach (string file in files)
        {
            using var stream = File.OpenRead(file);
            for (int count; (count = stream.Read(buffer)) > 0;)
                hash.AppendData(buffer, 0, count);
        }

        return new(Path.GetFileName(Path.TrimEndingDirectorySeparator(path)), Convert.ToHexStringLower(hash.GetHashAndReset()));
    }
}
