using System.CommandLine;
using Armlet.Analysis;
using Armlet.Reports.ArmUse;

namespace Armlet.Cli;

/// <summary>Runs an analysis, writes its files and tells the user the answer.</summary>
internal static class AnalysisRun
{
    public static void Execute(ParseResult parsed, AnalysisRequest request, string folder)
    {
        var result = ProgressDisplay.Run(parsed, show => AnalysisPipeline.Run(request, done => show("Analysing", done)));
        AnalysisFiles.Write(result, folder);
        Warn(parsed, result.Summary.Warnings);

        var output = parsed.InvocationConfiguration.Output;
        output.WriteLine((result.Summary.Simulated ? "Simulated data. " : "") + new Headline(result).Sentence().Replace('\u00a0', ' '));
        output.WriteLine($"Report: {Path.Combine(folder, AnalysisFiles.Report)}");
    }

    public static void Warn(ParseResult parsed, IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            parsed.InvocationConfiguration.Error.WriteLine($"Warning: {warning}");
    }
}
