using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.ArmUse;

/// <summary>
/// Takes each block at 30 Hz and without margins, with the decision for each quarter second. Both are valid only during the call.
/// </summary>
internal delegate void BlockObserver(SignalRun at30Hz, ReadOnlySpan<bool> isFunctional);

/// <summary>Turns one prepared wrist into epochs.</summary>
internal sealed class WristMeasuring
{
    private const int Steps = SummaryRun.StepsPerSecond, MarginS = MovementMeter.ContextS;

    private readonly PreparedSensor _wrist;
    private readonly RecordingHeader _header;
    private readonly int _rateHz;
    private readonly double? _slowerHz;
    private readonly WristEpochs _epochs;
    private readonly byte[] _steps;
    private readonly MovementSums[] _movement;
    private readonly ThirtyHz _thirtyHz = new();
    private readonly MovementMeter _meter = new();
    private ActivityCounter? _counter;

    private WristMeasuring(PreparedSensor wrist, bool knowsWalking, double? slowerHz)
    {
        _slowerHz = slowerHz;
        int seconds = wrist.States.Length;
        _wrist = wrist;
        _header = wrist.Survey.Header;
        _rateHz = CountsRate.For(_header.NominalRateHz);
        _steps = new byte[seconds];
        _movement = new MovementSums[seconds];
        _epochs = new WristEpochs(wrist.Side.GetValueOrDefault(), wrist.States, new AxisCounts[seconds])
        {
            FunctionalSteps = _steps,
            IsWalking = knowsWalking ? new bool[seconds] : null,
            Movement = _movement,
            ShowsWear = wrist.ShowsWear,
            OffStretches = wrist.OffStretches,
        };
    }

    /// <param name="decider">Null to call every active second functional, as studies based on counts do.</param>
    /// <param name="slowerHz">See <see cref="SlowerRateHz"/>.</param>
    public static WristEpochs Measure(
        PreparedSensor wrist, IUseDecider? decider, BlockObserver? observer = null, double? slowerHz = null) =>
        new WristMeasuring(wrist, decider is { KnowsWalking: true }, slowerHz).Measure(decider, observer);

    /// <summary>
    /// The lower of two wrists' rates, where it is so much lower that the other wrist would seem the jerkier. Both are then measured
    /// at that rate. From 50 Hz on, little of the 12 Hz band is lost.
    /// </summary>
    public static double? SlowerRateHz(RecordingHeader own, RecordingHeader other)
    {
        double slowerHz = Math.Min(own.NominalRateHz, other.NominalRateHz);
        return slowerHz < 48 && Math.Max(own.NominalRateHz, other.NominalRateHz) >= 1.5 * slowerHz ? slowerHz : null;
    }

    private WristEpochs Measure(IUseDecider? decider, BlockObserver? observer)
    {
        using var pass = new SessionPass([_wrist, .. decider?.Sensors ?? []], decider?.Channels ?? Channels.None, recycles: true);
        var decisions = new bool[SessionPass.BlockS * Steps];
        var walking = new bool[decisions.Length];
        int marginS = Math.Max(MarginS, decider?.MarginS ?? 0), blockS = -1;
        foreach (var run in Stretches.Of(Array.ConvertAll(_wrist.States, state => state != WearState.NoData), ..))
        {
            for (int firstS = run.First, endS; firstS < run.End; firstS = endS)
            {
                if (firstS - (firstS % SessionPass.BlockS) != blockS)
                {
                    blockS = firstS - (firstS % SessionPass.BlockS);
                    pass.MoveTo(blockS - marginS, blockS + SessionPass.BlockS + marginS);
                    decider?.Decide(pass, blockS, MarginS, decisions, walking);
                }

                endS = Math.Min(run.End, blockS + SessionPass.BlockS);
                var block = Count(pass[_wrist.Site], firstS, endS, run);
                var isFunctional = decisions.AsSpan((firstS - blockS) * Steps, block.Seconds * Steps);
                _meter.Measure(WithinSharedBand(_thirtyHz.Convert(block)), block.LeadS, _movement.AsSpan(firstS, block.Seconds));
                Keep(block, isFunctional, byCounts: decider is null);
                KeepWalking(block, walking.AsSpan((firstS - blockS) * Steps));
                observer?.Invoke(_thirtyHz.WithoutMargins(block), isFunctional);
            }
        }

        // At some rates a block's last count comes only with the next block.
        for (int second = 0; decider is null && second < _steps.Length; second++)
            _steps[second] = (byte)(_wrist.States[second] == WearState.Worn && _epochs.IsActive(second) ? 0b1111 : 0);
        return _epochs;
    }

