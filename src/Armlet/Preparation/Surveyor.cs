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
    private readonly RecordedSpans _spans;

    // The samples of a quarter second that the next chunk may complete.
    private readonly List<float>[] _open = [[], [], []];
    private int _openStep;
    private float _openTemperatureC;
    private double _originS;

    private Surveyor(ISampleReader reader) =>
        (_reader, _epochs, _spans) = (reader, new SurveyEpochs(reader.Header), new RecordedSpans(reader));

    /// <param name="progress">Takes the share read, and may throw to cancel.</param>
    public static WristSurvey Survey(ISampleReader reader, Action<double>? progress = null)
    {
        var header = reader.Header;
        if (header.NominalRateHz < LeastRateHz)
        {
            string cause = string.Create(
                CultureInfo.InvariantCulture, $"{header.NominalRateHz:0.##} samples a second are too few to see arm movement");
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
        if (_spans.Samples == 0)
            _originS = Math.Floor(times[0]);
        _spans.Add(chunk);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StepAt(double timeS) => double.ConvertToIntegerNative<int>(((timeS - _originS) * SummaryRun.StepsPerSecond) + 1e-6);

    private void CloseStep()
    {
        if (_open[0].Count == 0)
            return;
        _epochs.Add(_openStep, [.. _open[0]], [.. _open[1]], [.. _open[2]], _openTemperatureC);
        Array.ForEach(_open, axis => axis.Clear());
    }

    private WristSurvey Finish(long zeroSamples)
    {
        var spans = _spans.Finish();
        CloseStep();
        _epochs.CheckGravity();
        double zerosS = zeroSamples / _reader.Header.NominalRateHz;
        string zeros = string.Create(CultureInfo.InvariantCulture, $"{zerosS:0.#} s of samples read 0, 0, 0 and count as missing.");
        return new WristSurvey
        {
            Header = _reader.Header,
            Gaps = [.. _reader.Gaps],
            Warnings = zerosS < 1 ? [.. _reader.Warnings] : [.. _reader.Warnings, zeros],
            Spans = spans,
            OriginS = _originS,
            Windows = _epochs.Windows(_spans.IdleSleeps.Select(sleep => (sleep.StartS - _originS, sleep.EndS - _originS))),
            Movement = _epochs.Movement(),
            Forearm = _epochs.Forearm.Estimate(),
            Samples = _spans.Samples,
            HasZeros = zeroSamples > 0,
            MeasuredRateHz = _spans.MeasuredRateHz,
        };
    }
}
