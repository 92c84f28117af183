using System.Collections.Concurrent;
using Armlet.Preparation;
using Armlet.Recordings;

namespace Armlet.Studies;

/// <summary>Reads into memory what training and evaluation need of a session: its labelled stretches with their context.</summary>
internal sealed class Excerpts
{
    /// <summary>No method of time steps looks further before or after a moment.</summary>
    public const double ContextS = 120;

    /// <summary>
    /// A recording up to this long is kept whole. Of a longer one without labels, this much is kept, for methods that use it.
    /// </summary>
    private const double UnlabelledS = 1800;

    private const int UnlabelledPieces = 6;
    private readonly DescribedSession _session;
    private readonly List<Stretch> _wanted;
    private readonly ConcurrentDictionary<(string Site, SignalPreparation, ClockMap), SensorRecording> _read = [];

    /// <param name="session">With its labels.</param>
    public Excerpts(DescribedSession session)
    {
        _session = session;
        _wanted = Overlaps.Merged(session.Observations.SelectMany(Wanted));
    }

    /// <summary>On the times by which the observation is labelled. As in an analysis, the other wrist has gaps where it was off.</summary>
    public Observation Read(Observation described, SignalPreparation preparation)
    {
        var tracks = new SessionTracks(
            [.. described.AllSensors.Select(sensor => _session.Prepared[sensor.Site])], preparation, onTimeline: false);
        SensorRecording WithSamples(SensorRecording sensor) =>
            _read.GetOrAdd((sensor.Site, preparation, tracks.BySite[sensor.Site].Clock), _ => Read(sensor, tracks));
        var read = described with
        {
            Sensors = [.. described.Sensors.Select(WithSamples)],
            OtherArm = [.. described.OtherArm.Select(WithSamples)],
            Preparation = preparation,
            PrepareAgain = other => Read(described, other),
        };
        return described.SensorOrNull($"{Observation.OtherRole}wrist") is { } otherWrist
            ? new WornFilter(_session.Prepared[otherWrist.Site], tracks).Apply(read)
            : read;
    }

    /// <summary>On whole seconds of the timeline.</summary>
    private IEnumerable<Stretch> Wanted(Observation observation)
    {
        var lead = _session.Prepared[observation.Sensors[0].Site];
        var spans = lead.Survey.Spans;
        Stretch Around(double ownFromS, double ownToS, double contextS) =>
            new(Math.Floor(lead.Clock.ToTimeline(ownFromS) - contextS), Math.Ceiling(lead.Clock.ToTimeline(ownToS) + contextS));

        double recordedS = spans.Sum(span => span.EndS - span.StartS);
        if (recordedS <= UnlabelledS)
            return [Around(lead.Survey.StartS, lead.Survey.EndS, ContextS)];
        if (observation.Labels.Count > 0)
            return observation.Labels.Select(label => Around(label.StartS - lead.ShiftS, label.EndS - lead.ShiftS, ContextS));
        return Enumerable.Range(0, UnlabelledPieces).Select(piece => TimeAfter(spans, (piece + 0.5) * recordedS / UnlabelledPieces))
            .Select(middleS => Around(middleS, middleS, UnlabelledS / UnlabelledPieces / 2));
    }

    private static double TimeAfter(IReadOnlyList<(double StartS, double EndS)> spans, double recordedS)
    {
        foreach (var (startS, endS) in spans)
        {
            if (recordedS < endS - startS)
                return startS + recordedS;
            recordedS -= endS - startS;
        }
        return spans[^1].EndS;
    }

    private SensorRecording Read(SensorRecording described, SessionTracks tracks)
    {
        var sensor = _session.Prepared[described.Site];
        var track = tracks.BySite[described.Site];
        using var pass = new SessionPass([sensor], sensor.Survey.Channels, recycles: false);
        List<SignalRun> runs = [];
        List<SummaryRun> summaries = [];
        foreach (var (firstS, endS) in _wanted)
        {
            double fromS = tracks.FromTimelineS(firstS), toS = tracks.FromTimelineS(endS);
            pass.MoveTo(firstS, endS);
            if (described.Summaries is { } stored)
                summaries.AddRange(track.Cut(stored, fromS, toS));
            else
                runs.AddRange(track.Cut(pass[sensor.Site], fromS, toS));
        }
        return described.IsSummary ? described with { Summaries = summaries } : described with { Runs = runs };
    }
}
