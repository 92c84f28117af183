using System.Numerics;
using Armlet.Messages;
using Armlet.Recordings;

namespace Armlet.Preparation;

/// <summary>The first pass over a recording: cuts the stored samples into quarter seconds and keeps only their summaries.</summary>
internal sealed class Surveyor
{
    private readonly ISampleReader _reader;
    private readonly SurveyEpochs _epochs;
    private readonly RecordedSpans _spans;
    private readonly SurveySteps _steps;
    private long _gyroscopeReadings;
    private long _magnetometerReadings;

    private Surveyor(ISampleReader reader)
    {
        _reader = reader;
        _epochs = new SurveyEpochs(reader.Header);
        _spans = new RecordedSpans(reader);
        _steps = new SurveySteps(_epochs, reader.Header.NominalRateHz);
    }

    /// <param name="channels">What later passes will read beside acceleration.</param>
    /// <param name="progress">Takes the share read, and may throw to cancel.</param>
    public static SensorSurvey Survey(SensorSource source, Channels channels, Action<double>? progress = null)
    {
        using var reader = source.Open();
        var surveyor = new Surveyor(reader);
        var stream = new SampleStream(reader, channels | Channels.Temperature);
        for (int chunks = 0; stream.Next() is { } chunk; chunks++)
        {
            surveyor.Add(chunk);
            if (chunks % 256 == 0)
                progress?.Invoke(reader.FractionRead);
        }

        return surveyor.Finish(stream.ZeroSamples);
    }

    /// <summary>The same of a file that holds quarter seconds already.</summary>
    public static SensorSurvey Survey(string path, IReadOnlyList<SummaryRun> runs)
    {
        Timeline.CheckSpan(runs[^1].EndS - runs[0].StartS, path);
        var header = new RecordingHeader { Path = path, Format = "summary", NominalRateHz = SummaryRun.StepsPerSecond };
        var epochs = new SurveyEpochs(header);
        double originS = runs[0].StartS;
        foreach (var (startS, mean, variance) in runs)
        {
            int first = (int)Math.Round((startS - originS) * SummaryRun.StepsPerSecond);
            for (int i = 0; i < mean.Length; i++)
            {
                epochs.Add(first + i, new Vector3(mean.X[i], mean.Y[i], mean.Z[i]),
                    new Vector3(variance.X[i], variance.Y[i], variance.Z[i]), float.NaN);
            }
        }

        return new SensorSurvey
        {
            Header = header,
            Gaps = [],
            Warnings = [],
            Spans = [.. runs.Select(run => (run.StartS, run.EndS))],
            Measured = [.. runs.Select(run => (run.StartS, run.TimeS(run.Length - 1)))],
            Summaries = runs,
            Gravity = epochs.Gravity,
            OriginS = originS,
            Windows = epochs.Windows([]),
            Movement = epochs.Movement(),
            Forearm = epochs.Forearm.Minutes(),
            Samples = runs.Sum(run => (long)run.Length),
            HasZeros = false,
            MeasuredRateHz = SummaryRun.StepsPerSecond,
        };
    }

    private static int Readings(Triaxial? channel, int count)
    {
        int readings = 0;
        foreach (float value in channel is null ? [] : channel.X.AsSpan(0, count))
            readings += float.IsFinite(value) ? 1 : 0;
        return readings;
    }

    private void Add(SampleChunk chunk)
    {
        _spans.Add(chunk);
        _gyroscopeReadings += Readings(chunk.GyroscopeDps, chunk.Count);
        _magnetometerReadings += Readings(chunk.MagneticFieldUt, chunk.Count);
        _steps.Add(chunk);
    }

    private SensorSurvey Finish(long zeroSamples)
    {
        var spans = _spans.Finish();
        _steps.CloseStep();
        double originS = _steps.OriginS;
        double zerosS = zeroSamples / _reader.Header.NominalRateHz;
        var zeros = FindingKind.DataMissing.Of($"{zerosS:0.#} s of samples read 0, 0, 0 and count as missing.");
        return new SensorSurvey
        {
            Header = _reader.Header,
            Gaps = [.. _reader.Gaps],
            Warnings = zerosS < 1 ? [.. _reader.Warnings] : [.. _reader.Warnings, zeros],
            Spans = spans,
            Measured = _spans.Measured,
            Channels = (2 * _gyroscopeReadings > _spans.Samples ? Channels.Gyroscope : 0)
                | (2 * _magnetometerReadings > _spans.Samples ? Channels.Magnetometer : 0),
            Gravity = _epochs.Gravity,
            OriginS = originS,
            Windows = _epochs.Windows(_spans.IdleSleeps.Select(sleep => (sleep.StartS - originS, sleep.EndS - originS))),
            Movement = _epochs.Movement(),
            Forearm = _epochs.Forearm.Minutes(),
            Samples = _spans.Samples,
            HasZeros = zeroSamples > 0,
            MeasuredRateHz = _spans.MeasuredRateHz,
        };
    }
}
