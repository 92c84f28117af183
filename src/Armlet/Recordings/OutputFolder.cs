namespace Armlet.Recordings;

/// <summary>Writes a set of files so that none of them appears unless all could be made.</summary>
internal static class OutputFolder
{
    /// <param name="writeInto">Is given an empty draft folder to fill.</param>
    /// <param name="optionalFiles">Those that this run does not write are removed, or an earlier run's would pass for its own.</param>
    public static void Write(string folder, Action<string> writeInto, IEnumerable<string>? optionalFiles = null)
    {
        bool existed = Directory.Exists(folder);
        string draft = Create(Path.Combine(Create(folder), $".{Guid.NewGuid():N}.partial"));
        try
        {
            writeInto(draft);
            foreach (string name in (optionalFiles ?? []).Where(name => !File.Exists(Path.Combine(draft, name))))
                File.Delete(Path.Combine(folder, name));
            foreach (string file in Directory.GetFiles(draft, "*", SearchOption.AllDirectories))
            {
                string target = Path.Combine(folder, Path.GetRelativePath(draft, file));
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                File.Move(file, target, overwrite: true);
            }
        }
        finally
        {
            Directory.Delete(draft, recursive: true);
            if (!existed && !Directory.EnumerateFileSystemEntries(folder).Any())
                Directory.Delete(folder);
        }
    }

    /// <returns>The folder's full path.</returns>
    public static string Create(string folder)
    {
        try
        {
            return Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                folder, "this cannot be used as a folder for the results", "Choose a folder that you can write to.", error);
        }
    }
}