    /// <summary>Resamples some seconds of a run to the counts' rate, and counts them.</summary>
    private Block Count(SampleWindow window, int firstS, int endS, (int First, int End) run)
    {
        int fromS = Math.Max(run.First, firstS - MarginS), toS = Math.Min(run.End, endS + MarginS);
        bool isAtRate = _header.NominalRateHz == _rateHz;
        var request = new RunRequest(
            _wrist.Clock, fromS, (toS - fromS) * _rateHz, _rateHz, _header.IsEvenlySampled && isAtRate, _wrist.Calibration.OrNull)
        {
            Turns = _wrist.Turns,
        };
        var signal = _slowerHz < _header.NominalRateHz ? AsIfAt(_slowerHz.Value, window, request) : window.Resample(request);
        var block = new Block(signal, firstS, endS);
        if (firstS == run.First || _counter is null)
        {
            int nextS = firstS;
            _counter = new ActivityCounter(
                _rateHz, second => _epochs.Counts[nextS++] = second, unitsPerG: _header.IsActiGraph && isAtRate ? _header.UnitsPerG : null);
        }

        // ActiLife counts an ActiGraph's samples as stored, and so did the studies that the referents come from.
        var counted = _header.IsActiGraph ? window.Resample(request with { Calibration = null, Turns = null }) : block.Signal;
        _counter.Add(counted.AccelerationG, block.FirstSample, block.Samples);
        if (endS == run.End)
            _counter.Finish();
        return block;
    }

    /// <summary>Takes the samples that a slower sensor would have, and interpolates between them as for that one.</summary>
    private static SignalRun AsIfAt(double slowerHz, SampleWindow window, RunRequest request)
    {
        // The slow samples lie on one grid, wherever the block begins.
        double first = Math.Floor(request.StartS * slowerHz), step = slowerHz / request.RateHz;
        var slow = window.Resample(
            request with { StartS = first / slowerHz, Length = (int)(request.Length * step) + 2, RateHz = slowerHz, Nearest = false });
        return new SignalRun(request.StartS, request.RateHz, slow.AccelerationG.Map(
            axis => RateConversion.Interpolate(axis, (request.StartS * slowerHz) - first, step, request.Length)));
    }

    /// <summary>Near its Nyquist limit a slow sensor may or may not have filtered, so neither wrist keeps that part.</summary>
    private Triaxial WithinSharedBand(Triaxial at30Hz)
    {
        if (_slowerHz is not ({ } slowerHz and < ThirtyHz.RateHz))
            return at30Hz;
        var lowPass = Butterworth.LowPass(4, 0.4 * slowerHz, ThirtyHz.RateHz);
        for (int axis = 0; axis < 3; axis++)
            ZeroPhase.FilterInPlace(lowPass, at30Hz[axis]);
        return at30Hz;
    }

    private void KeepWalking(Block block, ReadOnlySpan<bool> quarters)
    {
        if (_epochs.IsWalking is not { } isWalking)
            return;
        for (int second = 0; second < block.Seconds; second++)
            isWalking[block.FirstS + second] = quarters.Slice(second * Steps, Steps).Count(true) > Steps / 2;
    }

    /// <summary>Only worn time is use.</summary>
    private void Keep(Block block, Span<bool> isFunctional, bool byCounts)
    {
        for (int second = block.FirstS, step = 0; second < block.EndS; second++, step += Steps)
        {
            var quarters = isFunctional.Slice(step, Steps);
            bool isWorn = _wrist.States[second] == WearState.Worn;
            if (byCounts || !isWorn)
                quarters.Fill(isWorn && _epochs.IsActive(second));
            _steps[second] = (byte)((quarters[0] ? 1 : 0) | (quarters[1] ? 2 : 0) | (quarters[2] ? 4 : 0) | (quarters[3] ? 8 : 0));
        }
    }
}
