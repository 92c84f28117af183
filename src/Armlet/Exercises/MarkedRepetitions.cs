using Armlet.Exercises.Finding;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Exercises;

internal sealed record Example(string Label, Movement Movement);

/// <summary>Cuts the repetitions out of marked intervals, by the rule that later finds them, so that loose marks change nothing.</summary>
internal sealed class MarkedRepetitions
{
    /// <summary>Smaller movements are not proposed: without a reference they cannot be told from fidgeting.</summary>
    private const double LeastProposedDeg = 5;

    private readonly string _subject;
    private readonly List<(LabelledInterval Mark, Posture[][] Stretches)> _marks;

    /// <param name="subject">What to call the recording in notes.</param>
    public MarkedRepetitions(IReadOnlyList<SignalRun> runs, IReadOnlyList<LabelledInterval> marks, string subject)
    {
        var stretches = PostureTracker.Track(runs);
        _subject = subject;
        _marks = [.. marks.Select(mark => (mark, stretches.Select(stretch => Within(stretch, mark)).Where(cut => cut.Length > 0).ToArray()))];
    }

    /// <summary>The good repetitions show best what the exercise is; where there are none, the others must do.</summary>
    private IReadOnlyList<Posture[]> Typical =>
        [.. (_marks.FindAll(one => one.Mark.Label == Feedback.Correct) is [_, ..] good ? good : _marks).SelectMany(one => one.Stretches)];

    /// <summary>The repetitions of a recording that has no reference yet, for someone to confirm and label.</summary>
    public static IReadOnlyList<Movement> Propose(IReadOnlyList<SignalRun> runs)
    {
        var stretches = PostureTracker.Track(runs);
        return GuideSurvey.Of(stretches, LeastProposedDeg) is { } guide ? [.. MovementFinder.FindAll(stretches, guide).Where(guide.Admits)] : [];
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
        var shared = GuideSurvey.Of(Typical, ExerciseGuide.SmallestRangeDeg, source);
        List<Example> examples = [];
        foreach (var (mark, stretches) in _marks)
        {
            // A faulty repetition can be too small for the guide of the good ones, or go another way.
            IReadOnlyList<Movement> Find(ExerciseGuide? guide) => guide is null ? [] : MovementFinder.FindAll(stretches, guide);
            var found = Find(shared);
            if (found.Count < (mark.Count ?? 1) && Find(GuideSurvey.Of(stretches, ExerciseGuide.SmallestRangeDeg, source)) is var own)
                found = own.Count > found.Count ? own : found;

            double largestDeg = found.Select(movement => movement.RangeDeg).DefaultIfEmpty().Max();
            int comparable = found.Count(movement => movement.RangeDeg >= largestDeg / 2), expected = mark.Count ?? Math.Max(1, comparable);
            var kept = found.OrderByDescending(movement => movement.RangeDeg).Take(expected).OrderBy(movement => movement.StartS).ToList();
            examples.AddRange(kept.Select(movement => new Example(mark.Label, movement)));
            if (kept.Count < expected || comparable > expected)
                note(Mismatch(mark, Math.Max(kept.Count, comparable), expected));
        }

        return examples;
    }

    private string Mismatch(LabelledInterval mark, int found, int expected) => FormattableString.Invariant(
        $"{_subject}: the '{mark.Label}' mark at {mark.StartS:0.#} s holds {found} movements out and back, not {expected}; {Math.Min(found, expected)} were used.");
}
