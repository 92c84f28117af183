using System.CommandLine;
using Armlet.Learning.UseNetwork;
using Armlet.Models;
using Armlet.Reports.Evaluation;
using Armlet.Studies;

namespace Armlet.Cli.Commands;

internal sealed class AdaptCommand : Command
{
    private readonly Argument<string> _study = new("STUDY")
    {
        Description = "A table of recordings, with each arm's time labelled functional or non-functional.",
    };

    private readonly Option<string> _out = new("--out")
    {
        Description = "The model file to write, or - for standard output.",
        HelpName = "F.armlet",
        Required = true,
    };

    private readonly SelectionFlag _where;

    public AdaptCommand()
        : base("adapt", "Fits the default detector further to a person or a laboratory, and tells whether that made it better.")
    {
        Add(_study);
        Add(_out);
        _where = new SelectionFlag(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var study = Study.Read(parsed.GetRequiredValue(_study)).Where(_where.Read(parsed));
        var output = new FileOutput(parsed, _out, Inputs.Of(study));
        var adaptation = ProgressDisplay.Run(
            parsed, show => Adaptation.Of(study.Load(done => show("Reading", done)), done => show("Adapting", done)));
        output.Write(stream => ModelFile.Save(stream, adaptation.Card, adaptation.Model));
        foreach (string line in adaptation.Card.Notes.Select(note => $"Note: {note}").Concat(adaptation.Sentences))
            output.Messages.WriteLine(MethodText.Printable(line));
        output.Messages.WriteLine($"Wrote the personal detector to {output.Name}");
    }
}
