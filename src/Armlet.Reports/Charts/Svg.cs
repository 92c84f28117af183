using System.Text;
using Armlet.Reports.Markup;

namespace Armlet.Reports.Charts;

/// <summary>
/// A canvas for charts made of boxes: strips, timelines and heat maps. The arm-use report draws only with this,
/// because loading ScottPlot costs a quarter of a second, a large share of a week's analysis. Other plots use <see cref="Plots"/>.
/// </summary>
/// <param name="description">What the chart shows, for screen readers.</param>
internal sealed class Svg(double width, double height, string description)
{
    private readonly StringBuilder _shapes = new();

    public void Box(double x, double y, double boxWidth, double boxHeight, string colour, string? tooltip = null) =>
        _shapes.Append(tooltip is null
        ? Html.Of($"<rect x=\"{x}\" y=\"{y}\" width=\"{boxWidth}\" height=\"{boxHeight}\" fill=\"{colour}\"/>")
        : Html.Of(
            $"<rect x=\"{x}\" y=\"{y}\" width=\"{boxWidth}\" height=\"{boxHeight}\" fill=\"{colour}\"><title>{tooltip}</title></rect>"));

    /// <summary>Many boxes of one colour as a single shape, which leaves no seams between neighbours.</summary>
    public void Boxes(IEnumerable<(double X, double Y, double Width, double Height)> boxes, string colour) =>
        _shapes.Append(
            Html.Of($"<path fill=\"{colour}\" d=\"{boxes.Select(box => Html.Of($"M{box.X} {box.Y}h{box.Width}v{box.Height}H{box.X}z"))}\"/>"));

    public void Line(double x1, double y1, double x2, double y2, string colour, bool dashed = false) =>
        _shapes.Append(Html.Of($"<path d=\"M{x1} {y1}L{x2} {y2}\" stroke=\"{colour}\" stroke-dasharray=\"{(dashed ? "4 3" : "none")}\"/>"));

    /// <param name="y">The middle of the text's height.</param>
    /// <param name="anchor">start, middle or end.</param>
    public void Text(double x, double y, string text, string anchor = "middle", string colour = Palette.SoftInk, bool upright = false) =>
        _shapes.Append(Html.Of($"""
            <text transform="translate({x} {y}){(upright ? "rotate(-90)" : "")}" dy=".35em" text-anchor="{anchor}" fill="{colour}">{text}</text>
            """));

    public Html ToHtml() => Html.Of($"""
        <svg viewBox="0 0 {width} {height}" style="max-width:{width * 1.25}px" font-size="12"
          role="img" aria-label="{description}">{Html.Trusted(_shapes.ToString())}</svg>
        """);

    /// <summary>The smallest of 1, 2 or 5 times a power of ten that cuts a range into at most so many steps.</summary>
    public static double TickStep(double range, int mostSteps)
    {
        double rough = Math.Max(range, 1e-9) / mostSteps, power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }
}
