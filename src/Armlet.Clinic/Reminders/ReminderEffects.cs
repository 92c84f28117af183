using Armlet.ArmUse;

namespace Armlet.Clinic.Reminders;

/// <summary>Compares the weak arm's use just after each reminder with that just before.</summary>
internal static class ReminderEffects
{
    public const string Caution = "Reminders come when use is low, so some rise is expected without them.";

    private const int SpanS = 15 * 60;
    private const double LeastValidShare = 0.8;

    public static async Task MeasureAsync(ClinicDb db, Guid patientId, UseEpochs epochs)
    {
        if (epochs.Pair is not var (weak, _) || epochs.Timeline.Start?.ToDateTimeUtc() is not { } start)
            return;
        DateTime from = start.AddSeconds(SpanS), to = start.AddSeconds(epochs.Timeline.Seconds - SpanS);
        foreach (var reminder in await db.Set<GivenReminder>().Where(one => one.PatientId == patientId && one.At >= from && one.At <= to)
            .ToListAsync())
        {
            int second = (int)(reminder.At - start).TotalSeconds;
            if ((Minutes(epochs, weak, second - SpanS), Minutes(epochs, weak, second)) is ({ } before, { } after))
                (reminder.MinutesBefore, reminder.MinutesAfter) = (before, after);
        }

        await db.SaveChangesAsync();
    }

    public static string Sentence(IReadOnlyList<GivenReminder> given)
    {
        var measured = given.Where(reminder => reminder.MinutesAfter is not null).ToList();
        string count = $"{Words.Count(given.Count, "reminder")} given";
        return measured.Count == 0 ? count + "."
            : $"{count}. Use of the affected arm rose after {Words.Number(measured.Count(one => one.MinutesAfter > one.MinutesBefore))} "
                + $"of the {Words.Number(measured.Count)} that could be measured: on average "
                + $"{Display.WithUnit(measured.Average(one => one.MinutesBefore), 1, "min")} in the quarter of an hour before, and "
                + $"{Display.WithUnit(measured.Average(one => one.MinutesAfter), 1, "min")} after. {Caution}";
    }

    /// <summary>Scaled up for seconds that are not valid.</summary>
    private static double? Minutes(UseEpochs epochs, WristEpochs weak, int firstS) =>
        Enumerable.Range(firstS, SpanS).Where(second => epochs.IsValid[second]).ToList() is var valid
            && valid.Count >= LeastValidShare * SpanS
            ? valid.Average(weak.FunctionalS) * SpanS / 60
            : null;
}
