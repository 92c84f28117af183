using Armlet.Devices.Tables;
using Armlet.Recordings;

namespace Armlet.Devices.Text.Dialects;

/// <summary>Apps that export one file per sensor.</summary>
internal static class PhoneApps
{
    public static Dialect? SensorLogger(SignalTable table)
    {
        if (table.IndexOf("seconds_elapsed") < 0)
            return null;
        if (table.Source.Wanted == Quantity.Acceleration)
        {
            table.Warnings.Add(
                "Sensor Logger on iOS reverses the sign of acceleration unless set to standardise it. The signs were kept as stored.");
        }
        return new Dialect("sensor-logger")
        {
            GravityFreeGPerUnit = Units.GPerMs2,
            DpsPerUnit = Units.DpsPerRadS,
            MicroteslaPerUnit = 1,
            Clock = () => TimeColumn.Find(table, isUtc: true),
        };
    }

    public static Dialect? Phyphox(SignalTable table, CellReader cells)
    {
        bool isQuoted = cells.Head(CellReader.NoSeparator) is [[['"', ..]], ..];
        if (!table.Names[0].EndsWith(" (s)", StringComparison.Ordinal) || !(isQuoted || table.Source.TimeLog is not null))
            return null;
        return new Dialect("phyphox") { Clock = () => Stretches(table) ?? TimeColumn.Find(table, 0) };
    }

    public static Dialect? MetaWear(SignalTable table)
    {
        int epoch = Math.Max(table.IndexOf("epoch_ms"), table.IndexOf("epoc_ms"));
        if (epoch < 0 || table.IndexOf("elapsed_s") < 0)
            return null;

        // The name of the local time's column holds the offset.
        int? offsetS = table.Columns.Where(column => column.Words is ["time" or "timestamp"])
            .Select(column => DateText.ParseOffsetS(column.Unit)).FirstOrDefault();
        return new Dialect("metawear")
        {
            HasGravity = true,
            Clock = () =>
            {
                var clock = TimeColumn.Find(table, TimeColumn.Repeats(table.Numbers(epoch)) < 0.5 ? epoch : null, isUtc: true);
                clock.OffsetS = offsetS;
                return clock;
            },
        };
    }

    private static StretchClock? Stretches(SignalTable table)
    {
        if (table.Source.TimeLog is not { } log)
            return null;

        using var events = TableReader.Open(log.Open(), "event", "experiment time", "system time");
        List<(double, double)> starts = [];
        int? offsetS = null;
        while (starts.Count < Limits.Gaps && events.Read())
        {
            if (!"START".Equals(events.Text("event"), StringComparison.OrdinalIgnoreCase))
                continue;
            starts.Add((events.RequiredNumber("experiment time"), events.RequiredNumber("system time")));
            offsetS ??= DateText.Parse(events.Text("system time text"))?.OffsetS;
        }
        return starts.Count > 0 ? new StretchClock(0, starts) { Kind = ClockKind.Utc, OffsetS = offsetS } : null;
    }
}
