using Armlet.ArmUse;
using Armlet.Clinic.Days;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Scores;
using Armlet.Recordings;
using Armlet.Reports.ArmUse;
using Armlet.Reports.Biomarkers;
using Armlet.Reports.Charts;

namespace Armlet.Clinic.Overview;

/// <summary>The stack of charts on a patient's overview.</summary>
internal sealed class Trends(Patient patient, ChartWeeks period, IReadOnlyList<DayTotals> days, DateOnly today)
{
    private const double Tall = 190, Short = 76;
    private const string InTable = " on each day. The table of days has the same numbers.";

    private readonly IReadOnlyList<ArmStyle> _arms = ArmStyle.Of([Side.Left, Side.Right], patient.Affected);
    private readonly HashSet<DateOnly> _full = [.. days.Where(day => day.IsFull(patient, today)).Select(day => day.Date)];

    public Html Use()
    {
        const string Title = "Functional use, in minutes";
        var chart = new TimeChart(
            period,
            Tall,
            days.SelectMany(day => new[] { 60 * day.LeftHours, 60 * day.RightHours }).Append(patient.GoalMinutes),
            Title + InTable);
        foreach (var day in days)
            ArmBars(chart, day.Date, side => 60 * day.Hours(side), minutes => Words.Hours(minutes / 60));
        if (patient.GoalMinutes is { } goal)
            chart.Level(goal);
        return Titled(
            Title,
            Html.Join(Page.Legend(_arms.Select(arm => (arm.Colour, arm.Name))), chart.ToHtml()),
            patient.GoalMinutes is null ? "" : "the dashed line is the goal");
    }

    public Html Ratio()
    {
        List<(DateOnly Date, double Value)> points =
            [.. days.Where(day => _full.Contains(day.Date) && day.Ratio(patient.Affected) is not null)
                .Select(day => (day.Date, day.Ratio(patient.Affected)!.Value))];
        var chart = new TimeChart(period, Short, points.Select(point => (double?)point.Value).Append(1), "The use ratio" + InTable);
        chart.Level(1);
        chart.Line(points, Palette.Ink, mostGapDays: 1);
        return points.Count == 0
            ? Html.Empty
            : Titled("Use ratio", chart.ToHtml(), "affected arm over the other, on full days; 1 is equal use");
    }

    public Html Wear()
    {
        var chart = new TimeChart(
            period, Short, days.Select(day => (double?)day.ValidHours).Append(patient.FullDayHours), "Hours of wear" + InTable);
        foreach (var day in days)
            chart.Bar(day.Date, day.ValidHours, _full.Contains(day.Date) ? "#7f93a5" : "#d5dde4", Display.Duration(day.ValidHours));
        chart.Level(patient.FullDayHours);
        return Titled("Wear, in hours", chart.ToHtml(), "days that are not full are pale in every chart, and left out of means and trends");
    }

    public IEnumerable<Html> Scores(IEnumerable<ClinicalScore> scores) =>
        scores.Where(score => period.Contains(score.Date)).GroupBy(score => score.Scale).Select(scale =>
        {
            var values = scale.Select(score => (double?)score.Value).Append(ScoreBook.Highest.GetValueOrDefault(scale.Key));
            var chart = new TimeChart(period, Short, values, $"{scale.Key} over time. The scores tab has the same numbers.");
            chart.Line([.. scale.Select(score => (score.Date, score.Value))], Palette.Green, isLabelled: true);
            return Titled(scale.Key, chart.ToHtml(), "clinical score");
        });

    public IEnumerable<Html> Estimates(IEnumerable<DatedEstimate> estimates) =>
        estimates.Where(dated => period.Contains(dated.Date) && dated.Estimate.Value is not null).GroupBy(dated => dated.Estimate.Model)
            .Select(model =>
            {
                var first = model.First().Estimate;
                var values = model.SelectMany(dated => new[] { dated.Estimate.Low, dated.Estimate.Value, dated.Estimate.High });
                var chart = new TimeChart(
                    period, Short, values, $"{ScoreSection.Title(first)} over time. The scores tab has the same numbers.");
                foreach (var dated in model.Where(dated => dated.Estimate is { Low: not null, High: not null }))
                    chart.Interval(dated.Date, dated.Estimate.Low!.Value, dated.Estimate.High!.Value, Palette.SoftInk);
                chart.Line(
                    [.. model.Select(dated => (dated.Date, Math.Round(dated.Estimate.Value!.Value, first.Group is null ? 1 : 2)))],
                    Palette.SoftInk,
                    isLabelled: true);
                return Titled(
                    ScoreSection.Title(first),
                    chart.ToHtml(),
                    $"by {model.Key}{(first.Simulated ? ", fitted on simulated people" : "")}; not an assessment");
            });

