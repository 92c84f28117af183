using Armlet;
using Armlet.Analysis;
using Armlet.Recordings;

try
{
    var summary = ArmUseAnalysis.Run(new AnalysisOptions
    {
        Left = [args[0]],
        Right = [args[1]],
        Affected = Side.Left,
        Zone = "Europe/London",
    });

    foreach (var day in summary.Days)
        Console.WriteLine($"{day.Date:O}: {day.Left?.FunctionalHours:F1} h of use in {day.ValidHours:F1} h, ratio {day.FunctionalUseRatio:F2}");
    foreach (string warning in summary.Warnings)
        Console.WriteLine($"Warning: {warning}");
    return 0;
}
catch (InputException error)
{
    // The message names the file, the cause and the remedy.
    Console.Error.WriteLine(error.Message);
    return 2;
}
