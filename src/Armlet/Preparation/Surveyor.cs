using System.Globalization;
using System.Runtime.CompilerServices;
using Armlet.Recordings;

namespace Armlet.Preparation;

/// <summary>The first pass over a recording: cuts the stored samples into quarter seconds and keeps only their summaries.</summary>
internal sealed class Surveyor
{
    private const double LeastRateHz = 10;

    private readonly ISampleReader _reader;
    private readonly SurveyEpochs _epochs;
    private readonly List<(double StartS, double EndS)> _stretches = [];

    // The samples of a quarter second that the next chunk may complete.
    private readonly List<float>[] _open = [[], [], []];
    private int _openStep;
    private float _openTemperatureC;
    private double _originS;
    private long _samples;

    private Surveyor(ISampleReader reader) => (_reader, _epochs) = (reader, new SurveyEpochs(reader.Header));

    /// <param name="progress">Takes the share read, and may throw to cancel.</param>
    public static WristSurvey Survey(ISampleReader reader, Action<double>? progress = null)
    {
        var header = reader.Header;
        if (!header.HasGravity)
            throw SurveyEpochs.GravityFree(header.Path);
        if (header.NominalRateHz < LeastRateHz)
        {
            string cause = string.Create(CultureInfo.InvariantCulture, $"{header.NominalRateHz:0.##} samples a second are too few to see arm movement");
            throw new InputException(header.Path, cause, "Use the raw recording, at 10 Hz or more, and check the unit of its time column.");
        }

        var surveyor = new Surveyor(reader);
        var stream = new SampleStream(reader, Channels.Temperature);
        for (int chunks = 0; stream.Next() is { } chunk; chunks++)
        {
            surveyor.Add(chunk);
            if (chunks % 256 == 0)
                progress?.Invoke(reader.FractionRead);
        }

        return surveyor.Finish(stream.ZeroSamples);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(SampleChunk chunk)
    {
        double[] times = chunk.TimeS;
        int count = chunk.Count, usualSamples = (int)(_reader.Header.NominalRateHz * SummaryRun.StepS);
        Extend(chunk);
        var acceleration = chunk.AccelerationG;
        for (int first = 0, end; first < count; first = end)
        {
            int step = StepAt(times[first]);
            for (end = Math.Clamp(first + usualSamples, first + 1, count); StepAt(times[end - 1]) > step;)
                end--;
            while (end < count && StepAt(times[end]) == step)
                end++;

            if (step != _openStep)
                CloseStep();
            Span<float> x = acceleration.X.AsSpan(first..end), y = acceleration.Y.AsSpan(first..end), z = acceleration.Z.AsSpan(first..end);
            float temperatureC = chunk.TemperatureC?[end - 1] ?? float.NaN;
            if (end < count && _open[0].Count == 0)
            {
                _epochs.Add(step, x, y, z, temperatureC);
                continue;
            }

            (_openStep, _openTemperatureC) = (step, temperatureC);
            _open[0].AddRange(x);
            _open[1].AddRange(y);
            _open[2].AddRange(z);
        }
    }

    private int StepAt(double timeS) => (int)(((timeS - _originS) * SummaryRun.StepsPerSecond) + 1e-6);

    private void Extend(SampleChunk chunk)
    {
        if (_stretches.Count == 0)
            _originS = Math.Floor(chunk.TimeS[0]);
        if (_stretches.Count == 0 || chunk.GapBefore is not null)
            _stretches.Add((chunk.TimeS[0], chunk.TimeS[0]));
        _stretches[^1] = (_stretches[^1].StartS, chunk.TimeS[chunk.Count - 1]);
        _samples += chunk.Count;
        Timeline.CheckSpan(_stretches[^1].EndS - _originS, _reader.Header.Path);
    }

    private void CloseStep()
    {
        if (_open[0].Count == 0)
            return;
        _epochs.Add(_openStep, [.. _open[0]], [.. _open[1]], [.. _open[2]], _openTemperatureC);
        Array.ForEach(_open, axis => axis.Clear());
    }

    private WristSurvey Finish(long zeroSamples)
    {
        var header = _reader.Header;
        if (_samples == 0)
            throw new InputException(header.Path, "it holds no measurements, only zeros", "Download or export the recording again.");

        CloseStep();
        _epochs.CheckGravity();
        double periodS = 1 / header.NominalRateHz, measuredS = _stretches.Sum(stretch => stretch.EndS - stretch.StartS);
        var idle = _reader.Gaps.Where(gap => gap.Cause == GapCause.IdleSleep && gap.StartS > _originS).Select(gap => (gap.StartS, gap.EndS)).ToList();
        var spans = Merge(_stretches.Select(stretch => (stretch.StartS, stretch.EndS + periodS)).Concat(idle), periodS);
        Timeline.CheckSpan(spans[^1].EndS - _originS, header.Path);
        string zeros = string.Create(CultureInfo.InvariantCulture, $"{zeroSamples * periodS:0.#} s of samples read 0, 0, 0 and count as missing.");
        return new WristSurvey
        {
            Header = header,
            Gaps = [.. _reader.Gaps],
            Warnings = zeroSamples * periodS < 1 ? [.. _reader.Warnings] : [.. _reader.Warnings, zeros],
            Spans = spans,
            OriginS = _originS,
            Windows = _epochs.Windows(idle.Select(sleep => (sleep.StartS - _originS, sleep.EndS - _originS))),
            Movement = _epochs.Movement(),
            Forearm = _epochs.Forearm.Estimate(),
            Samples = _samples,
            ClippedSamples = _epochs.ClippedSamples,
            MeasuredRateHz = measuredS > 0 ? (_samples - _stretches.Count) / measuredS : null,
        };
    }

    private static List<(double StartS, double EndS)> Merge(IEnumerable<(double StartS, double EndS)> spans, double toleranceS)
    {
        var merged = new List<(double StartS, double EndS)>();
        foreach (var span in spans.OrderBy(span => span.StartS))
        {
            if (merged.Count > 0 && span.StartS <= merged[^1].EndS + (toleranceS / 2))
                merged[^1] = (merged[^1].StartS, Math.Max(merged[^1].EndS, span.EndS));
            else
                merged.Add(span);
        }

        return merged;
    }
}
