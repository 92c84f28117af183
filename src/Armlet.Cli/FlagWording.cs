using Armlet.Devices;
using Armlet.Messages;

namespace Armlet.Cli;

/// <summary>Names settings by their flags, and operations by their commands.</summary>
/// <param name="hasStudy">Advice then names the study's column too, where there is one.</param>
internal sealed class FlagWording(bool hasStudy) : Wording
{
    private static readonly string[] s_sessionColumns = ["start", "zone", "setup_zone", "window", "diary", "day_start", "swap_sides"];

    public override string Name(Setting setting) => $"--{setting.Key} {setting.Value}".TrimEnd();

    public override string Name(Operation operation) => $"'{$"armlet {operation.Key} {operation.Arguments?.In(this)}".TrimEnd()}'";

    public override string? Advise(Setting setting) =>
        hasStudy && ColumnOf(setting) is { } column ? $"{Name(setting)} (in a study, the {column} column)" : Name(setting);

    public override string? Locate(Setting setting) => Advise(setting);

    private static string? ColumnOf(Setting setting)
    {
        if (setting.Key is "forearm-left" or "forearm-right")
            return "forearm";
        bool isColumn = s_sessionColumns.Contains(setting.Column) || ReadOptions.Settings.Any(read => read.Column == setting.Column);
        return isColumn ? setting.Column : null;
    }
}
