using Armlet.Recordings;

namespace Armlet.Devices;

/// <summary>One sensor's recording in several files, read in the order of their clocks.</summary>
internal sealed class ConsecutiveFiles : SampleReader
{
    private readonly (RecordingHeader Header, double OffsetS)[] _parts;
    private readonly ReadOptions _options;
    private ISampleReader? _current;
    private int _part;

    public ConsecutiveFiles(IReadOnlyList<string> paths, ReadOptions options)
    {
        _options = options;
        var starts = paths.Select(ReadStart).OrderBy(part => part.StartS).ToArray();
        var first = starts[0].Header;
        for (int i = 1; i < starts.Length; i++)
            CheckFit(starts[i].Header, first, starts[i].StartS == starts[i - 1].StartS);

        _parts = [.. starts.Select(part => (part.Header, first.Origin is null ? 0 : Math.Round(part.StartS - starts[0].StartS, 6)))];
        Header = first with
        {
            Channels = _parts.Aggregate(first.Channels, (shared, part) => shared & part.Header.Channels),
            RangeG = _parts.Min(part => part.Header.RangeG),
            UnitsPerG = _parts.All(part => part.Header.UnitsPerG == first.UnitsPerG) ? first.UnitsPerG : null,
            MayHoldFill = _parts.Any(part => part.Header.MayHoldFill),
            IsEvenlySampled = _parts.All(part => part.Header.IsEvenlySampled && IsWhole(part.OffsetS * first.NominalRateHz)),
            IsActiGraph = _parts.All(part => part.Header.IsActiGraph),
            IsSimulated = _parts.Any(part => part.Header.IsSimulated),
        };
        Warn($"{_parts.Length} files were joined by their clocks, as parts of one sensor's recording.");

        static bool IsWhole(double samples) => Math.Abs(samples - Math.Round(samples)) < 1e-3;
    }

    public override double FractionRead => (_part + (_current?.FractionRead ?? 0)) / _parts.Length;

    public override void Dispose()
    {
        _current?.Dispose();
        base.Dispose();
    }

    protected override void Fill(SampleChunk chunk)
    {
        for (; _part < _parts.Length; _part++)
        {
            var (header, offsetS) = _parts[_part];
            bool isNew = _current is null;
            _current ??= DeviceFile.Open(header.Path, _options);
            bool hasSamples = _current.Read(chunk);
            TakeGaps(_current, offsetS, hasSamples || _part + 1 == _parts.Length ? double.MaxValue : _parts[_part + 1].OffsetS, isNew);
            if (hasSamples)
            {
                foreach (ref double timeS in chunk.TimeS.AsSpan(0, chunk.Count))
                    timeS += offsetS;
                chunk.GapBefore = isNew ? GapCause.NotRecording : chunk.GapBefore;
                return;
            }
            foreach (string warning in _current.Warnings)
                Warn($"Part {_part + 1}: {warning}");
            _current.Dispose();
            _current = null;
        }
    }

    protected override void Finish()
    {
    }

    private static void CheckFit(RecordingHeader part, RecordingHeader first, bool startsWithAnother)
    {
        string? fault = startsWithAnother ? "starts at the same time as another part"
            : part.Origin?.Kind != first.Origin?.Kind ? $"keeps time in another way than {first.Path}"
            : Math.Abs((part.NominalRateHz / first.NominalRateHz) - 1) > 0.03 ? $"has another sample rate than {first.Path}"
            : part.HasGravity != first.HasGravity ? $"differs from {first.Path} in whether gravity is included"
            : null;
        if (fault is not null)
            throw new InputException(part.Path, $"it {fault}", "Give only consecutive parts of one sensor's recording, each once.");
    }

    private (RecordingHeader Header, double StartS) ReadStart(string path)
    {
        using var reader = DeviceFile.Open(path, _options);
        var chunk = new SampleChunk(Channels.None);
        return (reader.Header, reader.Header.Origin?.ClockS() ?? (reader.Read(chunk) ? chunk.TimeS[0] : 0));
    }
}
