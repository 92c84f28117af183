using Armlet.Models;

namespace Armlet.Learning.GoalDirected.Networks;

/// <summary>A setting that follows <c>--set preset=short|paper</c> unless the user gives it a value of its own.</summary>
internal sealed record PresetSetting(MethodSetting Short, string Paper)
{
    /// <summary>The listed default. A number there would be recorded in results even where the other preset replaced it.</summary>
    private const string FollowsPreset = "preset";

    public static MethodSetting Preset { get; } =
        new("preset", "short", "Sizes and schedule: short takes minutes on a processor, paper takes hours or days.", ["short", "paper"]);

    /// <summary>The setting as <c>armlet methods</c> lists it.</summary>
    public MethodSetting Listed => Short with
    {
        Default = FollowsPreset,
        Meaning = $"{Short.Meaning} Short: {Short.Default}; paper: {Paper}.",
        Choices = Short.Choices is { } choices ? [FollowsPreset, .. choices] : null,
    };

    public static PresetSetting Of(string name, string value, string paper, string meaning, double least, double most) =>
        new(new(name, value, meaning) { Least = least, Most = most }, paper);

    public static bool IsPaper(FitContext context) => context.Choice(Preset) == "paper";

    /// <summary>Records what the preset stood for in this fit.</summary>
    public static void Note(IEnumerable<PresetSetting> settings, FitContext context)
    {
        string[] values =
            [.. settings.Where(setting => setting.Follows(context)).Select(setting => $"{setting.Short.Name}={setting.Choice(context)}")];
        if (values.Length > 0)
            context.Note($"preset={context.Choice(Preset)} gave {string.Join(", ", values)}.");
    }

    public string Choice(FitContext context) => Resolved(context).Choice(Short);

    public double Number(FitContext context) => Resolved(context).Number(Short);

    public int WholeNumber(FitContext context) => Resolved(context).WholeNumber(Short);

    private bool Follows(FitContext context) => context.Settings.GetValueOrDefault(Short.Name, FollowsPreset) == FollowsPreset;

    private FitContext Resolved(FitContext context) =>
        Follows(context)
            ? new() { Settings = new Dictionary<string, string> { [Short.Name] = IsPaper(context) ? Paper : Short.Default } }
            : context;
}
