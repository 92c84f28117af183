using Armlet.Devices;

namespace Armlet.Studies;

/// <summary>
/// An input's name and content, for a record of what made a result. The folder is left out: it may name a user or a patient.
/// </summary>
internal sealed record HashedFile(string Name, string Sha256)
{
    public static HashedFile Of(string path) => new(Path.GetFileName(Path.TrimEndingDirectorySeparator(path)), DeviceFile.Sha256(path));
}
