using System.CommandLine;
using Armlet.Devices;

namespace Armlet.Cli.Commands;

internal sealed class InspectCommand : Command
{
    public InspectCommand()
        : base("inspect", "Tell what a recording holds: its format, samples, rate, start, sensors, gaps and faults.")
    {
        var files = new Argument<string[]>("file") { Description = "The recording, or its parts.", Arity = ArgumentArity.OneOrMore };
        var json = new Option<bool>("--json") { Description = "Write JSON." };
        Add(files);
        Add(json);
        var flags = new ReadFlags(this);
        SetAction(parsed =>
        {
            var found = Inspection.Of(parsed.GetRequiredValue(files), flags.Read(parsed));
            parsed.InvocationConfiguration.Output.WriteLine(parsed.GetValue(json)
                ? InspectionText.Json(found)
                : InspectionText.Plain(found));
        });
    }
}
