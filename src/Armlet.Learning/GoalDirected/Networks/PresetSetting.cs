using Armlet.Models;

namespace Armlet.Learning.GoalDirected.Networks;

/// <summary>A setting whose default is the published value under <c>--set preset=paper</c>. The user's own value wins over both.</summary>
internal sealed record PresetSetting(MethodSetting Short, string Paper)
{
    public static MethodSetting Preset { get; } =
        new("preset", "short", "Sizes and schedule: short takes minutes on a processor, paper takes hours or days.", ["short", "paper"]);

    public string Name => Short.Name;

    /// <summary>The setting as <c>armlet methods</c> lists it.</summary>
    public MethodSetting Listed => Short with { Meaning = $"{Short.Meaning} With preset=paper: {Paper}." };

    public static PresetSetting Number(string name, string value, string paper, string meaning, double least, double most) =>
        new(new(name, value, meaning) { Least = least, Most = most }, paper);

    public static bool IsPaper(FitContext context) => context.Choice(Preset) == "paper";

    public MethodSetting In(FitContext context) => IsPaper(context) ? Short with { Default = Paper } : Short;
}
