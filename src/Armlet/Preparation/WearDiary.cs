using Armlet.Files;
using Armlet.Messages;
using Armlet.Recordings;
using Armlet.Tables;

namespace Armlet.Preparation;

/// <summary>The wearer's own account of when the sensors were on, off or swapped. Within its entries it overrides detection.</summary>
internal sealed class WearDiary(string path, IReadOnlyList<WearDiary.Entry> entries)
{
    public string Path => path;

    /// <summary>What reading assumed, with the file's name.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    /// <summary>A table with <c>start</c>, <c>end</c>, <c>worn</c> and optionally <c>side</c>.</summary>
    public static WearDiary Read(string path, DateOrder? dateOrder = null)
    {
        var notes = new List<string>();
        var rows = TextTable.Read(path, ["start", "end", "worn"], [], notes.Add).Rows;
        if (rows.Count == 0)
            throw new InputException(path, "the diary has no entries", "Add a row for each time on or off.");

        string[] dates = [.. rows.SelectMany(row => new[] { row["start"], row["end"] })];
        var order = WrittenDate.OrderOf(dates, dateOrder);
        Entry[] entries =
            [.. rows.Select(row => new Entry(row.Line, Time(row, "start", order), Time(row, "end", order), IsWorn(row), SideOf(row)))];
        if (WrittenDate.DoubtAbout(dates) is { } doubt)
            notes.Add(doubt);
        if (entries[0].Start.CountedIn is { } unit)
            notes.Add($"Its times are numbers, and were read as {unit}.");
        return new WearDiary(path, entries) { Notes = notes.ConvertAll(note => $"{System.IO.Path.GetFileName(path)}: {note}") };
    }

    /// <summary>True if it says that the bands were on the wrong wrists for some time.</summary>
    public bool Swaps => entries.Any(entry => entry.IsWorn is null);

    public List<(double StartS, double EndS)> Swapped(Timeline timeline) =>
        [.. Place(timeline).Where(placed => placed.Entry.IsWorn is null).Select(placed => (placed.StartS, placed.EndS))];

    /// <param name="wrists">Of the arms, after any swap.</param>
    public void Apply(Timeline timeline, IEnumerable<(Side Side, WearState[] States)> wrists, ICollection<Finding> warnings)
    {
        var placed = Place(timeline);
        foreach (string note in Notes)
            warnings.Add(FindingKind.DiaryNote.Of(note));
        if (entries.Count - placed.Count is > 0 and var outside)
            warnings.Add(FindingKind.DiaryNote.Of($"{outside} of the wear diary's entries lie outside the recording and were not used."));

        foreach (var (entry, startS, endS) in placed.Where(placed => placed.Entry.IsWorn is not null))
        {
            var (from, to) = entry.IsWorn == true ? (WearState.NonWear, WearState.Worn) : (WearState.Worn, WearState.NonWear);
            foreach (var wrist in wrists.Where(wrist => (entry.Side ?? wrist.Side) == wrist.Side))
                wrist.States.Mark(startS, endS, from, to);
        }
    }

    /// <summary>The entries that reach into the recording, on its timeline.</summary>
    private List<(Entry Entry, double StartS, double EndS)> Place(Timeline timeline)
    {
        if (timeline.Start is null)
            throw new InputException(path, "the recording has no date and time to compare the diary with", $"Give {Setting.Start} too.");

        var placed = entries.Select(entry => (Entry: entry, StartS: timeline.SecondAt(entry.Start), EndS: timeline.SecondAt(entry.End)))
            .ToList();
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

        placed.RemoveAll(entry => entry.EndS <= 0 || entry.StartS >= timeline.Seconds);
        return placed.Count > 0
            ? placed
            : throw new InputException(
                path, "none of the diary's entries falls within the recording", "Check its dates, and that it is this person's.");
    }

    private static WrittenDate Time(TextRow row, string column, DateOrder? order) =>
        WrittenDate.Parse(Required(row, column), order) ?? throw WrittenDate.Refusal($"{row.Path}, {row.Place}", row[column]);

    private static bool? IsWorn(TextRow row) => Names.Canonical(Required(row, "worn")).ToLowerInvariant() switch
    {
        "yes" or "y" or "true" or "1" or "on" or "worn" => true,
        "no" or "n" or "false" or "0" or "off" or "not worn" => false,
        "swapped" => null,
        var other => throw row.Error(
            $"'{TableReader.Excerpt(other)}' does not say whether the sensor was worn",
            "Write yes or no, or swapped for the wrong wrists."),
    };

    private static Side? SideOf(TextRow row) => row.Name("side").ToLowerInvariant() switch
    {
        "" or "both" => null,
        var side => Sides.Parse(side) ?? Sides.OfSite(side)
            ?? throw row.Error($"'{TableReader.Excerpt(side)}' is not a side", "Write left, right or both."),
    };

    private static string Required(TextRow row, string column) =>
        row.TextOrNull(column) ?? throw row.Error($"{column} is empty", "Fill in the cell, or delete the row.");

    /// <param name="IsWorn">Null where it says that the bands were swapped, which leaves their wear to be detected.</param>
    /// <param name="Side">Null for both wrists.</param>
    internal sealed record Entry(long Line, WrittenDate Start, WrittenDate End, bool? IsWorn, Side? Side)
    {
        public bool Contradicts(Entry other) =>
            IsWorn is { } isWorn && other.IsWorn == !isWorn && (Side is null || other.Side is null || Side == other.Side);
    }
}
