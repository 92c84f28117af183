namespace Armlet.Devices.Apdm;

/// <summary>Damaged HDF5 structures can point in a circle, which the library follows for ever. This stream stops serving it.</summary>
internal sealed class MeteredStream(Stream file) : Stream
{
    private const int ReadsPerStep = 1_000_000;
    private const long BytesPerStep = 1L << 30;
    private int _reads;
    private long _bytes;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => file.Length;

    public override long Position { get => file.Position; set => file.Position = value; }

    /// <summary>Grants the reads for one more step, such as a slab of samples.</summary>
    public void Renew() => (_reads, _bytes) = (0, 0);

    public override int Read(Span<byte> buffer) =>
        ++_reads <= ReadsPerStep && (_bytes += buffer.Length) <= BytesPerStep && file.Read(buffer) is var count
        && (count > 0 || buffer.IsEmpty)
            ? count
            : throw new InvalidDataException("The file's structures run in a circle or past its end.");

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        file.Dispose();
        base.Dispose(disposing);
    }
}
