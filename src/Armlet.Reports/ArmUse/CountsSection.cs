using Armlet.Analysis;
using Armlet.ArmUse;
using Armlet.Reports.Markup;

namespace Armlet.Reports.ArmUse;

/// <summary>The measures that the literature uses, beside its healthy referents where those apply.</summary>
internal static class CountsSection
{
    /// <summary>The referents come from about 25 hours of wear, night included.</summary>
    private const double ReferentDayHours = 20;

    public static Html Of(AnalysisResult result, Headline headline)
    {
        var (overall, arms) = (result.Summary.Overall, headline.Arms);
        if (overall.ValidHours == 0)
            return Html.Empty;

        bool isBilateral = arms.Count == 2 && result.Epochs.HasSecondCounts;
        return Page.Section(
            "All movement, by activity counts",
            Page.Paragraph(
                "Most studies report these measures. They count every movement, arm swing included, so they usually flatter a weak arm."),
            isBilateral ? Density(result, arms) : Html.Empty,
            isBilateral ? Referents(result, arms) : Html.Empty,
            ArmTable(overall, headline),
            isBilateral ? BilateralTable(overall, headline) : Html.Empty);
    }

    private static Html Density(AnalysisResult result, IReadOnlyList<ArmStyle> arms) => Page.Figure(
        DensityPlot.Draw(BilateralSeconds.Of(result.Epochs, result.Epochs.ValidStretches(..)), arms),
        "Every second in which an arm moved. In healthy adults the shape is symmetric; after a stroke it is lower and leans to the better arm.");

    private static Html Referents(AnalysisResult result, IReadOnlyList<ArmStyle> arms)
    {
        var days = result.Summary.Days.Where(day => day.ValidHours >= ReferentDayHours).ToList();
        if (days.Count == 0)
            return Page.Paragraph("Healthy referents are not shown: they hold only for sensors worn through a whole day and night.");

        return Html.Join(
            Page.Table(
                $"Beside published referents: the mean of {Display.Number(days.Count, 0)} {(days.Count == 1 ? "day" : "days")} "
                + $"with 20 valid hours or more",
                ["Measure", "This recording", "Healthy adults (74)", "Chronic stroke (48)"],
                [
                    [$"Hours of movement: {arms[1].Name.ToLowerInvariant()}",
                        Display.Number(days.Average(day => day.Arm(arms[1].Side)?.ActiveHours), 1), "9.1 ± 1.9 (dominant arm)",
                        Display.Missing],
                    ["Use ratio", Display.Number(days.Average(day => day.UseRatio)), "0.95 ± 0.06", Display.Missing],
                    ["Median magnitude ratio per second", Display.Number(days.Average(day => day.PerSecondMagnitudeRatio), 1),
                        "-0.1 (IQR 0.3)", "-2.2 (IQR 6.2)"],
                ]),
            Html.Of($"<p class=\"source\">Bailey and Lang 2013; Bailey, Klaesner and Lang 2015. "
                + $"They hold for counts only, not for functional use.</p>"));
    }

    private static Html ArmTable(PeriodMeasures overall, Headline headline)
    {
        IEnumerable<string> Row(string name, int decimals, Func<ArmMeasures, double?> measure) =>
            [name, .. headline.Arms.Select(arm =>
                Display.Number(overall.Arm(arm.Side) is { } measures ? measure(measures) : null, decimals))];
        IEnumerable<string> Hours(string name, Func<ArmMeasures?, double?> measure) =>
            [$"{name}, {headline.Basis}",
                .. headline.Arms.Select(arm => Display.Duration(headline.Typical(period => measure(period.Arm(arm.Side)))))];
        IEnumerable<string>[] rows =
        [
            Hours("Moving", arm => arm?.ActiveHours),
            Hours("Moving alone", arm => arm?.IsolatedHours),
            Row("Counts per minute", 0, arm => arm.CountsPerMinute),
            Row("Median magnitude (counts)", 0, arm => arm.MedianMagnitude),
            Row("Variability (SD of counts)", 0, arm => arm.MagnitudeSd),
            Row("Peak magnitude (counts)", 0, arm => arm.PeakMagnitude),
            Row("Entropy in the busiest hour", 2, arm => arm.Entropy),
            Row("Mean jerk (g/s)", 2, arm => arm.MeanJerkGPerS),
            Row("Mean frequency (Hz)", 2, arm => arm.MeanFrequencyHz),
            Row("Frequency SD (Hz)", 2, arm => arm.FrequencySdHz),
        ];
        return Page.Table("Each arm", ["Measure", .. headline.Arms.Select(arm => arm.Name)],
            rows.Where(row => row.Skip(1).Any(cell => cell != Display.Missing)));
    }

    private static Html BilateralTable(PeriodMeasures overall, Headline headline) => Page.Table(
        "The arms together",
        ["Measure", "Value", "If the arms are equal"],
        [
            ["Use ratio", Display.Number(overall.UseRatio), "1"],
            [$"Both moving, {headline.Basis}", Display.Duration(headline.Typical(period => period.SimultaneousHours)), ""],
            [$"Either moving, {headline.Basis}", Display.Duration(headline.Typical(period => period.TotalMovementHours)), ""],
            ["Ratio of median magnitudes", Display.Number(overall.SimpleMagnitudeRatio), "1"],
            ["Sum of median magnitudes (counts)", Display.Number(overall.BilateralMagnitude, 0), ""],
            ["Variation ratio", Display.Number(overall.VariationRatio), "1"],
            ["Jerk asymmetry", Display.Number(overall.JerkAsymmetry), "0"],
            ["Median magnitude ratio per second", Display.Number(overall.PerSecondMagnitudeRatio), "0"],
            ["Median bilateral magnitude per second (counts)", Display.Number(overall.PerSecondBilateralMagnitude, 0), ""],
        ]);
}
