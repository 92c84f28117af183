using System.Globalization;
using Armlet.Biomarkers.Features;

namespace Armlet.Reports.Biomarkers;

/// <summary>Features and their values as readers see them.</summary>
internal static class FeatureWords
{
    public static string Title(string name) => Title(MovementFeatures.Names.ToList().IndexOf(name));

    public static string Title(int index)
    {
        var (signal, unit) = index < MovementFeatures.PerSignal ? ("Acceleration", "m/s²") : ("Velocity", "m/s");
        return $"{signal} " + (Feature)(index % MovementFeatures.PerSignal) switch
        {
            Feature.Minimum => $"minimum ({unit})",
            Feature.Maximum => $"maximum ({unit})",
            Feature.Median => $"median ({unit})",
            Feature.RootMeanSquare => $"RMS ({unit})",
            Feature.FrequencyOverEnergy => "frequency over energy",
            Feature.Skewness => "skewness",
            Feature.Kurtosis => "kurtosis",
            Feature.Entropy => "entropy",
            Feature.Crossings => "zero crossings",
            Feature.CrossingLength => "crossing length (s)",
            Feature.CrossingEntropy => "crossing entropy",
            Feature.CorrelationXy => "correlation x–y",
            Feature.CorrelationXz => "correlation x–z",
            _ => "correlation y–z",
        };
    }

    public static string Title(FeatureScope scope) => scope == FeatureScope.GoalDirected ? "Goal-directed periods" : "Whole recordings";

    /// <summary>The decimals that show a value of this size to so many digits. Features and scores come in every size.</summary>
    public static int Decimals(double size, int digits = 3) =>
        double.IsNormal(size) ? Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(size))), 0, 8) : 0;

    public static string Count(int count) => count.ToString(CultureInfo.InvariantCulture);
}
