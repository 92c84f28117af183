using Armlet.ArmUse;
using Armlet.Biomarkers.Features;
using Armlet.Messages;
using Armlet.Models;
using Armlet.Models.Rules;
using Armlet.Models.Running;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Signals;
using Armlet.Studies;

namespace Armlet.Analysis;

/// <summary>The main job: survey each sensor, prepare the session, measure each wrist, run the further models, and sum up.</summary>
internal sealed class AnalysisPipeline
{
    private const double SurveyShare = 0.3;

    private readonly AnalysisRequest _request;
    private readonly Action<double>? _progress;
    private readonly CancellationToken _cancellation;

    /// <summary>The wrists, and the other sensors that some model reads.</summary>
    private readonly IReadOnlyList<SensorSource> _sources;

    private readonly double[] _done;
    private readonly List<Finding> _warnings = [];

    private AnalysisPipeline(AnalysisRequest request, Action<double>? progress, CancellationToken cancellation)
    {
        _request =
            request with { OtherSensors = [.. request.OtherSensors.Where(other => ModelTargets.IsRead(other.Site, request.Models))] };
        _progress = progress;
        _cancellation = cancellation;
        _sources = [.. _request.Wrists, .. _request.OtherSensors];
        _done = new double[_sources.Count];
    }

    /// <summary>Further models usually take longer than all the rest.</summary>
    private double OwnShare => _request.Models.Activities.Count > 0 ? 0.2 : 1;

    /// <param name="progress">Takes the share done, from 0 to 1, on any thread.</param>
    public static AnalysisResult Run(AnalysisRequest request, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        if (request.Wrists.Count == 0)
        {
            throw new InputException(
                $"{Setting.Left} and {Setting.Right}", "no recording was given", "Give the file of one wrist or of both.");
        }
        return CountsAnalysis.Applies(request) ? CountsAnalysis.Run(request) : new AnalysisPipeline(request, progress, cancellation).Run();
    }

    private AnalysisResult Run()
    {
        var headers = InParallel.Map(_sources.Count, i => _sources[i].ReadHeader());
        CheckBeforeWork(headers);
        var axis = SessionAxis.Of(headers, WearerClock.Resolve(headers, _request.Clock, _warnings));
        var surveyed = InParallel.Map(_sources.Count, i => Survey(i, _sources[i]));
        int wrists = _request.Wrists.Count;
        WristChecks.CheckSurveys([.. surveyed.Take(wrists).Select(wrist => wrist.Survey)]);

        // Hashing fills the core that preparation leaves idle.
        var inputs = Task.Run(() => SummaryBuilder.Inputs(_request), _cancellation);
        var (bands, session) = WornSession.Of(_request, surveyed, axis, (i, source) => Survey(i, source).Survey, _warnings);
        SensorRecording[] sensors = [.. session.Sensors.Select(SensorRecording.Describing)];
        var measured = Measure(_request.Models.Detector, session, sensors);
        var epochs = new UseEpochs(
            session.Timeline, [.. measured.Select(wrist => wrist.Epochs)], _request.WeakerSide ?? Side.Left, _request.Window);
        ValidTime.Require(epochs, _request, [.. headers.Take(wrists).Select(header => header.Path)]);
        epochs = ValidDays.Cut(epochs, _request);

        // After a swap an arm's samples come from both bands, so one band's direction has no hours of its own.
        var byDirection = InParallel.Map(wrists, i =>
            ReferenceEquals(bands, session) ? ForearmChecks.MeasureIfUnsure(_request, session, i, epochs, () => Report(i, 1)) : null);
        _warnings.InsertRange(0, SideChecks.Doubts(epochs, _request, shareMovement: bands.Differences[wrists - 1] is not null));
        _warnings.AddRange(bands.Wrists.SelectMany((wrist, i) =>
            ForearmChecks.Doubts(wrist, session.Timeline, byDirection[i]).Select(finding => finding.AtSite(wrist.Site))));

        var activities = ActivityTrack.FindAll(_request, session, sensors, ReportActivities);
        _warnings.AddRange(activities.Select(track => track.CoverageDoubt(epochs)).OfType<Finding>());
        var features = FeaturesOf(measured);
        var forScores = _request.Models.ScoreDetectors.ToDictionary(other => other, other => FeaturesOf(Measure(other, session, sensors)));
        var estimates = _request.Models.Estimate(detector => forScores.GetValueOrDefault(detector, features));
        var summary = SummaryBuilder.Build(_request, epochs, activities, _warnings, inputs.GetAwaiter().GetResult());
        summary = WristDescriptions.AddTo(
            summary with { Estimates = estimates }, bands, session, epochs, _request.Models.Detector.Model, byDirection);
        return new AnalysisResult(_request, summary, epochs, LostData(session), features) { Activities = activities };
    }

