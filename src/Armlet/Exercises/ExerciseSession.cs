using Armlet.Exercises.Finding;
using Armlet.Studies;

namespace Armlet.Exercises;

/// <summary>The judged repetitions of one whole recording.</summary>
/// <param name="Notes">What was inferred or left out, as plain sentences.</param>
internal sealed record ExerciseSession(IExerciseStandard Standard, IReadOnlyList<Repetition> Repetitions, IReadOnlyList<string> Notes)
{
    public const string NoRepetitions = "No repetitions were found in this recording.";

    private const double LongestSessionS = 2 * 3600;

    public int StrayMovements { get; private init; }

    public int IncompleteMovements { get; private init; }

    /// <summary>Each verdict that was given with its count, the commonest first.</summary>
    public IReadOnlyList<KeyValuePair<string, int>> Verdicts =>
        [.. Repetitions.CountBy(repetition => repetition.Verdict.Label).OrderByDescending(verdict => verdict.Value)];

    /// <summary>Of several standards, takes the one whose reference the recording's movements resemble most.</summary>
    public static ExerciseSession Judge(IReadOnlyList<IExerciseStandard> standards, SensorRecording sensor)
    {
        var usable = standards.Where(standard => sensor.HasGyroscope || !standard.NeedsGyroscope).DefaultIfEmpty(standards[0]);
        var best = usable.Select(standard => Judge(standard, sensor)).MaxBy(session => session.Resemblance())!;
        return best with { Notes = [.. best.Doubts(standards.Count, sensor), .. best.Notes] };
    }

    private static ExerciseSession Judge(IExerciseStandard standard, SensorRecording sensor)
    {
        var stream = new ExerciseStream(standard, sensor.Path, standard.GuideFor(sensor.Runs));
        List<Repetition> repetitions = [.. sensor.Runs.SelectMany(stream.Push), .. stream.Finish()];
        return new ExerciseSession(standard, repetitions, [.. NotesOn(stream, sensor)])
        {
            StrayMovements = stream.StrayMovements,
            IncompleteMovements = stream.IncompleteMovements,
        };
    }

    private static IEnumerable<string> NotesOn(ExerciseStream stream, SensorRecording sensor)
    {
        if (stream.StrayMovements > 0)
            yield return $"Movements left out because they were unlike the exercise: {stream.StrayMovements}.";
        if (stream.IncompleteMovements > 0)
            yield return $"Movements left out because the recording holds only part of them: {stream.IncompleteMovements}.";
        if (stream.Unjudged > 0)
            yield return $"Repetitions left out because the gyroscope dropped out: {stream.Unjudged}.";
        if (!sensor.HasGyroscope)
            yield return "There is no gyroscope, so SPARC is missing, and LDLJ cannot be compared with that of a sensor that has one.";
    }

    private IEnumerable<string> Doubts(int candidates, SensorRecording sensor)
    {
        if (candidates > 1)
        {
            yield return Repetitions.Count == 0
                ? $"None of the {candidates} references that could apply fits the recording."
                : $"Of {candidates} references, that for {Standard.Name} fits best and was used. "
                    + "To be sure, name the participant and exercise.";
        }

        if (sensor.Runs.Sum(run => run.EndS - run.StartS) > LongestSessionS)
        {
            yield return "This recording is far longer than an exercise session, so everyday movements will have been counted too.";
        }
        else if (MarkedRepetitions.Propose(sensor.Runs).Count is var repeated and >= 3 && repeated > 2 * Repetitions.Count)
        {
            yield return $"The recording repeats some other movement {repeated} times. "
                + "Check that it is the right exercise, and that the sensor is worn as it was for the reference.";
        }
    }

    private double Resemblance()
    {
        var reference = Standard.Reference;
        var path = new MovementPath(reference);
        return Repetitions.Select(repetition => repetition.Movement).Sum(movement => Math.Exp(
            -(Directions.AngleDeg(movement.StartUp, reference.StartUp) / 20)
            - (Directions.AngleDeg(movement.Axis, reference.Axis) / 20)
            - (Math.Abs(Math.Log(movement.RangeDeg / reference.RangeDeg)) / 0.3)
            - (new MovementPath(movement).Compare(path).Detour / 0.15)));
    }
}
