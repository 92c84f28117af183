using Armlet.Devices.Tables;
using Armlet.Recordings;

namespace Armlet.Devices.Text;

/// <summary>Finds the column that times a table, and works out how its cells count.</summary>
internal static class TimeColumn
{
    private static readonly string[] s_timeWords =
        ["time", "times", "timestamp", "timestamps", "datetime", "t", "ts", "epoch", "epoc", "elapsed", "unix", "utc", "zeit", "tiempo",
            "temps", "tijd"];

    private static readonly string[] s_counterWords = ["sample", "index", "counter", "packet", "frame", "seq", "sequence"];

    /// <param name="only">The one column to consider, or -1 for none; by default all.</param>
    /// <param name="isUtc">What the format says about times that carry no offset.</param>
    public static RowClock Find(SignalTable table, int? only = null, bool? isUtc = null)
    {
        int plain = table.IndexOf("time_s");
        only ??= plain >= 0 ? plain : null;
        var candidates = Enumerable.Range(0, table.Columns.Length)
            .Where(i => only is null ? table.Columns[i].Axis < 0 : i == only)
            .Select(i => Dates(table, i, isUtc) ?? (only is not null || IsNamedTime(table.Columns[i]) ? Numbers(table, i, isUtc) : null))
            .OfType<Candidate>().OrderBy(candidate => candidate.Rank).ToList();

        // Rows in the wrong order are no reason to number them instead.
        var usable = candidates.Where(candidate => candidate.Repeats <= 0.5).OrderBy(candidate => candidate.Repeats > 0.02)
            .FirstOrDefault();
        if (usable is not null)
        {
            if (candidates[0].Rank < usable.Rank)
            {
                table.Warnings.Add(
                    "The times of the clock column are rounded, as by a spreadsheet. Elapsed time was used, and the start is unknown.");
            }
            return usable.Create();
        }
        return table.Options.RateHz is { } rateHz ? ByOrder(table, rateHz, candidates.FirstOrDefault())
            : candidates.Count > 0 ? candidates[0].Create()
            : throw new InputException(table.Path, only >= 0
                ? $"the cells under {table.Names[only.Value]} are not times" : "it has no column of times and states no sample rate",
                "Give the rate with --rate, or name the time column with --columns.");
    }

    /// <summary>The share of neighbouring rows that have the same time.</summary>
    public static double Repeats(double[] times) =>
        times.Length < 2 ? 0 : times.Skip(1).Where((time, i) => time == times[i]).Count() / (times.Length - 1.0);

    private static bool IsNamedTime(SignalColumn column) =>
        Array.Exists(column.Words, s_timeWords.Contains) || (column.Words is [{ Length: > 1 } word] && Units.SecondsPer(word) is not null);

    private static RowClock ByOrder(SignalTable table, double rateHz, Candidate? rounded)
    {
        int counter = Array.FindIndex(table.Columns, column => column.Axis < 0 && Array.Exists(column.Words, s_counterWords.Contains));
        if (counter >= 0 && table.Numbers(counter) is [var first, var second, ..] && second - first == 1)
            return new CounterClock(counter, rateHz, 65_536);

        table.Warnings.Add("The rows were timed by their order and the given rate, so any gap in the recording is unseen.");
        var clock = rounded?.Create();
        return new RowNumberClock(rateHz) { Kind = clock?.Kind, ZeroS = rounded?.FirstS() + clock?.ZeroS ?? 0 };
    }

    private static Candidate? Dates(SignalTable table, int column, bool? isUtc)
    {
        string[] cells = [.. table.Cells(column).Where(cell => cell.Length > 0)];
        if (cells.Take(3).All(cell => DateOrders.ParseAnyhow(cell) is null))
        {
            return TimesOfDay(cells) is { Length: > 0 } ofDay && !IsDate(column - 1) && !IsDate(column + 1)
                ? new Candidate(2, Repeats(ofDay), () => new TimeOfDayClock(column), () => 0)
                : null;
        }

        double[] times = [.. cells.Select(cell => DateOrders.ParseAnyhow(cell)?.ClockS).OfType<double>()];
        int? timeColumn = Array.Exists(times, time => time % 86_400 != 0) ? null
            : TimesOfDay(table.Cells(column + 1)).Length > 0 ? column + 1 : TimesOfDay(table.Cells(column - 1)).Length > 0
                ? column - 1 : null;
        double[] partS = timeColumn is { } other ? TimesOfDay(table.Cells(other)) : [];
        bool saysUtc = table.Options.IsUtc ?? isUtc ?? (table.Columns[column].Words.Contains("utc") || table.Columns[column].Unit == "UTC");
        return new Candidate(0, Repeats(timeColumn is null ? times : partS),
            () => new DateClock(column, timeColumn, DateOrders.Find(table, column)) { Kind = saysUtc ? ClockKind.Utc : ClockKind.Device },
            () => DateText.Parse(cells[0], DateOrders.Find(table, column))?.ClockS + partS.FirstOrDefault() ?? 0);

        bool IsDate(int neighbour) => table.Cells(neighbour).Take(3).Any(cell => DateOrders.ParseAnyhow(cell) is not null);
    }

    private static double[] TimesOfDay(IEnumerable<string> cells) =>
        [.. cells.Where(cell => cell.Contains(':'))
            .Select(cell => DateText.ParseTimeOfDay(System.Text.Encoding.UTF8.GetBytes(cell))?.ClockS).OfType<double>()];

    private static Candidate? Numbers(SignalTable table, int column, bool? isUtc)
    {
        double[] values = table.Numbers(column);
        if (values.Length == 0)
            return null;

        var name = table.Columns[column];
        double? stated = table.Options.SecondsPerUnit ?? Units.SecondsPer(name.Unit)
            ?? name.Words.Select(Units.SecondsPer).FirstOrDefault(unit => unit is not null);
        double[] steps = [.. values.Skip(1).Select((value, i) => Math.Abs(value - values[i])).Where(step => step > 0).Order()];
        var scale =
            TimeScale.Of(values[values.Length / 2], steps.Length > 0 ? steps[steps.Length / 2] : null, stated, table.Options.RateHz);
        bool isClock = scale is { IsClock: true } && (column != table.IndexOf("time_s") || table.Options.IsUtc is not null);
        if (scale is null && table.Options.RateHz is not null)
            return null;
        return new Candidate(isClock ? 0 : 1, scale is null
            ? Math.Max(0.5, Repeats(values)) : Repeats(values), Create, () => values[0] * scale!.SecondsPerUnit);

        RowClock Create()
        {
            if (scale is null)
            {
                throw new InputException(table.Path, "the unit of its times cannot be told",
                    "Give --time-unit, or --rate if they only count the rows.");
            }

            bool? utc = table.Options.IsUtc ?? isUtc
                ?? (name.Words.Any(word => word is "device" or "local") || scale.ZeroS != 0 ? false : null);
            if (isClock && utc is null)
                table.Warnings.Add($"The times were read as UTC {scale.Name} since 1970. For a wall clock, give --clock-kind device.");
            else if (stated is null && isUtc is null)
                table.Warnings.Add($"The times state no unit and were read as {scale.Name}.");
            ClockKind? kind = !isClock ? null : utc == false ? ClockKind.Device : ClockKind.Utc;
            return new NumberClock(column, scale.SecondsPerUnit) { Kind = kind, ZeroS = scale.ZeroS };
        }
    }

    /// <param name="Rank">0 for clock readings, which say more than elapsed times.</param>
    private sealed record Candidate(int Rank, double Repeats, Func<RowClock> Create, Func<double> FirstS);
}
