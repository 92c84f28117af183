using Armlet.ArmUse;
using Armlet.Preparation;
using Armlet.Reports.Charts;
using Armlet.Reports.Markup;
using Armlet.Signals;

namespace Armlet.Reports.ArmUse;

/// <summary>When each arm was used: a strip for each day, the first arm rising from its middle and the other hanging below.</summary>
internal static class DayStrips
{
    private const double Width = 900, Left = 84, Right = 30, LaneHeight = 24, AxisHeight = 16, LeastWidth = 0.2;
    private const int Bins = 288;
    private const int ShortRecordingS = 6 * 3600;

    public static Html Draw(
        UseEpochs epochs, IReadOnlyList<DayMeasures> days, IReadOnlyList<ArmStyle> arms, IReadOnlyList<LeftOutStretch> leftOut)
    {
        var timeline = epochs.Timeline;
        var strips = timeline.Seconds <= ShortRecordingS
            ? [Strip(epochs, arms, leftOut, ArmStyle.DayName(days[0]), 0, timeline.Seconds, ShortTicks(timeline))]
            : from pair in timeline.Days().Zip(days)
              let span = pair.First
              where !epochs.LongGaps.Cover(span.StartS, span.EndS)
              select Strip(epochs, arms, leftOut, ArmStyle.DayName(pair.Second), span.StartS, span.EndS, HourTicks(timeline, span));
        bool hasUse = epochs.Wrists[0].FunctionalSteps is not null;
        var legend = arms.SelectMany<ArmStyle, (string, string)>(arm => hasUse
            ? [(arm.Colour, $"{arm.Name}: functional use"), (arm.PaleColour, "any movement")]
            : [(arm.PaleColour, $"{arm.Name}: movement")]);
        var reasons = LeftOutReason.All.Intersect(leftOut.Select(stretch => stretch.Reason)).Select(reason => (reason.Colour, reason.Name));
        return Html.Join([Page.Legend([.. legend, .. reasons, ("#fff", "No data")]), .. strips]);
    }

    private static Html Strip(
        UseEpochs epochs, IReadOnlyList<ArmStyle> arms, IReadOnlyList<LeftOutStretch> leftOut, string name, int firstS, int endS,
        IEnumerable<(double Second, string Label)> ticks)
    {
        double height = (arms.Count * LaneHeight) + 4, middle = 2 + LaneHeight;
        double X(double second) => Left + ((Width - Left - Right) * (second - firstS) / (endS - firstS));
        var svg = new Svg(Width, height + AxisHeight + 4, $"Use of each arm through {name}");
        bool isOddDay = endS - firstS > ShortRecordingS && Math.Abs(endS - firstS - 86_400) >= 1800;
        svg.Text(0, (height / 2) - (isOddDay ? 7 : 0), name, "start", Palette.Ink);
        if (isOddDay)
            svg.Text(0, (height / 2) + 8, FormattableString.Invariant($"{(endS - firstS) / 3600.0:0.#}-hour day"), "start");

        int binS = (int)Math.Ceiling((endS - firstS) / (double)Bins);
        int Edge(int bin) => epochs.Timeline.Clamp(Math.Min(endS, firstS + (bin * binS)));
        foreach (var (lane, arm) in arms.Index())
        {
            var wrist = epochs[arm.Side]!;
            WristTotals[] totals = [.. Enumerable.Range(0, Bins).Select(bin => WristTotals.Of(wrist, Edge(bin), Edge(bin + 1)))];
            (double, double, double, double) Box(int first, int end, double share) =>
                (X(Edge(first)), lane == 0 ? middle - (share * LaneHeight) : middle, X(Edge(end)) - X(Edge(first)), share * LaneHeight);
            void Shade(string colour, Func<WristTotals, bool> holds) =>
                svg.Boxes(Stretches.Where(0, Bins, bin => holds(totals[bin])).Select(run => Box(run.First, run.End, 1)), colour);
            void Bars(string colour, Func<WristTotals, double?> seconds) => svg.Boxes(
                Enumerable.Range(0, Bins).Where(bin => seconds(totals[bin]) > 0)
                    .Select(bin => Box(bin, bin + 1, Math.Min(1, seconds(totals[bin]).GetValueOrDefault() / binS))),
                colour);

            Shade(Palette.Wash, bin => bin.RecordedS > 0);
            var shown = leftOut.Where(stretch => stretch.Side == arm.Side && stretch.EndS > firstS && stretch.FirstS < endS);
            foreach (var same in shown.GroupBy(stretch => stretch.Reason))
            {
                var parts = from stretch in same
                            let fromX = X(Math.Max(firstS, stretch.FirstS))
                            select (fromX, lane == 0 ? middle - LaneHeight : middle, X(Math.Min(endS, stretch.EndS)) - fromX, LaneHeight);
                svg.Boxes(parts.Where(part => part.Item3 >= LeastWidth), same.Key.Colour);
            }
            Bars(arm.PaleColour, bin => bin.ActiveS ?? (bin.Counts?.VectorMagnitude / FullCountsPerS));
            Bars(arm.Colour, bin => bin.FunctionalS);
        }

        svg.Line(Left, middle, X(endS), middle, Palette.Grey);
        foreach (var (second, label) in ticks)
        {
            svg.Line(X(second), 2, X(second), height + 2, Palette.Grid);
            svg.Text(X(second), height + 10, label);
        }

        return svg.ToHtml();
    }

    /// <summary>Long count epochs do not tell how many seconds were active; this many counts a second fill a lane.</summary>
    private const double FullCountsPerS = 150;

    private static IEnumerable<(double, string)> HourTicks(Timeline timeline, TimelineDay day) =>
        from hour in Enumerable.Range(-2, 19).Select(step => 3 * step)
        let second = day.Date is { } date ? timeline.SecondAt(date.AtMidnight().PlusHours(hour)) : day.StartS + (hour * 3600)
        where second >= day.StartS - 60 && second <= day.EndS + 60
        select (second, day.Date is null
            ? FormattableString.Invariant($"{hour} h")
            : FormattableString.Invariant($"{(hour is >= 0 and <= 24 ? hour : (hour + 24) % 24):00}:00"));

    private static IEnumerable<(double, string)> ShortTicks(Timeline timeline)
    {
        int[] stepsS = [5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600];
        int stepS = stepsS.First(step => step * 9 >= timeline.Seconds);
        int lateS = timeline.TimeAt(0) is { } start ? ((start.Minute * 60) + start.Second) % stepS : 0;
        for (int second = (stepS - lateS) % stepS; second <= timeline.Seconds; second += stepS)
        {
            yield return (second, timeline.TimeAt(second) is { } time
                ? time.TimeOfDay.ToString(stepS < 60 ? "HH:mm:ss" : "HH:mm", System.Globalization.CultureInfo.InvariantCulture)
                : stepS < 60 ? FormattableString.Invariant($"{second} s") : FormattableString.Invariant($"{second / 60} min"));
        }
    }
}
