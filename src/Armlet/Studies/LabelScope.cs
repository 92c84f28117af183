namespace Armlet.Studies;

/// <summary>What labels, and a model's predictions, describe.</summary>
internal enum LabelScope
{
    Arm,
    WholePerson,
}

internal static class LabelScopes
{
    public static string InWords(this LabelScope scope) => scope == LabelScope.Arm ? "one arm" : "the whole person";
}
