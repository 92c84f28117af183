using System.Numerics;
using System.Runtime.InteropServices;

namespace Armlet.Exercises.Finding;

/// <summary>
/// Finds movements out and back about one axis in a stream of postures. It follows the angle turned so far and compares only nearby
/// levels of it, so neither drift nor a change of resting posture adds up.
/// </summary>
internal sealed class MovementFinder(ExerciseGuide guide)
{
    /// <summary>The limb has stopped when it gains less than this share of the movement's height in so many steps.</summary>
    private const double StopShare = 0.015;
    private const int StopSteps = 10;
    private const int PauseSteps = 2 * Posture.RateHz;

    /// <summary>Stopping this far back ends a movement at once. Half way back, it takes a pause or a new start.</summary>
    private const double ReturnShare = 0.7;

    // Both lists begin at the lowest level since the last movement.
    private readonly List<Posture> _postures = [];
    private readonly List<double> _levelsDeg = [];
    private int _top, _dip, _pause, _landing;
    private double? _firstTimeS;
    private bool _foundOne;

    /// <summary>Movements that had begun before the recording did, or were not finished when it ended or broke off.</summary>
    public int Incomplete { get; private set; }

    private int Now => _levelsDeg.Count - 1;

    private double HeightDeg => _levelsDeg[_top] - _levelsDeg[0];

    private double FallDeg => _levelsDeg[_top] - _levelsDeg[_dip];

    public static IReadOnlyList<Movement> FindAll(IEnumerable<Posture[]> stretches, ExerciseGuide guide)
    {
        var finder = new MovementFinder(guide);
        List<Movement> found = [];
        foreach (var stretch in stretches)
        {
            found.AddRange(stretch.Select(finder.Add).OfType<Movement>());
            if (finder.Break() is { } last)
                found.Add(last);
        }

        return found;
    }

    public Movement? Add(Posture posture)
    {
        _firstTimeS ??= posture.TimeS;
        _levelsDeg.Add((Now < 0 ? 0 : _levelsDeg[Now]) + Vector3.Dot(posture.RotationDeg(guide.Source), guide.Axis));
        _postures.Add(posture);
        Follow(Now);
        if (HeightDeg < guide.LeastRangeDeg)
        {
            if (_levelsDeg[Now] <= _levelsDeg[0])
                Restart(Now);
            else if (IsPaused() || Now > guide.LongestSteps)
                Restart(Now - (PauseSteps / 2));
            return null;
        }

        NoteLanding();
        if (End() is { } end)
            return Complete(end);
        if (Now > guide.LongestSteps)
            Restart(_landing > 0 ? _landing : Now - (PauseSteps / 2));
        return null;
    }

    /// <summary>Ends the stretch. A movement that was nearly back still counts.</summary>
    public Movement? Break()
    {
        bool isOut = Now >= 0 && HeightDeg >= guide.LeastRangeDeg, isBack = isOut && FallDeg >= ReturnShare * HeightDeg;
        var movement = isBack ? Complete(_dip) : null;
        Incomplete += isOut && !isBack ? 1 : 0;
        _postures.Clear();
        _levelsDeg.Clear();
        (_top, _dip, _pause, _landing, _firstTimeS, _foundOne) = (0, 0, 0, 0, null, false);
        return movement;
    }

    private void Follow(int step)
    {
        if (_levelsDeg[step] > _levelsDeg[_top])
            _top = _dip = step;
        else if (_levelsDeg[step] < _levelsDeg[_dip])
            _dip = step;
    }

    /// <summary>A pause on the way out may be where the movement really starts, as when the hand is first put on the lap.</summary>
    private void NoteLanding()
    {
        if (_pause > 0 && _levelsDeg[Now] - _levelsDeg[_pause] >= Math.Max(guide.LeastRangeDeg, HeightDeg / 3))
            _landing = _pause;
        if (IsPaused())
            _pause = Now - (PauseSteps / 2);
    }

    private int? End()
    {
        bool hasStopped = HasStopped(StopSteps), isHalfBack = FallDeg >= HeightDeg / 2;
        if (hasStopped && (FallDeg >= ReturnShare * HeightDeg || IsBackAtLanding(_dip)))
            return Now - StopSteps;
        if (isHalfBack && _levelsDeg[Now] - _levelsDeg[_dip] >= Math.Max(guide.LeastRangeDeg, HeightDeg / 4))
            return _dip;
        return isHalfBack && HasStopped(PauseSteps) ? Now - PauseSteps : null;
    }

    private bool HasStopped(int steps) =>
        Now - steps > _top && _levelsDeg[Now - steps] - Span(Now - steps, Now).Low < StopShare * HeightDeg;

    private bool IsPaused() =>
        Now >= PauseSteps && Span(Now - PauseSteps, Now) is var span && span.High - span.Low < guide.LeastRangeDeg / 4;

    private bool IsBackAtLanding(int step) =>
        _landing > 0 && Math.Abs(_levelsDeg[step] - _levelsDeg[_landing]) <= 0.2 * (_levelsDeg[_top] - _levelsDeg[_landing]);

    private Movement? Complete(int end)
    {
        int start = Start(IsBackAtLanding(end) ? _landing : 0);
        double riseDeg = _levelsDeg[_top] - _levelsDeg[start], fallDeg = _levelsDeg[_top] - _levelsDeg[end];
        // A first movement that falls much further than it rose was already under way.
        double leastRiseShare = _foundOne ? 0 : _postures[start].TimeS - _firstTimeS < (double)StopSteps / Posture.RateHz ? 0.75 : 0.4;
        bool isWhole = riseDeg >= leastRiseShare * fallDeg && end - start >= Movement.LeastSteps;
        var movement = new Movement([.. _postures[start..(end + 1)]], guide.Source);
        (_foundOne, Incomplete) = (true, Incomplete + (isWhole ? 0 : 1));
        Restart(end);
        return isWhole && movement.RangeDeg >= ExerciseGuide.SmallestRangeDeg / 2 ? movement : null;
    }

    /// <summary>Goes back from the foot of the rise to where the limb was last at rest.</summary>
    private int Start(int first)
    {
        double heightDeg = _levelsDeg[_top] - _levelsDeg[first];
        int start = _levelsDeg.FindLastIndex(_top, level => level <= _levelsDeg[first] + (0.1 * heightDeg));
        while (start > first && _levelsDeg[start] - Span(Math.Max(first, start - StopSteps), start).Low >= StopShare * heightDeg)
            start--;
        return Math.Max(0, start);
    }

    private (double Low, double High) Span(int first, int last)
    {
        var (low, high) = (double.MaxValue, double.MinValue);
        foreach (double level in CollectionsMarshal.AsSpan(_levelsDeg)[first..(last + 1)])
            (low, high) = (Math.Min(low, level), Math.Max(high, level));
        return (low, high);
    }

    private void Restart(int from)
    {
        int lowest = _levelsDeg.LastIndexOf(Span(from, Now).Low);
        _postures.RemoveRange(0, lowest);
        _levelsDeg.RemoveRange(0, lowest);
        _top = _dip = _pause = _landing = 0;
        for (int step = 1; step <= Now; step++)
            Follow(step);
    }
}
