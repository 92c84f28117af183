namespace Armlet.Models.ContextTrees;

/// <summary>One feature of every channel: its level or its spread over some steps.</summary>
/// <param name="Steps">One of <see cref="ContextFeatures.Spans"/>.</param>
/// <param name="Shift">How many steps after the described step the window's middle lies.</param>
internal readonly record struct ContextWindow(int Steps, int Shift = 0, bool IsSpread = false)
{
    public int StepsBefore => (Steps / 2) - Shift;

    public int StepsAfter => (Steps / 2) + Shift;
}
