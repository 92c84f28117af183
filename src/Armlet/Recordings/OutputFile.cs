using System.Text;

namespace Armlet.Recordings;

/// <summary>Writes a file whole or not at all: a failure leaves whatever was there before.</summary>
internal static class OutputFile
{
    public static void Write(string path, Action<Stream> write)
    {
        string draft = $"{path}.{Guid.NewGuid():N}.partial";
        var stream = Create(path, draft);
        try
        {
            using (stream)
                write(stream);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>UTF-8 without a byte-order mark, and the same line ends on every system.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    private static FileStream Create(string path, string draft)
    {
        if (Directory.Exists(path))
            throw new InputException(path, "this is a folder", "Name a file to write.");

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            return new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, "the file cannot be created there", "Choose a folder that you can write to.", error);
        }
    }
}
