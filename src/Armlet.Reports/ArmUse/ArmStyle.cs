using System.Globalization;
using Armlet.ArmUse;
using Armlet.Recordings;
using Armlet.Reports.Charts;

namespace Armlet.Reports.ArmUse;

/// <summary>How an arm is named and coloured in every chart.</summary>
internal sealed record ArmStyle(Side Side, string Name, string Colour, string PaleColour)
{
    /// <summary>The affected arm first.</summary>
    public static IReadOnlyList<ArmStyle> Of(IEnumerable<Side> recorded, Side? affected) =>
    [
        .. from side in recorded
           let isFirst = side == (affected ?? Side.Left)
           orderby isFirst descending
           let name = affected is null ? $"{side} arm" : $"{(isFirst ? "Affected" : "Other")} arm ({side.Name()})"
           select isFirst ? new ArmStyle(side, name, Palette.Vermilion, "#f6d3b8") : new ArmStyle(side, name, Palette.Blue, "#bcdaeb"),
    ];

    public static string DayName(DayMeasures day) =>
        day.Date?.ToString("ddd d MMM", CultureInfo.InvariantCulture) ?? FormattableString.Invariant($"Day {day.Day}");
}
