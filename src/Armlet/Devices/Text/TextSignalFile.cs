using Armlet.Devices.Tables;
using Armlet.Recordings;

namespace Armlet.Devices.Text;

internal static class TextSignalFile
{
    public static ISampleReader Open(InputFile input, ReadOptions options)
    {
        var cells = TableReader.OpenCells(input);
        if (SummaryFile.IsSummary(cells))
            throw new InputException(input.Path, "it is a summary of quarter seconds, and raw samples are needed", "Give the raw recording.");
        var (separator, row) = TableHeader.Best(cells, names => names.Count(name => TableReader.Key(name) is "acc_x_g" or "linacc_x_g") * 2)
            ?? throw new InputException(input.Path, "it is not a recording in a known format", "Give the device's own file.");
        string[] names = Array.ConvertAll(cells.Head(separator)[row], TableReader.Key);
        RowClock clock = names.Contains("time_s") ? new NumberClock(names.IndexOf("time_s"), 1)
            : new DateClock(names.IndexOf("time"), null, options.DateOrder) { Kind = ClockKind.Device };
        return new TableSampleReader(cells, new SignalLayout("plain", separator, row + 1, names, clock, Axes("acc", "g") ?? Axes("linacc", "g")!)
        {
            HasGravity = names.Contains("acc_x_g"),
            Gyroscope = Axes("gyr", "dps"),
            Magnetometer = Axes("mag", "ut"),
            Temperature = names.Contains("temperature_c") ? names.IndexOf("temperature_c") : null,
        });

        AxisColumns? Axes(string name, string unit) => names.Contains($"{name}_x_{unit}")
            ? new(names.IndexOf($"{name}_x_{unit}"), names.IndexOf($"{name}_y_{unit}"), names.IndexOf($"{name}_z_{unit}"), 1) : null;
    }
}
