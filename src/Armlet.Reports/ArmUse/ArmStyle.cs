using System.Globalization;
using Armlet.Analysis;
using Armlet.ArmUse;
using Armlet.Recordings;
using Armlet.Reports.Charts;

namespace Armlet.Reports.ArmUse;

/// <summary>How an arm is named and coloured in every chart.</summary>
internal sealed record ArmStyle(Side Side, string Name, string Colour, string PaleColour)
{
    /// <summary>The arm on top of the ratios first.</summary>
    public static IReadOnlyList<ArmStyle> Of(AnalysisSummary summary) =>
    [
        .. from side in Enum.GetValues<Side>()
           where summary.Overall.Arm(side) is not null
           let isFirst = side == summary.OnTop
           orderby isFirst descending
           let name = summary.Affected is not null ? $"{(isFirst ? "Affected" : "Other")} arm ({side.Name()})"
               : summary.Dominant is not null ? $"{(isFirst ? "Non-dominant" : "Dominant")} arm ({side.Name()})"
               : $"{side} arm"
           select isFirst ? new ArmStyle(side, name, Palette.Vermilion, "#f6d3b8") : new ArmStyle(side, name, Palette.Blue, "#bcdaeb"),
    ];

    public static string DayName(DayMeasures day) =>
        day.Date?.ToString("ddd d MMM", CultureInfo.InvariantCulture) ?? FormattableString.Invariant($"Day {day.Day}");
}
