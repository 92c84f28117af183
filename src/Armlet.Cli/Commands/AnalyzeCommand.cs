using System.CommandLine;
using Armlet.Reports.ArmUse;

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
        var participant = new Option<string?>("--participant")
        {
            Description = "Whose correction factors to apply, where a --model holds those of several people.",
            HelpName = "name",
        };
        Add(output);
        Add(participant);
        Aliases.Add("analyse");
        var flags = new WristFlags(this);
        SetAction(parsed =>
        {
            var request = flags.Read(parsed) with { Participant = parsed.GetValue(participant) };
            string path = OutFlag.Folder(parsed, output);
            var folder = AnalysisFiles.Folder(path, flags.ReadInputs(parsed));
            folder.Check(AnalysisFiles.ExpectedOf(request));
            var result = AnalysisRun.Execute(parsed, request);
            folder.Write(files => AnalysisFiles.Write(result, files));
            AnalysisRun.Tell(parsed, result, path);
        });
    }
}
