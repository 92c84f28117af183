using Armlet.Analysis;
using Armlet.ArmUse;
using Armlet.Recordings;
using Armlet.Reports.Charts;
using Armlet.Reports.Markup;
using Armlet.Studies;

namespace Armlet.Reports.ArmUse;

/// <summary>What the arms did, for each model given beside the detector: reaches, the dose of primitives, or the mix of tasks.</summary>
internal static class ActivitySection
{
    public static Html Of(AnalysisSummary summary, Headline headline)
    {
        var models = summary.Overall.Activities.GroupBy(activity => activity.Model).ToList();
        return models.Count == 0 ? Html.Empty : Page.Section(
            "What the arms did",
            Page.Paragraph(
                "These come from models trained on your own labels, and are as good as those models were on people whom they had not seen."),
            Html.Join(models.Select(model => OfModel([.. model], summary, headline))));
    }

    /// <summary>The count as found and, where the wearer has a correction factor, as corrected.</summary>
    public static string Times(double? count, double? factor) =>
        Display.Number(count, 0) + (count * factor is { } corrected ? $" (corrected: {Display.Number(corrected, 0)})" : "");

    public static Html OnCorrection(IEnumerable<ActivityMeasure> found) => found.Any(activity => activity.CountFactor is not null)
        ? Page.Paragraph(
            "A corrected count makes up for how far the model counted too many or too few in a labelled visit. "
            + "It holds only for the person of that visit, and for tasks like its own.")
        : Html.Empty;

    private static Html OfModel(IReadOnlyList<ActivityMeasure> found, AnalysisSummary summary, Headline headline)
    {
        string model = found[0].Model;
        string[] labels = [.. found.Select(activity => activity.Label).Distinct()];
        ActivityMeasure? In(PeriodMeasures period, string site, string label) =>
            period.Activities.FirstOrDefault(activity => activity.Model == model && activity.Site == site && activity.Label == label);

        // Of two classes the second is the event, and the first is everything else.
        bool isPersonal = found[0].Site == "", isEvent = labels.Length == 2 && !isPersonal;
        (string Site, string Name)[] subjects = isPersonal
            ? [("", "Whole person")]
            : [.. headline.Arms.Select(arm => (arm.Side.WristSite(), arm.Name))];
        string title = isEvent && labels[1] == ClassSet.Reach
            ? "Reaches"
            : isEvent ? labels[1] : isPersonal ? "Mix of task types" : "Dose of each movement";
        var chart = isEvent && summary.Days.Count > 1
            ? DailyBars.Draw(
                summary.Days,
                [.. headline.Arms.Select(arm => new BarSeries(arm.Name, arm.Colour, arm.PaleColour,
                day => In(day, arm.Side.WristSite(), labels[1])?.Count))], $"{title} per day")
            : Mix(labels,
                [.. subjects.Select(subject =>
                    (subject.Name, labels.Select(label => In(summary.Overall, subject.Site, label)?.Hours ?? 0).ToArray()))]);
        var rows = from label in labels.Skip(isEvent ? 1 : 0)
                   from subject in subjects
                   select new[]
                   {
                       isPersonal ? label : $"{label}: {subject.Name.ToLowerInvariant()}",
                       Times(
                           headline.Typical(period => In(period, subject.Site, label)?.Count),
                           In(summary.Overall, subject.Site, label)?.CountFactor),
                       Display.Duration(headline.Typical(period => In(period, subject.Site, label)?.Hours)),
                       Display.Percent(In(summary.Overall, subject.Site, label)?.Hours / summary.Overall.ValidHours),
                   };
        return Html.Join(
            Html.Of($"<h3>{title}</h3>"),
            Page.Figure(chart, $"Found by {model}."),
            Page.Table($"{title}, by {model}", ["Class", $"Times {headline.Basis}", $"Time {headline.Basis}", "Share of valid time"],
                rows),
            OnCorrection(found));
    }

    private static Html Mix(string[] labels, (string Name, double[] Hours)[] subjects)
    {
        const double Left = 140, BarWidth = 750, RowHeight = 32;
        var svg = new Svg(
            Left + BarWidth, subjects.Length * RowHeight, "The share of time in each class. The table below has the same numbers.");
        foreach (var (row, (name, hours)) in subjects.Index())
        {
            svg.Text(0, (row * RowHeight) + 13, name, "start", Palette.Ink);
            double x = Left, total = hours.Sum();
            for (int i = 0; i < hours.Length && total > 0; x += BarWidth * hours[i++] / total)
            {
                svg.Box(x, row * RowHeight, BarWidth * hours[i] / total, 26, Palette.Series(i),
                    $"{labels[i]}: {Display.Percent(hours[i] / total)}");
            }
        }

        return Html.Join(Page.Legend(labels.Select((label, i) => (Palette.Series(i), label))), svg.ToHtml());
    }
}
