using System.Globalization;
using Armlet.Analysis;
using Armlet.ArmUse;
using Armlet.Recordings;
using Armlet.Reports.Charts;

namespace Armlet.Reports.ArmUse;

/// <summary>How an arm is named and coloured in every chart.</summary>
internal sealed record ArmStyle(Side Side, string Name, string Colour, string PaleColour)
{
    public static IReadOnlyList<ArmStyle> Of(AnalysisSummary summary) => Of(
        Enum.GetValues<Side>().Where(side => summary.Overall.Arm(side) is not null),
        Sides.Parse(summary.Affected),
        Sides.Parse(summary.Dominant));

    /// <summary>The affected or non-dominant arm first.</summary>
    public static IReadOnlyList<ArmStyle> Of(IEnumerable<Side> recorded, Side? affected, Side? dominant = null) =>
    [
        .. from side in recorded
           let isFirst = side == (affected ?? dominant?.Other() ?? Side.Left)
           orderby isFirst descending
           let name = affected is not null ? $"{(isFirst ? "Affected" : "Other")} arm ({side.Name()})"
               : dominant is not null ? $"{(isFirst ? "Non-dominant" : "Dominant")} arm ({side.Name()})"
               : $"{side} arm"
           select isFirst ? new ArmStyle(side, name, Palette.Vermilion, "#f6d3b8") : new ArmStyle(side, name, Palette.Blue, "#bcdaeb"),
    ];

    public static string DayName(DayMeasures day) =>
        day.Date?.ToString("ddd d MMM", CultureInfo.InvariantCulture) ?? FormattableString.Invariant($"Day {day.Day}");
}
