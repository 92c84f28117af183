using Armlet.Recordings;

namespace Armlet.Devices;

/// <summary>Body sites as people type them when they set up a device.</summary>
internal static class SiteText
{
    public static Side? SideOf(string? text) =>
        (text?.Contains("left", StringComparison.OrdinalIgnoreCase), text?.Contains("right", StringComparison.OrdinalIgnoreCase)) switch
        {
            (true, false) => Side.Left,
            (false, true) => Side.Right,
            _ => null,
        };
}
