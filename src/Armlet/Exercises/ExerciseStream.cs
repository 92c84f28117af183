using System.Numerics;
using Armlet.Exercises.Finding;
using Armlet.Recordings;

namespace Armlet.Exercises;

/// <param name="Number">From 1.</param>
internal sealed record Repetition(int Number, Movement Movement, Verdict Verdict);

/// <summary>
/// Counts and judges repetitions as samples arrive, in bounded memory. A repetition comes out about 0.7 s after it ends, and how the
/// samples are split into pushes never changes a result. For one thread at a time.
/// </summary>
internal sealed class ExerciseStream
{
    private readonly IExerciseStandard _standard;
    private readonly ExerciseGuide _guide;
    private readonly string _subject;
    private readonly PostureTracker _tracker;
    private readonly MovementFinder _finder;
    private readonly List<Repetition> _finished = [];
    private bool _hasSeenGyroscope;
    private int _stepsWithoutGyroscope;

    /// <param name="subject">What to call the sensor or file in messages.</param>
    public ExerciseStream(IExerciseStandard standard, string subject = "the sensor", ExerciseGuide? guide = null)
    {
        (_standard, _subject, _guide) = (standard, subject, guide ?? standard.Guide);
        _finder = new MovementFinder(_guide);
        _tracker = new PostureTracker(Follow, () => Judge(_finder.Break()));
    }

    public int Count { get; private set; }

    /// <summary>Movements out and back that were not this exercise.</summary>
    public int StrayMovements { get; private set; }

    /// <summary>Repetitions that could not be judged, because the gyroscope that the standard needs dropped out.</summary>
    public int Unjudged { get; private set; }

    /// <inheritdoc cref="MovementFinder.Incomplete"/>
    public int IncompleteMovements => _finder.Incomplete;

    /// <inheritdoc cref="PostureTracker.SkippedSamples"/>
    public long SkippedSamples => _tracker.SkippedSamples;

    /// <summary>Takes one sample, at any spacing, and returns the repetitions that it finished: nearly always none.</summary>
    /// <param name="accelerationG">With gravity.</param>
    public IReadOnlyList<Repetition> Push(double timeS, Vector3 accelerationG, Vector3? gyroscopeDps = null)
    {
        _tracker.Push(timeS, accelerationG, gyroscopeDps);
        return TakeFinished();
    }

    public IReadOnlyList<Repetition> Push(SignalRun run)
    {
        _tracker.Push(run);
        return TakeFinished();
    }

    /// <summary>Call when the samples end, for a repetition that ended with them.</summary>
    public IReadOnlyList<Repetition> Finish()
    {
        _tracker.Break();
        return TakeFinished();
    }

    private void Follow(Posture posture)
    {
        // A phone's gyroscope can start a moment after its accelerometer.
        _hasSeenGyroscope |= posture.HasGyroscope;
        if (_standard.NeedsGyroscope && !_hasSeenGyroscope && ++_stepsWithoutGyroscope > 2 * Posture.RateHz)
        {
            throw new InputException(
                _subject, $"judging {_standard.Name} needs a gyroscope, and there is none", "Use a sensor that has one.");
        }

        Judge(_finder.Add(posture));
    }

    private void Judge(Movement? movement)
    {
        if (movement is null)
            return;
        if (!_guide.Admits(movement))
            StrayMovements++;
        else if (_standard.NeedsGyroscope && !movement.HasGyroscope)
            Unjudged++;
        else
            _finished.Add(new Repetition(++Count, movement, _standard.Judge(movement)));
    }

    private Repetition[] TakeFinished()
    {
        var finished = _finished.ToArray();
        _finished.Clear();
        return finished;
    }
}
