using System.Globalization;
using Armlet.ArmUse;
using Armlet.Reports.Charts;
using Armlet.Reports.Markup;

namespace Armlet.Reports.ArmUse;

/// <summary>Bars for each day, one for each series. A day that is not valid is drawn pale.</summary>
internal static class DailyBars
{
    private const double Width = 900, Left = 56, Top = 12, PlotHeight = 190;
    private const int MostLabels = 14;

    /// <param name="footnote">A figure to print under each day, with its name.</param>
    public static Html Draw(
        IReadOnlyList<DayMeasures> days, IReadOnlyList<BarSeries> series, string axisName,
        (string Name, Func<DayMeasures, double?> Value)? footnote = null)
    {
        double largest = days.SelectMany(day => series.Select(one => one.Value(day))).Max() is > 0 and var most ? most : 1;
        double tick = Svg.TickStep(largest, 5), top = Math.Ceiling(largest / tick) * tick, bottom = Top + PlotHeight;
        double Y(double value) => bottom - (PlotHeight * value / top);
        var svg = new Svg(Width, bottom + (footnote is null ? 30 : 50), $"{axisName} on each day. The table of days has the same numbers.");
        svg.Text(10, Top + (PlotHeight / 2), axisName, upright: true);
        for (int i = 0; i * tick <= top + (tick / 2); i++)
        {
            svg.Line(Left, Y(i * tick), Width, Y(i * tick), i == 0 ? Palette.Grey : Palette.Grid);
            svg.Text(Left - 6, Y(i * tick), (i * tick).ToString("0.####", CultureInfo.InvariantCulture), "end");
        }

        double slot = (Width - Left) / days.Count, barWidth = Math.Min(44, 0.76 * slot / series.Count);
        int labelEvery = ((days.Count - 1) / (days.Count > 10 ? MostLabels - 4 : MostLabels)) + 1;
        foreach (var (i, day) in days.Index())
        {
            double middle = Left + ((i + 0.5) * slot);
            foreach (var (position, one) in series.Index())
            {
                if (one.Value(day) is { } value)
                {
                    string tooltip = $"{ArmStyle.DayName(day)}, {one.Name}: {Display.Number(value)}";
                    double x = middle + ((position - (series.Count / 2.0)) * barWidth);
                    svg.Box(x, Y(value), barWidth * 0.94, bottom - Y(value), day.Valid ? one.Colour : one.PaleColour, tooltip);
                }
            }

            if (i % labelEvery == 0)
                svg.Text(middle, bottom + 15, ArmStyle.DayName(day), colour: Palette.Ink);
            if (footnote is { } figure && slot > 26)
                svg.Text(middle, bottom + 35, Display.Number(figure.Value(day)));
        }

        if (footnote is { } named && slot > 26)
            svg.Text(Left - 6, bottom + 35, named.Name, "end");
        return Html.Join(Page.Legend(series.Select(one => (one.Colour, one.Name))), svg.ToHtml());
    }
}

internal sealed record BarSeries(string Name, string Colour, string PaleColour, Func<DayMeasures, double?> Value);
