namespace Armlet.Messages;

/// <summary>How a front end names settings, operations and files. This one is the public library's; the others derive from it.</summary>
internal class Wording
{
    private static readonly AsyncLocal<Wording?> s_current = new();

    private static readonly Dictionary<string, string> s_properties = new()
    {
        ["left"] = "AnalysisOptions.Left",
        ["right"] = "AnalysisOptions.Right",
        ["zone"] = "AnalysisOptions.Zone",
        ["setup-zone"] = "AnalysisOptions.SetupZone",
        ["model"] = "AnalysisOptions.Detector",
        ["forearm-left"] = "AnalysisOptions.ForearmLeft",
        ["forearm-right"] = "AnalysisOptions.ForearmRight",
        ["window"] = "AnalysisOptions.Window",
        ["diary"] = "AnalysisOptions.Diary",
        ["valid-hours"] = "AnalysisOptions.ValidHours",
        ["day-start"] = "AnalysisOptions.DayStart",
        ["swap-sides"] = "AnalysisOptions.SwapSides",
        ["start"] = "Samples.Start",
    };

    public static Wording Library { get; } = new();

    /// <summary>That of whoever asked for the present work. Like a culture, it follows the work onto other threads.</summary>
    public static Wording Current => s_current.Value ?? Library;

    /// <summary>Does work whose errors are in these words.</summary>
    public T Apply<T>(Func<T> work)
    {
        var outer = s_current.Value;
        s_current.Value = this;
        try
        {
            return work();
        }
        finally
        {
            s_current.Value = outer;
        }
    }

    public virtual string Name(Setting setting) =>
        (s_properties.GetValueOrDefault(setting.Key) ?? $"the setting {setting.Column}")
        + (setting.Value is null ? "" : $" as {setting.Value}");

    public virtual string Name(Operation operation) => $"the command line's '{operation.Key}'";

    /// <returns>Its name within advice; null if a user cannot set it here, and the advice is then left out.</returns>
    public virtual string? Advise(Setting setting) => Name(setting);

    /// <inheritdoc cref="Advise(Setting)"/>
    public virtual string? Advise(Operation operation) => Name(operation);

    /// <summary>What to add to a finding, whose stored text names its setting in plain words; null for nothing.</summary>
    public virtual string? Locate(Setting setting) => null;

    /// <summary>One value within a message, such as a path.</summary>
    public virtual string Show(string value) => value;
}
