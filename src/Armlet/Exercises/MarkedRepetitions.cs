using Armlet.Exercises.Finding;
using Armlet.Recordings;
using Armlet.Studies;
using static System.FormattableString;

namespace Armlet.Exercises;

internal sealed record Example(string Label, Movement Movement);

/// <summary>Cuts the repetitions out of marked intervals, by the rule that later finds them, so that loose marks change nothing.</summary>
internal sealed class MarkedRepetitions
{
    /// <summary>Smaller movements are not proposed: without a reference they cannot be told from fidgeting.</summary>
    private const double LeastProposedDeg = 5;

    private readonly string _subject;
    private readonly IReadOnlyList<Posture[]> _stretches;
    private readonly List<(LabelledInterval Mark, Posture[][] Stretches)> _marks;

    /// <param name="subject">What to call the recording in notes.</param>
    public MarkedRepetitions(IReadOnlyList<SignalRun> runs, IReadOnlyList<LabelledInterval> marks, string subject)
    {
        (_subject, _stretches) = (subject, PostureTracker.Track(runs));
        _marks = [.. marks.Select(mark =>
            (mark, _stretches.Select(stretch => Within(stretch, mark)).Where(cut => cut.Length > 0).ToArray()))];
    }

    /// <summary>The good repetitions show best what the exercise is; where there are none, the others must do.</summary>
    private IReadOnlyList<Posture[]> Typical =>
        [.. (_marks.FindAll(one => one.Mark.Label == Feedback.Correct) is [_, ..] good ? good : _marks).SelectMany(one => one.Stretches)];

    /// <summary>The repetitions of a recording that has no reference yet, for someone to confirm and label.</summary>
    public static IReadOnlyList<Movement> Propose(IReadOnlyList<SignalRun> runs)
    {
        var stretches = PostureTracker.Track(runs);
        return GuideSurvey.Of(stretches, LeastProposedDeg) is { } guide
            ? [.. MovementFinder.FindAll(stretches, guide).Where(guide.Admits)]
            : [];
    }

    /// <summary>The examples of several recordings of one exercise, with their angles all read the same way.</summary>
    public static IReadOnlyList<IReadOnlyList<Example>> Cut(IReadOnlyList<MarkedRepetitions> recordings, Action<string> note)
    {
        var source = GuideSurvey.BestSource([.. recordings.SelectMany(recording => recording.Typical)]);
        return [.. recordings.Select(recording => recording.Cut(source, note))];
    }

    public static InputException NoGoodExample(string subject) => new(
        subject,
        $"no interval marked '{Feedback.Correct}' holds a movement out and back",
        "Mark at least one good repetition, from rest to rest, with the sensor on the limb that moves.");

    private static Posture[] Within(Posture[] stretch, LabelledInterval mark) =>
        Array.FindAll(stretch, posture => posture.TimeS >= mark.StartS && posture.TimeS <= mark.EndS);

    private List<Example> Cut(AngleSource source, Action<string> note)
    {
        ExerciseGuide? Survey(IReadOnlyList<Posture[]> stretches) => GuideSurvey.Of(stretches, ExerciseGuide.SmallestRangeDeg, source);
        static IReadOnlyList<Movement> Find(IReadOnlyList<Posture[]> stretches, ExerciseGuide? guide) =>
            guide is null ? [] : [.. MovementFinder.FindAll(stretches, guide).Where(movement => !IsClipped(movement))];

        var shared = _marks.Count == 0 ? null : Survey(Typical) ?? Survey(_stretches);
        var everywhere = Find(_stretches, shared);
        List<Example> examples = [];
        foreach (var (mark, stretches) in _marks)
        {
            // A mark may clip its repetition, and a faulty one may be too small for the guide of the good ones, or go another way.
            var found = Find(stretches, shared);
            if (found.Count < (mark.Count ?? 1))
            {
                IReadOnlyList<Movement>[] readings =
                    [found, [.. everywhere.Where(one => IsUnder(one, mark))], Find(stretches, Survey(stretches))];
                found = readings.MaxBy(reading => Math.Min(reading.Count, mark.Count ?? 1))!;
            }

            examples.AddRange(Largest(found, mark, note).Select(movement => new Example(mark.Label, movement)));
        }

        return examples;
    }

    /// <summary>True when the limb was still at speed where the mark cut it off.</summary>
    private static bool IsClipped(Movement movement)
    {
        double[] stepsDeg = [.. movement.AngleDeg.Zip(movement.AngleDeg.Skip(1), (before, after) => Math.Abs(after - before))];
        return Math.Max(stepsDeg[0], stepsDeg[^1]) > stepsDeg.Max() / 2;
    }

    private static bool IsUnder(Movement movement, LabelledInterval mark) =>
        Math.Min(movement.EndS, mark.EndS) - Math.Max(movement.StartS, mark.StartS) >= movement.DurationS / 3;

    /// <summary>As many as the mark counts. Without a count, all that are not much smaller than the largest.</summary>
    private IEnumerable<Movement> Largest(IReadOnlyList<Movement> found, LabelledInterval mark, Action<string> note)
    {
        int comparable = found.Count(movement => movement.RangeDeg >= found.Max(other => other.RangeDeg) / 2);
        int expected = mark.Count ?? Math.Max(1, comparable);
        if (found.Count < expected || comparable > expected)
        {
            int used = Math.Min(found.Count, expected);
            note(Invariant($"{_subject}: the '{mark.Label}' mark at {mark.StartS:0.#} s covers {Math.Max(comparable, used)} ")
                + $"movements out and back, not {expected}; Armlet learnt from {used}.");
        }

        return found.OrderByDescending(movement => movement.RangeDeg).Take(expected).OrderBy(movement => movement.StartS);
    }
}
