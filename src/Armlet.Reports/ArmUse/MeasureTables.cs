using System.Globalization;
using Armlet.Analysis;
using Armlet.ArmUse;
using Armlet.Recordings;
using Armlet.Tables;

namespace Armlet.Reports.ArmUse;

/// <summary>The measures as columns, the same for a day and for a cohort. Later versions only add columns, at the end.</summary>
internal static class MeasureTables
{
    private static readonly (string Name, Func<ArmMeasures, double?> Value)[] s_armColumns =
    [
        ("functional_hours", arm => arm.FunctionalHours),
        ("one_arm_functional_hours", arm => arm.OneArmFunctionalHours),
        ("bouts", arm => arm.Bouts),
        ("median_bout_s", arm => arm.MedianBoutS),
        ("longest_bout_s", arm => arm.LongestBoutS),
        ("active_hours", arm => arm.ActiveHours),
        ("isolated_hours", arm => arm.IsolatedHours),
        ("worn_hours", arm => arm.WornHours),
        ("non_wear_hours", arm => arm.NonWearHours),
        ("counts_per_minute", arm => arm.CountsPerMinute),
        ("median_magnitude", arm => arm.MedianMagnitude),
        ("magnitude_sd", arm => arm.MagnitudeSd),
        ("peak_magnitude", arm => arm.PeakMagnitude),
        ("entropy", arm => arm.Entropy),
        ("mean_jerk_g_per_s", arm => arm.MeanJerkGPerS),
        ("mean_frequency_hz", arm => arm.MeanFrequencyHz),
        ("frequency_sd_hz", arm => arm.FrequencySdHz),
    ];

    /// <summary>Closed, since other columns follow these in <c>cohort.csv</c>.</summary>
    public static IReadOnlyList<(string Name, Func<PeriodMeasures, double?> Value)> FirstColumns { get; } =
    [
        ("recorded_hours", period => period.RecordedHours),
        ("valid_hours", period => period.ValidHours),
        ("functional_use_ratio", period => period.FunctionalUseRatio),
        ("use_ratio", period => period.UseRatio),
        .. s_armColumns.SelectMany(column => new[] { OfArm(Side.Left, column), OfArm(Side.Right, column) }),
        ("two_arm_functional_hours", period => period.TwoArmFunctionalHours),
        ("simultaneous_hours", period => period.SimultaneousHours),
        ("total_movement_hours", period => period.TotalMovementHours),
        ("bilateral_magnitude", period => period.BilateralMagnitude),
        ("simple_magnitude_ratio", period => period.SimpleMagnitudeRatio),
        ("variation_ratio", period => period.VariationRatio),
        ("jerk_asymmetry", period => period.JerkAsymmetry),
        ("per_second_magnitude_ratio", period => period.PerSecondMagnitudeRatio),
        ("per_second_bilateral_magnitude", period => period.PerSecondBilateralMagnitude),
    ];

    public static IReadOnlyList<(string Name, Func<PeriodMeasures, double?> Value)> Columns { get; } =
        [.. FirstColumns, ("walking_hours", period => period.WalkingHours)];

    public static void WriteDays(TextWriter writer, IEnumerable<DayMeasures> days)
    {
        var csv = new CsvWriter(writer);
        csv.Row(["date", "day", "valid", .. Columns.Select(column => column.Name)]);
        foreach (var day in days)
        {
            csv.Text(IsoDate(day)).Number(day.Day).Flag(day.Valid);
            WriteMeasures(csv, day);
            csv.EndRow();
        }
    }

    public static void WriteMeasures(CsvWriter csv, PeriodMeasures measures)
    {
        foreach (var column in Columns)
            csv.Number(column.Value(measures));
    }

    public static void WriteActivities(TextWriter writer, IEnumerable<DayMeasures> days)
    {
        var csv = new CsvWriter(writer);
        csv.Row("date", "day", "valid", "model", "site", "label", "count", "hours", "count_factor", "corrected_count");
        foreach (var (day, activity) in days.SelectMany(day => day.Activities, (day, activity) => (day, activity)))
        {
            csv.Text(IsoDate(day)).Number(day.Day).Flag(day.Valid).Text(activity.Model).Text(activity.Site).Text(activity.Label);
            csv.Number(activity.Count).Number(activity.Hours).Number(activity.CountFactor).Number(activity.CorrectedCount).EndRow();
        }
    }

    private static string? IsoDate(DayMeasures day) => day.Date?.ToString("O", CultureInfo.InvariantCulture);

    private static (string Name, Func<PeriodMeasures, double?> Value) OfArm(Side side,
        (string Name, Func<ArmMeasures, double?> Value) column) =>
        ($"{side.Name()}_{column.Name}", period => period.Arm(side) is { } arm ? column.Value(arm) : null);
}
