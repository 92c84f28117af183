using System.CommandLine;
using Armlet.Evaluation;
using Armlet.Learning;
using Armlet.Models;
using Armlet.Reports.Evaluation;
using Armlet.Studies;

namespace Armlet.Cli.Commands;

internal sealed class TrainCommand : Command
{
    private readonly Argument<string> _study = new("STUDY") { Description = "A table of recordings and their labels." };
    private readonly Option<string> _method = new("--method")
    {
        Description = "One of 'armlet methods'.",
        HelpName = "NAME",
        Required = true,
    };

    private readonly Option<string> _out = new("--out")
    {
        Description = "The model file to write, or - for standard output.",
        HelpName = "F.armlet",
        Required = true,
    };

    private readonly Option<string?> _description = new("--description")
    {
        Description = "Your own words for the model's card.",
        HelpName = "TEXT",
    };

    private readonly Option<CorrectedPeople> _factors = new("--correction-factors")
    {
        Description = "Whose correction factors for counts to store, at three more fits. [default: one, if the study has only one]",
        HelpName = "one|all|none",
    };

    private readonly SelectionFlag _where;
    private readonly FitFlags _fit;

    public TrainCommand()
        : base("train", "Fits a method to a labelled study, and writes a model file.")
    {
        Add(_study);
        Add(_method);
        Add(_out);
        (_where, _fit) = (new SelectionFlag(this), new FitFlags(this));
        Add(_description);
        Add(_factors);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var method = MethodRegistry.Get(parsed.GetRequiredValue(_method));
        var (changes, seed, quick) = _fit.Read(parsed, method);
        var settings = MethodSettings.For(method.Info, changes, quick);
        var study = Study.Read(parsed.GetRequiredValue(_study)).Where(_where.Read(parsed));
        var output = new FileOutput(parsed, _out, Inputs.Of(study));
        var (card, model) = ProgressDisplay.Run(parsed, show => CorrectedTraining.Train(
            method,
            study.Load(fraction => show("Reading", fraction)),
            new FitContext { Seed = seed, Settings = settings, Progress = fraction => show(method.Info.Name, fraction) },
            parsed.GetValue(_factors)));
        card = card with { Description = parsed.GetValue(_description) ?? "" };
        output.Write(stream => ModelFile.Save(stream, card, model));
        output.Messages.WriteLine($"{MethodText.Card(card)}\nWrote {output.Name}");
    }
}
