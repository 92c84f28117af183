namespace Armlet.Reports.Charts;

/// <summary>Okabe and Ito's colours, which stay apart in the common kinds of colour blindness.</summary>
internal static class Palette
{
    public const string Blue = "#0072b2";
    public const string Orange = "#e69f00";
    public const string Green = "#009e73";
    public const string Vermilion = "#d55e00";
    public const string Ink = "#1c2733";
    public const string SoftInk = "#52606d";
    public const string Grey = "#b8c0c8";
    public const string Grid = "#e3e8ec";
    public const string Wash = "#f4f6f8";

    private static readonly string[] s_series = [Blue, Orange, Green, "#cc79a7", "#56b4e9", Vermilion, "#f0e442", "#000000"];

    public static string Series(int index) => s_series[index % s_series.Length];

    /// <summary>From nearly white at 0 to dark blue at 1: ordered by lightness, so that it prints in grey too.</summary>
    public static string Shade(double share)
    {
        int Mix(int light, int dark) => (int)Math.Round(light + (Math.Clamp(share, 0, 1) * (dark - light)));
        return $"#{Mix(222, 8):x2}{Mix(235, 48):x2}{Mix(247, 107):x2}";
    }
}