    /// <summary>Refuses a model that needs what was not recorded, and notes what weakens one.</summary>
    private void CheckBeforeWork(RecordingHeader[] headers)
    {
        foreach (var header in headers.Take(_request.Wrists.Count))
            WristChecks.CheckHeader(header);

        SensorRecording[] sensors = [.. _sources.Zip(headers, SensorRecording.Describing)];
        var detector = _request.Models.Detector;
        foreach (var wrist in _request.Wrists)
        {
            var arm = ModelTargets.Arm(wrist.Site, sensors, _request.WeakerSide);
            SensorCheck.Require(arm, detector.Model.Sensors, detector.Name);
            Note(detector, arm);
        }
        foreach (var model in _request.Models.Activities)
            ModelTargets.Of(model, sensors, _request.WeakerSide, _warnings).ForEach(target => Note(model, target));
    }

    private void Note(LoadedModel model, Observation target)
    {
        // Warnings reach the report, where a folder might name a user or a patient.
        var bySite = target with { Sensors = [.. target.Sensors.Select(sensor => sensor with { Path = sensor.Site })] };
        foreach (string note in model.Model.NotesOn(bySite))
            _warnings.Add(FindingKind.ModelNote.Of(note).About(AnalysisModels.ShortName(model)));
    }

    private SurveyedSensor Survey(int i, SensorSource source)
    {
        var channels = _request.Models.Activities.Aggregate(_request.Models.Detector.Channels, (all, model) => all | model.Channels);
        return new SurveyedSensor(source, Surveyor.Survey(source, channels, done => Report(i, SurveyShare * done)));
    }

    private MeasuredWrist[] Measure(LoadedModel detector, PreparedSession session, SensorRecording[] sensors) =>
        InParallel.Map(_request.Wrists.Count, i => Measure(i, detector, session, sensors));

    private MeasuredWrist Measure(int i, LoadedModel detector, PreparedSession session, SensorRecording[] sensors)
    {
        var wrist = session.Sensors[i];

        // The counts are there already.
        var runner = detector.Model is CountsRule
            ? null
            : new ModelRunner(detector, session, ModelTargets.Arm(wrist.Site, sensors, _request.WeakerSide));
        var features = new FeatureAccumulator(_request.WholeRecordingFeatures);
        void Observe(SignalRun signal, ReadOnlySpan<bool> isFunctional)
        {
            features.Add(signal, isFunctional);
            Report(i, SurveyShare + ((1 - SurveyShare) * signal.EndS / wrist.States.Length));
        }

        var otherHeader = session.Sensors[_request.Wrists.Count - 1 - i].Survey.Header;
        var epochs = WristMeasuring.Measure(wrist, runner, Observe, WristMeasuring.SlowerRateHz(wrist.Survey.Header, otherHeader));
        bool IsWorn(double timeS) => wrist.States[Math.Clamp((int)timeS, 0, wrist.States.Length - 1)] == WearState.Worn;
        return new MeasuredWrist(epochs, features.Finish(epochs.Side, wrist.Forearm.GetValueOrDefault(), IsWorn));
    }

    private static RecordingFeatures FeaturesOf(MeasuredWrist[] wrists) => new(
        wrists.FirstOrDefault(wrist => wrist.Epochs.Side == Side.Left)?.Features,
        wrists.FirstOrDefault(wrist => wrist.Epochs.Side == Side.Right)?.Features);

    private static List<(Side Side, Gap Gap)> LostData(PreparedSession session) =>
    [
        .. from wrist in session.Wrists
           from gap in wrist.Survey.Gaps
           where gap.Cause != GapCause.IdleSleep
           select (wrist.Side.GetValueOrDefault(), wrist.Clock.ToTimeline(gap)),
    ];

    private void Report(int sensor, double done)
    {
        _cancellation.ThrowIfCancellationRequested();

        // A further pass for a score model must not send the progress back.
        _done[sensor] = Math.Max(_done[sensor], done);
        _progress?.Invoke(OwnShare * _done.Sum() / (_request.Wrists.Count + (SurveyShare * _request.OtherSensors.Count)));
    }

    private void ReportActivities(double done)
    {
        _cancellation.ThrowIfCancellationRequested();
        _progress?.Invoke(OwnShare + ((1 - OwnShare) * done));
    }

    private sealed record MeasuredWrist(WristEpochs Epochs, WristFeatures Features);
}
