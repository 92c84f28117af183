using Armlet.Preparation;
using Armlet.Preparation.Wear;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Live;

/// <summary>
/// One wrist's stream, prepared as a file is. It holds the samples of a model's context, and a summary of each ten seconds before.
/// Its times are seconds since its origin.
/// </summary>
internal sealed class LiveWrist
{
    private static readonly ClockMap s_sameClock = new(0);

    private readonly long _originUs;
    private readonly ForearmAxis? _statedForearm;
    private readonly Channels _channels;

    /// <summary>The first and last sample of each stretch between gaps.</summary>
    private readonly List<(double FirstS, double LastS)> _measured = [];

    private RecordingHeader? _header;
    private LiveScreen? _screen;
    private long? _wornAtS;

    /// <param name="forearm">Null to find it from the movements.</param>
    /// <param name="channels">What the detector reads beside acceleration.</param>
    public LiveWrist(Side side, long originUs, ForearmAxis? forearm, Channels channels)
    {
        Side = side;
        _originUs = originUs;
        _statedForearm = forearm;
        _channels = channels & Channels.Gyroscope;
        Batches = new WaitingBatches(originUs);
        Window = new SampleWindow(_channels, recycles: false);
    }

    public Side Side { get; }

    public WaitingBatches Batches { get; }

    public SampleWindow Window { get; }

    /// <summary>Null until samples have been taken in.</summary>
    public LiveSurvey? Survey { get; private set; }

    /// <summary>Found from more of this sensor's samples than are at hand, and so preferred. Null where there is none.</summary>
    public Calibration? KnownCalibration { get; set; }

    /// <summary>Of the latest samples, since a person can switch it on or off.</summary>
    public bool HasGyroscope { get; private set; }

    /// <summary>How long the sensor has shown no sign of being worn.</summary>
    public long StillS { get; private set; }

    private double PeriodS => 1 / _header!.NominalRateHz;

    /// <summary>Screens and surveys the waiting samples before a time.</summary>
    public void TakeIn(long toUs)
    {
        var batches = Batches.Take(toUs);
        if (batches.Count == 0 || (_header is null && !Begin(batches)))
            return;

        HasGyroscope = batches.Exists(batch => Array.Exists(batch.Samples, sample => sample.HasGyroscope));
        _screen!.Screen(batches, Keep);
        if (KnownCalibration is null)
            Survey!.Calibrate();
    }

    /// <summary>All but the samples. Only for a wrist that has a <see cref="Survey"/>, as is its <see cref="Track"/>.</summary>
    public SensorRecording Describe()
    {
        var channels = HasGyroscope ? _channels : Channels.None;
        return new SensorRecording
        {
            Path = _header!.Path,
            Site = Side.WristSite(),
            Runs = [channels.NewMotionAxes(0).ToRun(channels, 0, _header.NominalRateHz)],
            Forearm = _statedForearm ?? Survey!.Forearm,
        };
    }

    /// <param name="nowS">A run that reaches this far has not ended.</param>
    public SignalTrack Track(SignalPreparation preparation, double nowS)
    {
        var track = SignalTrack.WithoutRuns(_header!, KnownCalibration ?? Survey!.Calibration, preparation, s_sameClock);
        if (preparation == SignalPreparation.AsStored)
            return track with { Runs = [.. SignalTrack.AsStored(_measured, s_sameClock, track.RateHz)] };

        // A run that goes on is planned as the long one that it will be, so that its grid never moves, and ends where its samples do.
        const double LongS = 60;
        var spans = Spans();
        double? openEndS = spans is [.., var last] && last.EndS > nowS ? last.EndS : null;
        if (openEndS is not null)
            spans[^1] = (spans[^1].StartS, spans[^1].EndS + LongS);
        List<PlannedRun> runs = [.. SignalTrack.Plan(spans, s_sameClock, s_sameClock, track.RateHz)];
        if (openEndS is { } endS)
            runs[^1] = runs[^1] with { EndS = endS, RecordedToS = endS };
        return track with { Runs = runs };
    }

    /// <summary>The state of each of the next seconds. Stretches must follow each other.</summary>
    public WearState[] Judge(int fromS, int toS, bool mayBeParetic, LiveWrist other)
    {
        if (Survey is null)
            return new WearState[toS - fromS];

        var states = WearStates.Recorded(Spans(), new ClockMap(fromS), toS - fromS);
        for (int second = fromS; second < toS; second++)
        {
            ref var state = ref states[second - fromS];
            if (state == WearState.NoData)
                continue;

            // A sensor that has been still from its first sample is not known to be on.
            var window = Survey.WindowAt(second + 0.5);
            _wornAtS = window.ShowsWear ? second : _wornAtS ?? second - ReminderPolicy.SignOfWearS - 1;
            StillS = second - _wornAtS.Value;

            // Movement since the last check ends a time off, unless the sensor was moving then too.
            if (Survey.OffCause == OffCause.CarriedCold || (Survey.OffCause != OffCause.None && StillS >= 60))
                state = WearState.NonWear;
            else if (window.IsClipped)
                state = WearState.Clipped;
        }

        Survey.CheckWear(mayBeParetic, other.Survey);
        return states;
    }

    /// <param name="preparation">Where it bridges holes, a run keeps its first start, from which a model's grid counts.</param>
    public void ForgetBefore(double timeS, SignalPreparation preparation)
    {
        Window.ForgetBefore(timeS);
        Window.TrimExcess();
        int past = 0;
        for (; past + 1 < _measured.Count && _measured[past].LastS < timeS - SignalTrack.LongestBridgedS - PeriodS; past++)
        {
            double holeS = _measured[past + 1].FirstS - _measured[past].LastS - PeriodS;
            if (preparation != SignalPreparation.AsStored && holeS <= SignalTrack.LongestBridgedS)
                _measured[past + 1] = (_measured[past].FirstS, _measured[past + 1].LastS);
        }
        _measured.RemoveRange(0, past);
    }

    private List<(double StartS, double EndS)> Spans() => _measured.ConvertAll(stretch => (stretch.FirstS, stretch.LastS + PeriodS));

    private bool Begin(List<SampleBatch> batches)
    {
        // A few stray samples show no rate, and must not set it for the hours to come.
        if (LiveReader.HeaderOf(batches, $"The {Side.Name()} wrist's sensor") is not { NominalRateHz: >= SampleBatch.LeastRateHz } header)
            return false;
        _header = header;
        _screen = new LiveScreen(_header, _originUs);
        Survey = new LiveSurvey(_header);
        return true;
    }

    private void Keep(SampleChunk chunk)
    {
        if (_measured.Count == 0 || chunk.GapBefore is not null)
            _measured.Add((chunk.TimeS[0], chunk.TimeS[0]));
        _measured[^1] = (_measured[^1].FirstS, chunk.TimeS[chunk.Count - 1]);
        Survey!.Add(chunk);
        Window.Add(chunk);
    }
}
