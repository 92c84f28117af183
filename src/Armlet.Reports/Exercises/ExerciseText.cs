using Armlet.Exercises;
using static System.FormattableString;

namespace Armlet.Reports.Exercises;

/// <summary>A judged recording in words.</summary>
internal static class ExerciseText
{
    public static string Headline(ExerciseSession session) => session.Repetitions.Count switch
    {
        0 => ExerciseSession.NoRepetitions,
        var count => $"{count} {(count == 1 ? "repetition" : "repetitions")} of {session.Standard.Name}: "
            + $"{string.Join(", ", session.Verdicts.Select(verdict => $"{verdict.Value} {verdict.Key}"))}.",
    };

    public static IEnumerable<string> Lines(ExerciseResult result, string folder)
    {
        int width = result.Session.Verdicts.Select(verdict => verdict.Key.Length).DefaultIfEmpty().Max();
        foreach (var (number, movement, verdict) in result.Session.Repetitions)
        {
            yield return Invariant($"{number,3}  at {movement.StartS,6:0.0} s  {movement.DurationS,4:0.0} s  {movement.RangeDeg,3:0}°  ")
                + $"{verdict.Label.PadRight(width)}  {verdict.Sentence}";
        }

        yield return (result.Simulated ? "Simulated data. " : "") + Headline(result.Session);
        foreach (string note in result.Notes)
            yield return $"Note: {note}";
        yield return $"Wrote {Path.Combine(folder, ExerciseFiles.Report)}, {ExerciseFiles.Repetitions} and {ExerciseFiles.Summary}.";
    }
}