    /// <summary>A chart for each further model: how often each arm did its one event, or else the time in each class.</summary>
    public IEnumerable<Html> Activities(IEnumerable<DayMeasures> measured) =>
        measured.SelectMany(day => day.Activities, (day, activity) => new Found(day.Date!.Value, activity))
            .GroupBy(found => found.Activity.Model).Select(model =>
        {
            string[] labels = [.. model.Select(found => found.Activity.Label).Distinct()];
            bool isOfArms = model.First().Activity.Site != "";
            return isOfArms && labels.Length == 2
                ? Events(model.Key, labels[1], [.. model.Where(found => found.Activity.Label == labels[1])])
                : Mix(
                    model.Key,
                    labels,
                    [.. model.Where(found => !isOfArms || found.Activity.Site == patient.Affected.WristSite())],
                    isOfArms);
        });

    private static Html Titled(string title, Html chart, string remark) =>
        Html.Of($"<h3>{title} <span class=\"remark\">{remark}</span></h3>{chart}");

    private void ArmBars(TimeChart chart, DateOnly date, Func<Side, double?> value, Func<double?, string> show)
    {
        foreach (var (position, arm) in _arms.Index())
        {
            chart.Bar(
                date,
                value(arm.Side),
                _full.Contains(date) ? arm.Colour : arm.PaleColour,
                $"{arm.Name}, {show(value(arm.Side))}",
                position,
                bars: 2);
        }
    }

    private Html Events(string model, string label, List<Found> events)
    {
        var chart = new TimeChart(
            period,
            1.5 * Short,
            events.Select(found => (double?)found.Activity.Count),
            $"Times of {label} on each day. Each day's page has the numbers.");
        foreach (var day in events.GroupBy(found => found.Date))
        {
            ArmBars(
                chart,
                day.Key,
                side => day.FirstOrDefault(found => found.Activity.Site == side.WristSite())?.Activity.Count,
                count => Display.Number(count, 0));
        }

        string factors = string.Join(
            " and ",
            from arm in _arms
            let factor = events.FindLast(found => found.Activity.Site == arm.Side.WristSite())?.Activity.CountFactor
            where factor is not null
            select $"{Display.Number(factor, 2)} for the {arm.Side.Name()} arm");
        string remark = $"found by {model}{(factors is "" ? "" : $", before this patient's correction factor of {factors}")}";
        return Titled(label == Studies.ClassSet.Reach ? "Reaches" : $"Times of {label}", chart.ToHtml(), remark);
    }

    private Html Mix(string model, string[] labels, List<Found> all, bool isOfArm)
    {
        var byDay = all.GroupBy(found => found.Date).ToList();
        var chart = new TimeChart(
            period,
            1.5 * Short,
            byDay.Select(day => day.Sum(found => found.Activity.Hours)),
            "Hours in each class on each day. Each day's page has the numbers.");
        foreach (var day in byDay)
        {
            // Each bar is drawn from the axis, over the taller one before it.
            double? height = day.Sum(found => found.Activity.Hours);
            foreach (var activity in day.Select(found => found.Activity).Where(activity => activity.Hours > 0))
            {
                string colour = Palette.Series(Array.IndexOf(labels, activity.Label));
                chart.Bar(
                    day.Key,
                    height,
                    _full.Contains(day.Key) ? colour : $"color-mix(in srgb, {colour} 35%, white)",
                    $"{activity.Label}, {Display.Duration(activity.Hours)}");
                height -= activity.Hours;
            }
        }

        var legend = Page.Legend(labels.Select((label, i) => (Palette.Series(i), label)));
        return Titled(
            isOfArm ? "Movements of the affected arm, in hours" : "Task types, in hours",
            Html.Join(legend, chart.ToHtml()),
            $"found by {model}");
    }

    private sealed record Found(DateOnly Date, ActivityMeasure Activity);
}
