using Armlet.Devices.Tables;
using Armlet.Recordings;
using NodaTime;

namespace Armlet.Preparation;

/// <summary>The wearer's own account of when the sensors were on or off. Within its entries it overrides detection.</summary>
internal sealed class WearDiary(string path, IReadOnlyList<WearDiary.Entry> entries)
{
    public string Path => path;

    /// <summary>A table with <c>start</c>, <c>end</c>, <c>worn</c> and optionally <c>side</c>.</summary>
    public static WearDiary Read(string path, DateOrder? dateOrder = null)
    {
        using var table = TableReader.Open(path, "start", "end", "worn");
        var entries = new List<Entry>();
        while (table.Read())
        {
            bool isWorn = table.RequiredText("worn").ToLowerInvariant() switch
            {
                "yes" or "y" or "true" or "1" or "on" or "worn" => true,
                "no" or "n" or "false" or "0" or "off" or "not worn" => false,
                var other =>
                    throw table.Error($"'{TableReader.Excerpt(other)}' does not say whether the sensor was worn", "Write yes or no."),
            };
            string side = table.Text("side")?.ToLowerInvariant() ?? "both";
            entries.Add(new Entry(
                table.Line,
                Time(table, "start", dateOrder),
                Time(table, "end", dateOrder),
                isWorn,
                side == "both" ? null : Sides.Parse(side) ?? Sides.OfSite(side)
                    ?? throw table.Error($"'{TableReader.Excerpt(side)}' is not a side", "Write left, right or both.")));
        }

        return entries.Count > 0
            ? new WearDiary(path, entries)
            : throw new InputException(path, "the diary has no entries", "Add a row for each time on or off.");
    }

    public void Apply(Timeline timeline, IEnumerable<(Side Side, WearState[] States)> wrists, ICollection<string> warnings)
    {
        if (timeline.Start is not { } start)
            throw new InputException(path, "the recording has no date and time to compare the diary with", "Give --start too.");

        double SecondAt(DiaryTime time) =>
            time.Offset is { } offset ? (time.Time.WithOffset(offset).ToInstant() - start).TotalSeconds : timeline.SecondAt(time.Time);
        var placed = entries.Select(entry => (Entry: entry, StartS: SecondAt(entry.Start), EndS: SecondAt(entry.End))).ToList();
        foreach (var (entry, startS, endS) in placed)
        {
            if (endS <= startS)
            {
                throw new InputException(
                    $"{path}, line {entry.Line}", "the entry does not end after it starts", "Write both as a date and a time.");
            }

            if (placed.Find(other => other.Entry.Contradicts(entry) && other.StartS < endS && other.EndS > startS).Entry is { } contrary)
            {
                throw new InputException(
                    $"{path}, line {entry.Line}", $"line {contrary.Line} says the opposite of the same time", "Correct one of them.");
            }
        }

        int outside = placed.RemoveAll(entry => entry.EndS <= 0 || entry.StartS >= timeline.Seconds);
        if (placed.Count == 0)
        {
            throw new InputException(
                path, "none of the diary's entries falls within the recording", "Check its dates, and that it is this person's.");
        }

        if (outside > 0)
        {
            warnings.Add(
                FormattableString.Invariant($"{outside} of the wear diary's entries lie outside the recording and were not used."));
        }

        foreach (var (entry, startS, endS) in placed)
        {
            var (from, to) = entry.IsWorn ? (WearState.NonWear, WearState.Worn) : (WearState.Worn, WearState.NonWear);
            foreach (var wrist in wrists.Where(wrist => (entry.Side ?? wrist.Side) == wrist.Side))
                wrist.States.Mark(startS, endS, from, to);
        }
    }

    private static DiaryTime Time(TableReader table, string column, DateOrder? order) =>
        DateText.Parse(table.RequiredText(column), order) is { } written
            ? new DiaryTime(
                NodaConstants.UnixEpoch.Plus(Duration.FromSeconds(written.ClockS)).InUtc().LocalDateTime,
                written.OffsetS is { } offsetS ? Offset.FromSeconds(offsetS) : null)
            : throw table.Error(
                $"'{TableReader.Excerpt(table.RequiredText(column))}' is not a date and time, or could be read in two ways",
                "Write it as 2026-01-31 09:00, or give --date-order.");

    /// <param name="Side">Null for both wrists.</param>
    internal sealed record Entry(long Line, DiaryTime Start, DiaryTime End, bool IsWorn, Side? Side)
    {
        public bool Contradicts(Entry other) => IsWorn != other.IsWorn && (Side is null || other.Side is null || Side == other.Side);
    }

    /// <param name="Offset">Null for the wearer's wall clock.</param>
    internal readonly record struct DiaryTime(LocalDateTime Time, Offset? Offset);
}
