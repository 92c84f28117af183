using System.CommandLine;
using Armlet.Analysis;
using Armlet.Learning;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Simulation;
using NodaTime;

namespace Armlet.Cli.Commands;

internal sealed class DemoCommand : Command
{
    public DemoCommand()
        : base("demo", "Simulate three days of a person with a weak left arm, write both wrists' files, and analyse them.")
    {
        var output = new Option<string>("--out")
        {
            Description = "The folder to write to.",
            HelpName = "folder",
            DefaultValueFactory = _ => "armlet-demo",
        };
        var seed = new Option<int>("--seed") { Description = "Another seed gives another simulated person.", DefaultValueFactory = _ => 1 };
        Add(output);
        Add(seed);
        SetAction(parsed =>
        {
            string folder = parsed.GetRequiredValue(output);
            var patient = new SimulatedPatientOptions { Seed = parsed.GetValue(seed) };
            var files = SimulatedPatient.Write(folder, patient);
            parsed.InvocationConfiguration.Output.WriteLine($"Simulated recordings: {files.Left.Path} and {files.Right.Path}");
            var request = new AnalysisRequest
            {
                Wrists = [WristSource.OfFiles(Side.Left, [files.Left.Path]), WristSource.OfFiles(Side.Right, [files.Right.Path])],
                Affected = patient.Affected,
                Clock = new ClockSettings(DateTimeZoneProviders.Tzdb["Europe/London"]),
                Models = AnalysisModelResolver.Resolve([]),
            };
            AnalysisRun.Execute(parsed, request, folder);
        });
    }
}
