using System.Security.Cryptography;
using Armlet.Devices.Axivity;
using Armlet.Devices.Text;
using Armlet.Recordings;

namespace Armlet.Devices;

/// <summary>Opens a recording in any known format, recognised by its content.</summary>
internal static class DeviceFile
{
    /// <summary>The header is complete on return, and every pass over a file gives the same samples.</summary>
    public static ISampleReader Open(string path, ReadOptions? options = null)
    {
        var input = InputFile.Open(path);
        try
        {
            options ??= ReadOptions.Default;
            if (Archive.Recognises(input.Start))
            {
                var archive = new Archive(input);
                input.Dispose();
                var reader = ActiGraph.Gt3xFile.Open(archive, options) ?? throw new InputException(path, "it is not a known archive", "Give the device's file.");
                reader.Own(archive);
                return reader;
            }
            return CwaReader.Recognises(input.Start) ? new CwaReader(input)
                : input.Start.StartsWith("Device Identity"u8) ? new GeneActiv.GeneActivReader(new Tables.CellReader(input))
                : TextSignalFile.Open(input, options);
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    /// <summary>Opens one sensor's recording that is split over files, given in any order.</summary>
    public static ISampleReader Open(IReadOnlyList<string> paths, ReadOptions? options = null) =>
        paths.Count == 1 ? Open(paths[0], options) : new ConsecutiveFiles(paths, options ?? ReadOptions.Default);

    public static void RefuseToOverwrite(IEnumerable<string> recordings, string output)
    {
        if (recordings.Any(path => File.Exists(path) && File.Exists(output) && RealPath(path) == RealPath(output)))
            throw new InputException(output, "this is the recording itself", "Name another file to write.");

        static string RealPath(string path) => File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
    }

    /// <summary>In lower-case hex. For a folder it is the hash of the list of its files' hashes and names.</summary>
    public static string Sha256(string path)
    {
        if (Directory.Exists(path))
        {
            var lines = Directory.EnumerateFiles(path, "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(path, file).Replace('\\', '/')).Order(StringComparer.Ordinal)
                .Select(name => $"{Sha256(Path.Combine(path, name))}  {name}\n");
            return Convert.ToHexStringLower(SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(string.Concat(lines))));
        }
        using var file = new BufferedStream(InputFile.OpenStored(path), 1 << 18);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
