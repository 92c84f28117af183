using Armlet.ArmUse;
using Armlet.Reports.Charts;
using Armlet.Reports.Markup;

namespace Armlet.Reports.ArmUse;

/// <summary>Bailey, Klaesner and Lang's plot of every active second. The axes are the same for everyone, so that visits compare.</summary>
internal static class DensityPlot
{
    private const double RatioBin = 0.2, MagnitudeBin = 20;
    private const int Columns = 71, Rows = 60, Shades = 8;
    private const double Left = 60, Top = 10, CellWidth = 7, CellHeight = 4.5, Bottom = Top + (Rows * CellHeight),
        Right = Left + (Columns * CellWidth);

    public static Html Draw(BilateralSeconds seconds, IReadOnlyList<ArmStyle> arms)
    {
        var cells = new int[Columns * Rows];
        for (int i = 0; i < seconds.MagnitudeRatios.Count; i++)
        {
            int column = (int)Math.Round((seconds.MagnitudeRatios[i] + BilateralSeconds.OneArmRatio) / RatioBin);
            cells[(Math.Min(Rows - 1, (int)(seconds.BilateralMagnitudes[i] / MagnitudeBin)) * Columns) + column]++;
        }

        var svg = new Svg(Right + 110, Bottom + 62, "Density of active seconds by magnitude ratio and bilateral magnitude");
        DrawAxes(svg, arms);
        double logRange = Math.Log(Math.Max(cells.Max(), 2) + 1);
        foreach (var shade in Enumerable.Range(0, cells.Length).Where(cell => cells[cell] > 0)
            .GroupBy(cell => (int)(Shades * Math.Log(cells[cell]) / logRange)))
        {
            svg.Boxes(
                shade.Select(
                    cell => (Left + (cell % Columns * CellWidth), Bottom - (((cell / Columns) + 1) * CellHeight), CellWidth, CellHeight)),
                Palette.Shade(shade.Key / (Shades - 1.0)));
        }

        svg.Text(Right + 24, Top + 8, "Time", "start", Palette.Ink);
        for (int shade = 0; shade < Shades; shade++)
        {
            double y = Top + 22 + ((Shades - 1 - shade) * 20);
            svg.Box(Right + 24, y, 16, 20, Palette.Shade(shade / (Shades - 1.0)));
            svg.Text(Right + 46, y + 20, Display.Duration(Math.Exp(logRange * shade / Shades) / 3600), "start");
        }

        return svg.ToHtml();
    }

    private static void DrawAxes(Svg svg, IReadOnlyList<ArmStyle> arms)
    {
        for (int counts = 0; counts <= Rows * MagnitudeBin; counts += 200)
        {
            double y = Bottom - (counts / MagnitudeBin * CellHeight);
            svg.Line(Left, y, Right, y, counts == 0 ? Palette.Grey : Palette.Grid);
            svg.Text(Left - 6, y, Display.Number(counts, 0) + (counts == Rows * MagnitudeBin ? "+" : ""), "end");
        }

        double X(double ratio) => Left + ((((ratio + BilateralSeconds.OneArmRatio) / RatioBin) + 0.5) * CellWidth);
        foreach (int ratio in (int[])[-7, -4, -2, 0, 2, 4, 7])
            svg.Text(X(ratio), Bottom + 12, Display.Number(ratio, 0));
        svg.Line(X(0), Top, X(0), Bottom, Palette.Grey, dashed: true);
        svg.Text(Left, Bottom + 30, $"{arms[1].Name} alone", "start", Palette.Ink);
        svg.Text(X(0), Bottom + 30, "Both equally", colour: Palette.Ink);
        svg.Text(Right, Bottom + 30, $"{arms[0].Name} alone", "end", Palette.Ink);
        svg.Text(X(0), Bottom + 50, "Magnitude ratio of each second");
        svg.Text(10, (Top + Bottom) / 2, "Bilateral magnitude (counts)", upright: true);
    }
}
