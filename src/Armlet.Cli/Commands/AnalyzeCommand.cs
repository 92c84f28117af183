using System.CommandLine;

namespace Armlet.Cli.Commands;

internal sealed class AnalyzeCommand : Command
{
    public AnalyzeCommand()
        : base("analyze", "Tell how much each arm was used, day by day, from the recordings of one or both wrists.")
    {
        var output = new Option<string>("--out")
        {
            Description = "The folder for the report and the tables.",
            HelpName = "folder",
            Required = true,
        };
        Add(output);
        Aliases.Add("analyse");
        var flags = new WristFlags(this);
        SetAction(parsed => AnalysisRun.Execute(parsed, flags.Read(parsed), parsed.GetRequiredValue(output)));
    }
}
