using Armlet.Biomarkers;
using Armlet.Reports.Markup;

namespace Armlet.Reports.Biomarkers;

/// <summary>What fitted score models make of one recording, as a section of its report.</summary>
internal static class ScoreSection
{
    public const string Caution = "These are estimates from wrist movement, not assessments. "
        + "They hold only for people and recordings like those that each model was fitted on.";

    public static Html Of(IReadOnlyList<ScoreEstimate> estimates) => estimates.Count == 0 ? Html.Empty : Page.Section(
        "Estimated from movement",
        Page.Cards(estimates.Select(estimate => (Title(estimate), Value(estimate), Interval(estimate) ?? estimate.Model))),
        Page.Paragraph(Caution),
        Html.Join(
            estimates.SelectMany(estimate => estimate.Warnings, (estimate, warning) => Page.Notice($"{Title(estimate)}: {warning}"))));

    public static string Title(ScoreEstimate estimate) =>
        estimate.Group is { } group ? $"Probability of {group}" : $"Estimated {estimate.Target}";

    public static string Value(ScoreEstimate estimate) =>
        estimate.Group is null ? Display.Number(estimate.Value, Decimals(estimate)) : Display.Percent(estimate.Value);

    public static string? Interval(ScoreEstimate estimate) => estimate.Coverage is null ? null
        : $"{Display.Number(estimate.Low, Decimals(estimate))} to {Display.Number(estimate.High, Decimals(estimate))} "
            + $"({Display.Percent(estimate.Coverage)} interval)";

    /// <summary>No more digits than the interval's width supports.</summary>
    private static int Decimals(ScoreEstimate estimate) => FeatureWords.Decimals((estimate.High - estimate.Low) ?? 0, digits: 2);
}
