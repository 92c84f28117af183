namespace Armlet.Studies;

/// <summary>What labels, and a model's predictions, describe.</summary>
internal enum LabelScope
{
    Arm,
    WholePerson,
}
