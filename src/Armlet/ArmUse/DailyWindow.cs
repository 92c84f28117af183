using Armlet.Messages;
using Armlet.Preparation;
using NodaTime;
using NodaTime.Text;

namespace Armlet.ArmUse;

/// <summary>The part of each day that counts, on the wearer's wall clock. It may run past midnight.</summary>
internal readonly record struct DailyWindow(LocalTime From, LocalTime To)
{
    public double Hours =>
        ((To.NanosecondOfDay - From.NanosecondOfDay
            + NodaConstants.NanosecondsPerDay) % NodaConstants.NanosecondsPerDay) / (double)NodaConstants.NanosecondsPerHour;

    public bool Contains(LocalTime time) => From < To ? time >= From && time < To : time >= From || time < To;

    /// <param name="subject">The option or file that gave the text.</param>
    public static DailyWindow? Parse(string? text, string subject)
    {
        if (string.IsNullOrWhiteSpace(text))
            return null;

        return text.Split(['-', '–'], StringSplitOptions.TrimEntries).Select(ReadTime).ToList() is [{ } from, { } to] && from != to
            ? new DailyWindow(from, to)
            : throw new InputException(subject, $"'{text}' is not a part of the day", "Write two different times, such as 08:00-20:00.");
    }

    /// <summary>A time of day, or a whole hour; null where nothing was given.</summary>
    public static LocalTime? ParseTime(string? text, string subject) => string.IsNullOrWhiteSpace(text)
        ? null
        : ReadTime(text.Contains(':') ? text.Trim() : $"{text.Trim()}:00")
            ?? throw new InputException(subject, $"'{text}' is not a time of day", "Write it as 04:00.");

    /// <summary>Its seconds on each day of a dated timeline. They may reach beyond the timeline's ends.</summary>
    public List<(int First, int End)> Stretches(Timeline timeline)
    {
        var (from, to) = this;
        var firstDate = timeline.TimeAt(0)?.Date ?? throw Timeline.LacksTimeOfDay(Setting.Window);
        int At(LocalDate date, LocalTime time) => (int)Math.Round(timeline.SecondAt(date.At(time)));
        return
        [
            .. Enumerable.Range(-2, (timeline.Seconds / NodaConstants.SecondsPerDay) + 5).Select(firstDate.PlusDays)
                .Select(date => (At(date, from), At(date.PlusDays(to > from ? 0 : 1), to))),
        ];
    }

    public override string ToString() => FormattableString.Invariant($"{From:HH:mm}-{To:HH:mm}");

    /// <summary>A spreadsheet adds seconds.</summary>
    private static LocalTime? ReadTime(string text)
    {
        text = text.Split(':') is [var hours, var minutes, "00"] ? $"{hours}:{minutes}" : text;
        var time = LocalTimePattern.CreateWithInvariantCulture("H:mm").Parse(text == "24:00" ? "0:00" : text);
        return time.Success ? time.Value : null;
    }
}
