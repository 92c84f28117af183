using Armlet.Messages;
using Armlet.Recordings;

namespace Armlet.Preparation;

/// <summary>A stretch of the timeline in which an arm wore one band.</summary>
internal sealed record WornBand(PreparedSensor Band, int FirstS, int EndS);

/// <summary>
/// One arm's samples, from the bands that it wore in turn. They come calibrated, turned to one direction, and timed on the timeline,
/// since each band has a clock, an error and a direction of its own.
/// </summary>
internal sealed class ArmReader : ISampleReader
{
    private readonly IReadOnlyList<WornBand> _parts;
    private int _part;
    private ISampleReader? _reader;
    private bool _hasGiven, _isNewPart;

    /// <param name="parts">In order.</param>
    public ArmReader(IReadOnlyList<WornBand> parts)
    {
        _parts = parts;
        RecordingHeader[] headers = [.. parts.Select(part => part.Band.Survey.Header)];
        Header = headers[0] with
        {
            NominalRateHz = headers.Max(header => header.NominalRateHz),
            Channels = headers.Aggregate(headers[0].Channels, (shared, header) => shared & header.Channels),
            IsEvenlySampled = headers.All(header => header.IsEvenlySampled && header.NominalRateHz == headers[0].NominalRateHz),
            IsActiGraph = headers.All(header => header.IsActiGraph),
            MayHoldFill = headers.Any(header => header.MayHoldFill),
        };
        Gaps =
        [
            .. from part in parts
               from gap in part.Band.Survey.Gaps.Select(part.Band.Clock.ToTimeline)
               where gap.EndS > part.FirstS && gap.StartS < part.EndS
               select gap with { StartS = Math.Max(gap.StartS, part.FirstS), EndS = Math.Min(gap.EndS, part.EndS) },
        ];
    }

    public RecordingHeader Header { get; }

    public IReadOnlyList<Gap> Gaps { get; }

    public IReadOnlyList<Finding> Warnings => [];

    public double FractionRead => (_part + (_reader?.FractionRead ?? 0)) / _parts.Count;

    public bool Read(SampleChunk chunk)
    {
        while (_part < _parts.Count)
        {
            var part = _parts[_part];
            _reader ??= part.Band.Source.Open();
            if (!_reader.Read(chunk) || part.Band.Clock.ToTimeline(chunk.TimeS[0]) >= part.EndS)
            {
                Dispose();
                _part++;
                _isNewPart = true;
            }
            else if (KeepWithin(chunk, part))
            {
                Correct(chunk, part.Band);
                chunk.GapBefore = !_hasGiven ? null : _isNewPart ? GapCause.Missing : chunk.GapBefore;
                _hasGiven = true;
                _isNewPart = false;
                return true;
            }
        }
        return false;
    }

    public void Dispose()
    {
        _reader?.Dispose();
        _reader = null;
    }

    private static bool KeepWithin(SampleChunk chunk, WornBand part)
    {
        int SampleAt(int second) =>
            Array.BinarySearch(chunk.TimeS, 0, chunk.Count, part.Band.Clock.ToOwn(second)) is var at && at >= 0 ? at : ~at;
        int first = SampleAt(part.FirstS);
        chunk.Count = SampleAt(part.EndS) - first;
        if (first > 0)
        {
            Array.Copy(chunk.TimeS, first, chunk.TimeS, 0, chunk.Count);
            foreach (float[] channel in chunk.MotionAxes().Append(chunk.TemperatureC).OfType<float[]>())
                Array.Copy(channel, first, channel, 0, chunk.Count);
        }
        return chunk.Count > 0;
    }

    private void Correct(SampleChunk chunk, PreparedSensor band)
    {
        var axes = chunk.MotionAxes();

        // Samples of 0, 0, 0 are missing data, and must stay so.
        int[] zeros = band.Survey.HasZeros
            ? [.. Enumerable.Range(0, chunk.Count).Where(i => axes[0][i] == 0 && axes[1][i] == 0 && axes[2][i] == 0)]
            : [];
        if (!Header.IsActiGraph)
            band.Calibration.OrNull?.Apply(axes);
        foreach (int i in zeros)
            axes[0][i] = axes[1][i] = axes[2][i] = 0;

        band.Turns?.Apply(axes, chunk.Count, i => chunk.TimeS[i]);
        for (int i = 0; i < chunk.Count; i++)
            chunk.TimeS[i] = band.Clock.ToTimeline(chunk.TimeS[i]);
    }
}
