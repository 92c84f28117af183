using Armlet.Preparation.Forearms;
using Armlet.Recordings;

namespace Armlet.Preparation;

/// <summary>A stretch that a model sees as one run, on its track's axis.</summary>
/// <param name="RecordedFromS">With <paramref name="RecordedToS"/>, what was recorded of it: up to half a second more or less.</param>
internal readonly record struct PlannedRun(double StartS, double EndS, double RecordedFromS, double RecordedToS);

/// <summary>
/// The runs that a preparation makes of one sensor. They are planned whole, so that any part can be cut on the same grid.
/// </summary>
/// <param name="Clock">From the track's axis to the sensor's own times.</param>
/// <param name="Calibration">Null for the values as stored.</param>
internal sealed record SignalTrack(ClockMap Clock, double RateHz, bool Nearest, Calibration? Calibration, IReadOnlyList<PlannedRun> Runs)
{
    /// <summary>A lost packet must not cost a model its context.</summary>
    public const double LongestBridgedS = 0.5;

    /// <summary>A shorter run is a clip, whose every moment counts.</summary>
    private const double LeastRoundedS = 30;

    /// <summary>Null for the axes as stored.</summary>
    public BandTurns? Turns { get; init; }

    /// <param name="timeline">From the timeline to the sensor's own times.</param>
    /// <param name="axis">The same from the axis that the runs are to be timed on.</param>
    public static SignalTrack Of(
        SensorSurvey survey, Calibration calibration, SignalPreparation preparation, ClockMap timeline, ClockMap axis)
    {
        var track = WithoutRuns(survey.Header, calibration, preparation, axis);
        var runs = preparation == SignalPreparation.AsStored || survey.Summaries is not null
            ? AsStored(survey.Measured, axis, track.RateHz)
            : Plan(survey.Spans, timeline, axis, track.RateHz);
        return track with { Runs = [.. runs] };
    }

    /// <summary>The rate and the correction that a preparation gives a sensor.</summary>
    public static SignalTrack WithoutRuns(RecordingHeader header, Calibration calibration, SignalPreparation preparation, ClockMap axis)
    {
        bool isAsStored = preparation == SignalPreparation.AsStored;
        bool isCalibrated = !isAsStored && !(preparation == SignalPreparation.ForCounts && header.IsActiGraph);
        double rateHz = isAsStored ? header.NominalRateHz : WorkingRateHz(header.NominalRateHz);
        return new SignalTrack(
            axis, rateHz, header.IsEvenlySampled && header.NominalRateHz == rateHz, isCalibrated ? calibration.OrNull : null, []);
    }

    /// <summary>A run for each stretch between gaps.</summary>
    public static IEnumerable<PlannedRun> AsStored(IEnumerable<(double FirstS, double LastS)> measured, ClockMap axis, double rateHz) =>
        measured.Select(stretch => Unrounded(stretch.FirstS, stretch.LastS + (1 / rateHz), axis, rateHz));

    /// <summary>The sensor's own rate, or the round one that it is within 2 % of.</summary>
    public static double WorkingRateHz(double nominalRateHz) =>
        CountsRate.For(nominalRateHz) is var roundHz && Math.Abs((roundHz / nominalRateHz) - 1) < 0.02 ? roundHz : nominalRateHz;

    /// <summary>Bridges short holes, and rounds long runs to the timeline's seconds.</summary>
    /// <param name="spans">In order, on the sensor's own times.</param>
    public static IEnumerable<PlannedRun> Plan(
        IReadOnlyList<(double StartS, double EndS)> spans, ClockMap timeline, ClockMap axis, double rateHz)
    {
        double OnAxis(double timelineS) => axis == timeline ? timelineS : axis.ToTimeline(timeline.ToOwn(timelineS));
        for (int first = 0, last = 0; first < spans.Count; first = ++last)
        {
            while (last + 1 < spans.Count && spans[last + 1].StartS - spans[last].EndS <= LongestBridgedS + 1e-6)
                last++;
            var (startS, endS) = (spans[first].StartS, spans[last].EndS);
            var run = Unrounded(startS, endS, axis, rateHz);
            yield return endS - startS < LeastRoundedS ? run : run with
            {
                StartS = OnAxis(Math.Ceiling(timeline.ToTimeline(startS) - 0.5)),
                EndS = OnAxis(Math.Floor(timeline.ToTimeline(endS) + 0.5)),
            };
        }
    }

    /// <summary>The runs that reach into a stretch.</summary>
    public IEnumerable<PlannedRun> RunsIn(double fromS, double toS)
    {
        int low = 0, high = Runs.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (Runs[middle].EndS <= fromS)
                low = middle + 1;
            else
                high = middle;
        }
        return Runs.Skip(low).TakeWhile(run => run.StartS < toS);
    }

    /// <summary>What lies in a stretch. A run that began earlier starts at <paramref name="fromS"/> exactly.</summary>
    public List<SignalRun> Cut(SampleWindow window, double fromS, double toS)
    {
        List<SignalRun> runs = [];
        foreach (var run in RunsIn(fromS, toS))
        {
            double startS = Math.Max(run.StartS, fromS);
            int length = (int)Math.Round((Math.Min(run.EndS, toS) - startS) * RateHz);

            // Rounding may have moved a run's start into the short run before it.
            while (runs.Count > 0 && runs[^1].EndS > startS + 1e-6)
                runs.RemoveAt(runs.Count - 1);
            if (length > 0)
            {
                var request = new RunRequest(Clock, startS, length, RateHz, Nearest, Calibration) { Turns = Turns };
                runs.AddRange(MissingReadings.CutHoles(window.Resample(request)));
            }
        }
        return runs;
    }

    /// <summary>The same of a file of quarter seconds.</summary>
    public List<SummaryRun> Cut(IReadOnlyList<SummaryRun> summaries, double fromS, double toS)
    {
        List<SummaryRun> runs = [];
        foreach (var stored in summaries)
        {
            double startS = Clock.ToTimeline(stored.StartS);
            int StepAt(double timeS) => (int)Math.Clamp(Math.Round((timeS - startS) * SummaryRun.StepsPerSecond), 0, stored.Length);
            int first = StepAt(fromS), length = StepAt(toS) - first;
            if (length <= 0)
                continue;
            var run = new SummaryRun(
                startS + (first * SummaryRun.StepS), stored.MeanG.Slice(first, length), stored.VarianceG2.Slice(first, length));
            Calibration?.Apply(run);
            runs.Add(run);
        }
        return runs;
    }

    private static PlannedRun Unrounded(double ownStartS, double ownEndS, ClockMap axis, double rateHz)
    {
        double startS = axis.ToTimeline(ownStartS);
        double endS = startS + (Math.Max(1, Math.Round((axis.ToTimeline(ownEndS) - startS) * rateHz)) / rateHz);
        return new PlannedRun(startS, endS, startS, endS);
    }
}
