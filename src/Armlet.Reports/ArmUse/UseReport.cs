using System.Globalization;
using Armlet.Analysis;
using Armlet.ArmUse;
using Armlet.Reports.Biomarkers;
using Armlet.Reports.Markup;

namespace Armlet.Reports.ArmUse;

/// <summary><c>report.html</c> of an analysis: first what a therapist wants, then the detail, then how far to trust it.</summary>
internal sealed class UseReport(AnalysisResult result)
{
    private readonly AnalysisSummary _summary = result.Summary;
    private readonly Headline _headline = new(result);
    private readonly List<LeftOutStretch> _leftOut = LeftOutTime.Of(result.Epochs);

    private double LeastValidHours => result.Request.LeastValidHours(result.Epochs.Timeline);

    private string Counted => result.Request is { ValidDayHours: null, Window: null } && _summary.Start is not null
        ? $"of the waking day, {ValidDays.Waking}, "
        : "";

    private IReadOnlyList<ArmStyle> Arms => _headline.Arms;

    public static Html Of(AnalysisResult result) => new UseReport(result).Document();

    private Html Document() => Page.Document(
        "Arm use",
        Period(),
        _summary.Simulated,
        Answer(),
        DayByDay(),
        Page.Section("Through the day", Strips()),
        ActivitySection.Of(_summary, _headline),
        ScoreSection.Of(_summary.Estimates),
        Together(),
        CountsSection.Of(result, _headline),
        QualitySection.Of(result, Arms));

    private string Period()
    {
        const string InFull = "ddd d MMMM yyyy, HH:mm";
        if (_summary is not { Start: { } start, End: { } end })
            return $"A recording of {Display.Duration(result.Epochs.Timeline.Seconds / 3600.0)}, without a date";

        string until = end.ToString(end.Date == start.Date ? "HH:mm" : InFull, CultureInfo.InvariantCulture);
        return $"{start.ToString(InFull, CultureInfo.InvariantCulture)} to {until} ({_summary.Zone})";
    }

    private Html Answer()
    {
        string kind = _headline.HasFunctionalUse ? "functional use" : "movement";
        List<(string, string, string)> cards = [.. Arms.Select(arm => _headline.Use(arm).Card(arm.Name, $"of {kind} {_headline.Basis}"))];
        if (Arms.Count == 2)
            cards.Add(_headline.Ratio.Card(_headline.HasFunctionalUse ? "Functional use ratio" : "Use ratio", "1 is equal use"));
        if (_headline.Walking.IsKnown)
            cards.Add(_headline.Walking.Card("Walking", _headline.Basis));

        cards.Add(_summary.Overall.RecordedHours >= LeastValidHours || _headline.ValidDays > 0
            ? ("Valid days", $"{Display.Number(_headline.ValidDays, 0)} of {Display.Number(_summary.Days.Count, 0)}",
                _headline.ValidDays > 0
                    ? $"with {Display.Duration(_summary.Headline.ValidHours)} of valid time"
                    : $"{Display.Duration(_summary.Overall.ValidHours)} of valid time in all")
            : ("Valid time", Display.Duration(_summary.Overall.ValidHours),
                $"of {Display.Duration(_summary.Overall.RecordedHours)} recorded"));

        string meaning = _summary.Detector switch
        {
            null or "counts" => "This is based on activity counts, which take arm swing in walking for use.",
            _ => "Functional use is purposeful movement, such as reaching or handling things. Rest and arm swing in walking do not count.",
        };
        var serious = _summary.Findings.Where(finding => finding.IsSerious).ToList();
        int notes = _summary.Warnings.Count - serious.Count;
        return Html.Join(
            Html.Join(serious.Select(finding => Page.Notice(Html.Of($"<strong>Check this first.</strong> {finding.Text}")))),
            Html.Of($"<p class=\"lead\">{_headline.Sentence()}</p>"),
            _headline.Certainty().ToList() is { Count: > 0 } certainty ? Page.Paragraph(string.Join(' ', certainty)) : Html.Empty,
            Page.Cards(cards),
            Page.Paragraph(meaning + (result.Request.Window is { } window ? $" Only {window} of each day counts." : "")),
            notes == 0
                ? Html.Empty
                : Page.Notice(
                    Html.Of($"Read the {(notes == 1 ? "note" : $"{Display.Number(notes, 0)} notes")} "
                        + $"under <a href=\"#quality\">Data quality</a> before you rely on this.")));
    }

