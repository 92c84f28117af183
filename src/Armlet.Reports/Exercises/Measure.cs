using Armlet.Exercises.Finding;
using Armlet.Reports.Markup;
using Armlet.Signals;

namespace Armlet.Reports.Exercises;

/// <summary>One measure of a repetition, as results name and show it.</summary>
internal sealed record Measure(string Key, string Name, string Unit, int Decimals, Func<Movement, double?> Of)
{
    public static IReadOnlyList<Measure> All { get; } =
    [
        new("rangeDeg", "Range", "°", 0, movement => movement.RangeDeg),
        new("durationS", "Duration", "\u00a0s", 1, movement => movement.DurationS),
        new("peakSpeedDps", "Peak speed", "\u00a0°/s", 0, movement => movement.PeakSpeedDps),
        new("sparc", "SPARC", "", 2, movement => movement.Sparc),
        new("ldlj", "LDLJ", "", 2, movement => movement.Ldlj),
    ];

    public double? Median(IEnumerable<Movement> movements) => Statistics.Median([.. movements.Select(Of).OfType<double>()]);

    public string Show(double? value) => value is null ? Display.Missing : Display.Number(value, Decimals) + Unit;
}
