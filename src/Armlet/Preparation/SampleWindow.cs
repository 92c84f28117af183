using Armlet.Preparation.Forearms;
using Armlet.Recordings;

namespace Armlet.Preparation;

/// <summary>
/// One sensor's stored samples over some minutes, moving on through its recording. Each reader resamples from them for itself,
/// and readers that ask for the same run get the same one.
/// </summary>
/// <param name="recycles">When true, a run is valid only until the window moves on.</param>
internal sealed class SampleWindow(Channels channels, bool recycles)
{
    private readonly float[][] _axes = channels.NewMotionAxes(0);
    private readonly List<(int Sample, GapCause Cause)> _gaps = [];
    private readonly List<(RunRequest Request, SignalRun Run, float[][] Axes)> _made = [];
    private readonly List<float[][]> _spare = [];
    private double[] _timeS = [];
    private int _count;

    /// <summary>The time of the latest sample.</summary>
    public double LastS => _count > 0 ? _timeS[_count - 1] : double.NegativeInfinity;

    public void Add(SampleChunk chunk)
    {
        if (_count + chunk.Count > _timeS.Length)
            Resize(Math.Max(_timeS.Length + (_timeS.Length / 2), _count + chunk.Count));
        if (chunk.GapBefore is { } cause && _count > 0)
            _gaps.Add((_count, cause));

        Array.Copy(chunk.TimeS, 0, _timeS, _count, chunk.Count);
        foreach (var (from, to) in chunk.MotionAxes().Zip(_axes))
            Array.Copy(from, 0, to, _count, chunk.Count);
        _count += chunk.Count;
    }

    /// <summary>Keeps the last sample up to that time, which interpolation needs.</summary>
    public void ForgetBefore(double timeS)
    {
        if (recycles && _made.Count > 0)
        {
            _spare.Clear();
            _spare.AddRange(_made.Select(made => made.Axes));
        }
        _made.Clear();

        int first = LastUpTo(timeS);
        _count -= first;
        Array.Copy(_timeS, first, _timeS, 0, _count);
        foreach (float[] axis in _axes)
            Array.Copy(axis, first, axis, 0, _count);
        _gaps.RemoveAll(gap => gap.Sample <= first);
        for (int i = 0; i < _gaps.Count; i++)
            _gaps[i] = _gaps[i] with { Sample = _gaps[i].Sample - first };
    }

    /// <summary>Gives back the room that a longer stretch once took.</summary>
    public void TrimExcess()
    {
        if (_timeS.Length > 3 * _count)
            Resize(_count + (_count / 2));
    }

    public SignalRun Resample(RunRequest request)
    {
        foreach (var made in _made)
        {
            if (made.Request == request)
                return made.Run;
        }

        var axes = Take(request.Length);
        var (grid, firstSample) = request.Grid();
        using var pieces = PiecesFrom(LastUpTo(grid.TimeS(firstSample))).GetEnumerator();
        new Resampler(() => pieces.MoveNext() ? pieces.Current : null, grid, request.Nearest).Fill(firstSample, axes, 0, request.Length);
        request.Calibration?.Apply(axes);
        request.Turns?.Apply(axes, request.Length, sample => grid.TimeS(firstSample + sample));
        var run = axes.ToRun(channels, request.StartS, request.RateHz);

        // A recording with many gaps makes many runs, and only long ones are worth finding again.
        if (request.Length > SampleChunk.Capacity)
            _made.Add((request, run, axes));
        return run;
    }

    private float[][] Take(int length)
    {
        int spare = _spare.FindIndex(axes => axes[0].Length == length);
        if (spare < 0)
            return channels.NewMotionAxes(length);
        var axes = _spare[spare];
        _spare.RemoveAt(spare);
        return axes;
    }

    /// <summary>The first sample if all are later.</summary>
    private int LastUpTo(double timeS) => Array.BinarySearch(_timeS, 0, _count, timeS) is var at && at >= 0 ? at : Math.Max(0, ~at - 1);

    private IEnumerable<SamplePiece> PiecesFrom(int first)
    {
        GapCause? gapBefore = null;
        foreach (var (sample, cause) in _gaps.SkipWhile(gap => gap.Sample <= first))
        {
            yield return new SamplePiece(_timeS, _axes, first, sample, gapBefore);
            first = sample;
            gapBefore = cause;
        }
        yield return new SamplePiece(_timeS, _axes, first, _count, gapBefore);
    }

    private void Resize(int capacity)
    {
        Array.Resize(ref _timeS, capacity);
        for (int axis = 0; axis < _axes.Length; axis++)
            Array.Resize(ref _axes[axis], capacity);
    }
}

/// <summary>Evenly spaced samples of one sensor.</summary>
/// <param name="Clock">From the axis of <paramref name="StartS"/> to the sensor's own times.</param>
/// <param name="Nearest">See <see cref="Resampler"/>.</param>
/// <param name="Calibration">Null for the values as stored.</param>
internal readonly record struct RunRequest(ClockMap Clock, double StartS, int Length, double RateHz, bool Nearest, Calibration? Calibration)
{
    /// <summary>Null for the axes as stored.</summary>
    public BandTurns? Turns { get; init; }

    /// <summary>Where it can, the grid counts from the axis's 0, so that a sample's time does not depend on where its run begins.</summary>
    public (SampleGrid Grid, long FirstSample) Grid() => double.IsInteger(StartS * RateHz) && Math.Abs(StartS) < 1e8
        ? (new SampleGrid(Clock.OffsetS, Clock.Rate / RateHz), (long)(StartS * RateHz))
        : (new SampleGrid(Clock.ToOwn(StartS), Clock.Rate / RateHz), 0);
}
