using System.IO.Compression;
using System.Text;
using Armlet.Devices.Tables;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Armlet.Devices;

/// <summary>A file inside a zip archive or a folder. Each call of <paramref name="Open"/> starts at its beginning.</summary>
internal sealed record Member(string Name, Func<InputFile> Open)
{
    public string FileName => Name[(Name.LastIndexOfAny(['/', '\\']) + 1)..];
}

/// <summary>A zip archive. If it is cut short, and so has lost its directory, the members are found from their own headers.</summary>
internal sealed class Archive : IDisposable
{
    private const int LocalHeaderBytes = 30;
    private readonly FileStream _file;
    private readonly List<Member> _members = [];

    public Archive(InputFile input)
    {
        (Path, _file) = (input.Path, input.OpenSeekable());
        try
        {
            var entries = new ZipArchive(_file, ZipArchiveMode.Read).Entries;
            UnpackedBytes = entries.Sum(entry => (double)entry.Length);
            _members.AddRange(entries.Where(entry => entry.Length > 0).Select(entry => new Member(entry.FullName, () => Open(entry))));
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            IsCut = true;
            Salvage();
        }
        if (UnpackedBytes > Limits.UnpackedBytes)
        {
            Dispose();
            throw Limits.SizeExceeded(Path, Limits.UnpackedBytes);
        }
    }

    public string Path { get; }

    public IReadOnlyList<Member> Members => _members;

    /// <summary>As the directory states it.</summary>
    public double UnpackedBytes { get; }

    public bool IsCut { get; }

    public static bool Recognises(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    public Member? Find(string fileName) => _members.Find(member => member.FileName.Equals(fileName, StringComparison.OrdinalIgnoreCase));

    /// <summary>Null if there is no such member, or only a part of it.</summary>
    public string? ReadText(string fileName)
    {
        using var member = Find(fileName)?.Open();
        if (member is null)
            return null;
        using var text = new MemoryStream();
        var buffer = new byte[4096];
        for (int count; (count = member.Read(buffer)) > 0; text.Write(buffer, 0, count))
        {
            if (text.Length >= Limits.MetadataBytes)
                throw Limits.SizeExceeded($"{Path}, member {fileName}", Limits.MetadataBytes);
        }
        return member.IsCut ? null : TextEncoding.Decode(text.ToArray()).TrimStart('\uFEFF');
    }

    public void Dispose() => _file.Dispose();

    private InputFile Open(ZipArchiveEntry entry)
    {
        try
        {
            return entry.IsEncrypted
                ? throw new InputException(Path, "the archive is protected by a password", "Unpack it, and give its content.")
                : new InputFile(Path, entry.Open(), size => (double)size / entry.Length, size => size < entry.Length, entry.Length);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new InputException(Path, "the archive is damaged, or packed by an unusual method", "Copy or download it again.", error);
        }
    }

    private void Salvage()
    {
        var header = new byte[LocalHeaderBytes + 512];
        for (long at = 0; _members.Count < 1000;)
        {
            int read = RandomAccess.Read(_file.SafeFileHandle, header, at), nameBytes = ReadUInt16LittleEndian(header.AsSpan(26));
            if (read < LocalHeaderBytes + nameBytes || !header.AsSpan().StartsWith("PK\u0003\u0004"u8))
                return;

            // A writer that streams states the sizes only after the data.
            bool isDeflated = header[8] == 8, hasSizes = (header[6] & 8) == 0;
            long start = at + LocalHeaderBytes + nameBytes + ReadUInt16LittleEndian(header.AsSpan(28));
            long size = hasSizes ? ReadUInt32LittleEndian(header.AsSpan(22)) : long.MaxValue;
            _members.Add(new Member(Encoding.UTF8.GetString(header, LocalHeaderBytes, nameBytes), () => OpenAt(start, isDeflated, size)));
            at = hasSizes ? start + ReadUInt32LittleEndian(header.AsSpan(18)) : NextLocalHeader(start);
        }
    }

    private long NextLocalHeader(long at)
    {
        var buffer = new byte[1 << 16];
        for (int read; (read = RandomAccess.Read(_file.SafeFileHandle, buffer, at)) > 3; at += read - 3)
        {
            if (buffer.AsSpan(0, read).IndexOf("PK\u0003\u0004"u8) is >= 0 and var found)
                return at + found;
        }
        return _file.Length;
    }

    private InputFile OpenAt(long start, bool isDeflated, long size)
    {
        var stored =
            new FileStream(_file.Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete) { Position = start };
        return new InputFile(Path, isDeflated ? new DeflateStream(stored, CompressionMode.Decompress) : stored,
            _ => (double)stored.Position / _file.Length, unpacked => unpacked < size && size != long.MaxValue, size);
    }
}
