using Armlet.Exercises;
using Armlet.Signals;

namespace Armlet.Clinic.Coaching;

/// <summary>Repetitions of one exercise on one day.</summary>
internal sealed record ExerciseDay(DateOnly Date, int Prescribed, int Done, int Correct, double? MedianRangeDeg);

/// <param name="Adherence">The share of prescribed repetitions that were done on their day. Today counts only once it is complete.</param>
/// <param name="Quality">The share of repetitions that were correct.</param>
/// <param name="Faults">How often each other verdict was given.</param>
internal sealed record ExerciseHistory(
    Prescription Latest, IReadOnlyList<ExerciseDay> Days, double? Adherence, double? Quality, IReadOnlyDictionary<string, int> Faults)
{
    public static ExerciseHistory Of(List<Prescription> doses, List<ExerciseSet> sets, DateOnly from, DateOnly to, DateOnly today)
    {
        List<ExerciseDay> days =
        [
            .. from number in Enumerable.Range(@from.DayNumber, to.DayNumber - @from.DayNumber + 1)
               let date = DateOnly.FromDayNumber(number)
               let done = sets.FindAll(set => set.Date == date)
               select new ExerciseDay(
                   date,
                   doses.Where(dose => dose.IsDue(date)).Sum(dose => dose.Sets * dose.Repetitions),
                   done.Sum(set => set.Count),
                   done.Sum(set => set.Labels.Count(label => label == Feedback.Correct)),
                   Statistics.Median([.. done.SelectMany(set => set.RangesDeg).Select(range => (double)range)])),
        ];
        var settled = days.FindAll(day => day.Date < today || day.Done >= day.Prescribed);
        return new(
            doses.MaxBy(dose => (dose.EndsOn ?? DateOnly.MaxValue, dose.StartsOn))!,
            days,
            Statistics.Ratio(settled.Sum(day => Math.Min(day.Done, day.Prescribed)), settled.Sum(day => day.Prescribed)),
            Statistics.Ratio(days.Sum(day => day.Correct), days.Sum(day => day.Done)),
            sets.SelectMany(set => set.Labels).Where(label => label != Feedback.Correct).CountBy(label => label).ToDictionary());
    }

    public string? CommonestFault() =>
        Faults.OrderByDescending(fault => fault.Value).ThenBy(fault => fault.Key, StringComparer.Ordinal)
            .FirstOrDefault().Key?.Replace('-', ' ');

    public string Sentence() => $"{Latest.Name}: {Words.Count(Days.Sum(day => day.Done), "repetition")} done"
        + (Adherence is null ? "" : $", adherence {Display.Percent(Adherence)}")
        + (Quality is null ? "" : $", {Display.Percent(Quality)} correct")
        + (CommonestFault() is { } fault ? $"; the commonest fault was '{fault}'." : ".");
}
