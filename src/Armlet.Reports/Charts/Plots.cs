using System.Globalization;
using System.Text.RegularExpressions;
using Armlet.Reports.Markup;
using ScottPlot;

namespace Armlet.Reports.Charts;

/// <summary>ScottPlot charts in the reports' style, as inline SVG. Put legends beside them with <see cref="Page.Legend"/>.</summary>
internal static partial class Plots
{
    public static Color Colour(string hex) => Color.FromHex(hex);

    /// <param name="description">What the chart shows, for screen readers.</param>
    public static Html Draw(string description, string xLabel, string yLabel, Action<Plot> addData, int width = 440, int height = 320)
    {
        using var plot = new Plot();
        plot.Axes.Color(Colour(Palette.SoftInk));
        plot.Axes.Top.FrameLineStyle.Width = plot.Axes.Right.FrameLineStyle.Width = 0;
        plot.Grid.MajorLineColor = Colour(Palette.Grid);
        foreach (var (axis, label) in new (IAxis, string)[] { (plot.Axes.Bottom, xLabel), (plot.Axes.Left, yLabel) })
        {
            (axis.Label.Text, axis.Label.Bold, axis.Label.FontSize) = (label, false, 13);
            axis.MinorTickStyle.Length = 0;
            axis.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic
            {
                LabelFormatter = tick => (Math.Round(tick, 9) + 0.0).ToString(CultureInfo.InvariantCulture),
            };
        }

        addData(plot);
        string svg = plot.GetSvgXml(width, height);
        string shapes = NumberClipPaths(svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..]);
        return Html.Of($"""
            <svg viewBox="0 0 {width} {height}" style="max-width:{width * 1.25}px" role="img" aria-label="{description}">
            {Html.Trusted(shapes)}
            """);
    }

    /// <summary>
    /// Skia's ids repeat from chart to chart, and all charts share one page. Ids made from the content cannot clash harmfully.
    /// </summary>
    private static string NumberClipPaths(string shapes)
    {
        string content = Convert.ToHexStringLower(
            System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(ClipId().Replace(shapes, ""))))[..10];
        var numbers = new Dictionary<string, int>();
        return ClipId().Replace(shapes, id =>
        {
            numbers.TryAdd(id.Value, numbers.Count);
            return $"clip-{content}-{numbers[id.Value]}";
        });
    }

    [GeneratedRegex("""(?<=<clipPath id="|clip-path="url\(#)cl_[0-9a-f]+""")]
    private static partial Regex ClipId();
}
