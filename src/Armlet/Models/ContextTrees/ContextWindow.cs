namespace Armlet.Models.ContextTrees;

/// <summary>One feature of every channel: its level or its spread over some steps.</summary>
/// <param name="Steps">1, 3, 9, 27 or 63.</param>
/// <param name="Shift">How many steps after the described step the window's middle lies.</param>
internal readonly record struct ContextWindow(int Steps, int Shift = 0, bool IsSpread = false)
{
    public int StepsBefore => (Steps / 2) - Shift;

    public int StepsAfter => (Steps / 2) + Shift;
}