    private Html DayByDay()
    {
        if (_summary.Days.Count == 1 && _headline.ValidDays == 0)
            return Html.Empty;

        bool hasHours = _headline.UseHours(_summary.Overall, Arms[0]) is not null;
        var series = Arms.Select(arm => new BarSeries(arm.Name, arm.Colour, arm.PaleColour,
            day => hasHours ? _headline.UseHours(day, arm) : day.Arm(arm.Side)?.CountsPerMinute));
        string axis = !hasHours ? "Counts per minute" : _headline.HasFunctionalUse ? "Hours of functional use" : "Hours of movement";
        double? Ratio(DayMeasures day) => _headline.HasFunctionalUse ? day.FunctionalUseRatio : day.UseRatio;
        string[] IfWalking(string cell) => _summary.Overall.WalkingHours is null ? [] : [cell];
        return Page.Section(
            "Day by day",
            Page.Figure(
                DailyBars.Draw(_summary.Days, [.. series], axis, Arms.Count == 2 && hasHours ? ("Ratio", Ratio) : null),
                "Pale bars are parts of days, which daily means leave out: wear began or ended in mid-day, "
                + $"or less than {Display.Duration(LeastValidHours)} {Counted}was valid."),
            Page.Table(
                axis + " on each day",
                ["Day", "Valid hours", .. Arms.Select(arm => arm.Name),
                    .. Arms.Count == 2 ? ["Functional use ratio", "Use ratio by counts"] : Array.Empty<string>(),
                    .. IfWalking("Hours of walking")],
                _summary.Days.Select<DayMeasures, IEnumerable<string>>(day =>
                [
                    ArmStyle.DayName(day).Replace(' ', '\u00a0') + (day.Valid ? "" : " (partial)"),
                    Display.Number(day.ValidHours, 1),
                    .. series.Select(one => Display.Number(one.Value(day))),
                    .. Arms.Count == 2 ? [Display.Number(day.FunctionalUseRatio), Display.Number(day.UseRatio)] : Array.Empty<string>(),
                    .. IfWalking(Display.Number(day.WalkingHours)),
                ])));
    }

    private Html Strips() => Html.Join(
        Page.Paragraph("The height of each bar is the share of its time in which the arm was used."),
        DayStrips.Draw(result.Epochs, _summary.Days, Arms, _leftOut),
        LeftOutTime.Table(_leftOut, result.Epochs.Timeline));

    private Html Together()
    {
        if (!_headline.HasFunctionalUse)
            return Html.Empty;

        IEnumerable<string> Row(string name, Func<ArmStyle, string> cell) => [name, .. Arms.Select(cell)];
        string Hours(Func<PeriodMeasures, double?> measure) => Display.Duration(_headline.Typical(measure));
        IEnumerable<string>[] rows =
        [
            Row($"Used alone, {_headline.Basis}", arm => Hours(period => period.Arm(arm.Side)?.OneArmFunctionalHours)),
            Row($"Used together with the other, {_headline.Basis}", _ => Hours(period => period.TwoArmFunctionalHours)),
            Row($"Bouts of use, {_headline.Basis}", arm => Display.Number(_headline.Typical(period => period.Arm(arm.Side)?.Bouts), 0)),
            Row("Median bout", arm => Display.Duration(_summary.Overall.Arm(arm.Side)?.MedianBoutS / 3600)),
            Row("Longest bout", arm => Display.Duration(_summary.Overall.Arm(arm.Side)?.LongestBoutS / 3600)),
        ];
        return Page.Section(
            Arms.Count == 2 ? "One arm or both" : "Bouts",
            Page.Table("Functional use", ["Measure", .. Arms.Select(arm => arm.Name)], rows.Skip(Arms.Count == 2 ? 0 : 2)));
    }
}
