using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Armlet.Clinic.Security;

/// <summary>Tokens that are shown once and stored only as a hash. They are too random to guess, so a quick hash is enough.</summary>
internal static class Secret
{
    public static string New(string prefix) => prefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    /// <summary>The token in an Authorization header, if it has one.</summary>
    public static string? OfBearer(string header) =>
        header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase) ? header[7..].Trim() : null;
}
