using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace Armlet.Tests.Devices;

/// <summary>Tests that write small files of their own.</summary>
public abstract class FileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    protected string Folder => _folder.Root;

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static string Rows(int count, Func<int, FormattableString> row) =>
        string.Concat(Enumerable.Range(0, count).Select(i => row(i).ToString(CultureInfo.InvariantCulture) + "\n"));

    internal static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
            packer.Write(bytes);
        return packed.ToArray();
    }

    internal static byte[] Zip(params (string Name, object Content)[] members)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in members)
            {
                using var member = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                member.Write(content as byte[] ?? Encoding.UTF8.GetBytes((string)content));
            }
        }
        return packed.ToArray();
    }

    protected string Write(string text, string name = "file.csv") => _folder.Write(name, text);

    protected string Write(byte[] bytes, string name = "file.dat") => _folder.Write(name, bytes);
}
