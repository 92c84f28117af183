namespace Armlet.Messages;

/// <summary>
/// Names settings in plain words. Findings are stored in results, which are the same whichever front end asked for them.
/// </summary>
internal sealed class ResultWording : Wording
{
    private static readonly Dictionary<string, string> s_words = new()
    {
        ["columns"] = "the columns' names",
        ["day-start"] = "the hour at which days start",
        ["diary"] = "a wear diary",
        ["forearm-left"] = "the left forearm's direction",
        ["forearm-right"] = "the right forearm's direction",
        ["gyro-unit"] = "the gyroscope's unit",
        ["setup-zone"] = "the zone in which the device was set up",
        ["swap-sides"] = "swap the sides from",
        ["valid-hours"] = "fewer hours for a valid day",
        ["window"] = "a daily window",
        ["zone"] = "the time zone",
    };

    public static ResultWording Instance { get; } = new();

    public override string Name(Setting setting) =>
        (s_words.GetValueOrDefault(setting.Key) ?? $"the {setting.Key.Replace('-', ' ')}")
        + (setting.Value is null ? "" : $" '{setting.Value}'");

    public override string Show(string value) => Current.Show(value);
}
