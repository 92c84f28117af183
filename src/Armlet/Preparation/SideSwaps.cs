using Armlet.Messages;
using Armlet.Signals;
using Armlet.Tables;

namespace Armlet.Preparation;

/// <summary>The user's word on when each band sat on the other wrist than its file was given for.</summary>
/// <param name="Times">At each of these the bands changed places. Null is the start of the recording.</param>
internal sealed record SideSwaps(IReadOnlyList<WrittenDate?> Times)
{
    private const string Start = "start";

    public static SideSwaps None { get; } = new([]);

    /// <param name="texts">Each is a date and time, or <c>start</c>; several may share one text, with semicolons between.</param>
    /// <param name="subject">The option or file that gave them.</param>
    public static SideSwaps Parse(IEnumerable<string?> texts, DateOrder? order, string subject)
    {
        const StringSplitOptions Tidily = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] times = [.. texts.SelectMany(text => text?.Split(';', Tidily) ?? [])];
        order = WrittenDate.OrderOf(times, order);
        WrittenDate? Read(string text) => text.Equals(Start, StringComparison.OrdinalIgnoreCase) ? null
            : WrittenDate.Parse(text, order) ?? throw WrittenDate.Refusal(subject, text);
        return new SideSwaps([.. times.Select(Read)]);
    }

    /// <summary>The stretches of the timeline in which the bands were swapped, by these times or by the diary.</summary>
    public List<(int First, int End)> Place(Timeline timeline, WearDiary? diary, int wrists)
    {
        var byDiary = diary?.Swapped(timeline) ?? [];
        if (Times.Count == 0 && byDiary.Count == 0)
            return [];
        if (wrists != 2)
        {
            throw new InputException(
                Times.Count > 0 ? $"{Setting.SwapSides}" : Phrase.Of($"{diary?.Path}"),
                "the sides cannot be swapped with one wrist's recording alone", "Give both wrists.");
        }

        // The diary tells of the wearer, and a time may tell of the files, so one swap undoes the other.
        var isSwapped = new bool[timeline.Seconds];
        foreach (var (startS, endS) in byDiary)
            isSwapped.AsSpan(timeline.Clamp(startS)..timeline.Clamp(endS)).Fill(true);
        foreach (var time in Times)
        {
            for (int second = SecondOf(time, timeline); second < isSwapped.Length; second++)
                isSwapped[second] = !isSwapped[second];
        }
        return [.. Stretches.Of(isSwapped, ..)];
    }

    /// <summary>A note for the result; none if nothing was swapped.</summary>
    public static IEnumerable<Finding> Told(List<(int First, int End)> swapped, Timeline timeline)
    {
        var stretches = swapped.Select(stretch => $"from {timeline.Show(stretch.First)} to {timeline.Show(stretch.End)}");
        return swapped.Count == 0
            ? []
            : [FindingKind.SidesSwapped.Of($"As asked, the sides were swapped {string.Join(" and ", stretches)}.")];
    }

    public override string ToString() => string.Join("; ", Times.Select(time => time?.ToString() ?? Start));

    private static int SecondOf(WrittenDate? time, Timeline timeline)
    {
        if (time is null)
            return 0;
        if (timeline.Start is null)
            throw new InputException($"{Setting.SwapSides}", "the recording has no date and time", $"Give {Setting.Start} too.");

        // A time that was rounded may fall just before the recording, but not on another day.
        double second = timeline.SecondAt(time.Value);
        return second >= -3600 && second < timeline.Seconds
            ? timeline.Clamp(second)
            : throw new InputException(
                $"{Setting.SwapSides}", $"{time} is not within the recording, {timeline.Show(0)} to {timeline.Show(timeline.Seconds)}",
                $"Check the date, or write '{Start}' for the whole recording.");
    }
}
