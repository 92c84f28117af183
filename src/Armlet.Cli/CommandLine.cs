using System.CommandLine;
using Armlet.Cli.Commands;
using Armlet.Files;

namespace Armlet.Cli;

/// <summary>The <c>armlet</c> command, and the one place where errors become messages and an exit status.</summary>
internal static class CommandLine
{
    public const int Failure = 1;
    public const int UnusableInput = 2;

    public static int Run(string[] arguments, TextWriter output, TextWriter error)
    {
        try
        {
            return Invoke(arguments, output, error);
        }
        catch (Exception exception)
        {
            return Explain(exception, error);
        }
    }

    /// <returns>The exit status.</returns>
    public static int Explain(Exception exception, TextWriter error)
    {
        if (MemoryShortage.Caused(exception))
        {
            error.WriteLine("armlet: " + MemoryShortage.Message);
            return Failure;
        }

        var first = exception is AggregateException several ? several.Flatten().InnerExceptions[0] : exception;
        if (first is ClosedPipeException)
            return 0;

        error.WriteLine(first is InputException or IOException or UnauthorizedAccessException
            ? $"armlet: {first.Message}"
            : $"armlet: this is a fault in Armlet {Product.Version}; please report it with the text below.\n{first}");
        return first is InputException ? UnusableInput : Failure;
    }

    private static int Invoke(string[] arguments, TextWriter output, TextWriter error)
    {
        var root = new Command(
            "armlet", $"Tells from wrist sensors how much each arm is really used, for what, and how well.\n{Product.Disclaimer}")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            new DemoCommand(), new AnalyzeCommand(), new BatchCommand(),
            new InspectCommand(), new ConvertCommand(), new CountsCommand(),
            new MethodsCommand(), new TrainCommand(), new AdaptCommand(), new PredictCommand(), new EvaluateCommand(),
            new LabelCommand(), new ExerciseCommand(), new BiomarkersCommand(), new RemindersCommand(),
            new ServeCommand(), new StreamCommand(), new BackupCommand(), new RestoreCommand(),
            new SimulateCommand(), new RefitDefaultCommand(),
        };

        // A name that is typed finds the file that a Mac stored, whose accents are in another Unicode form.
        arguments = Array.ConvertAll(arguments, FileNames.OnDisk);

        // Without a replacer, a file name that begins with @ is not taken for a file of arguments.
        var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration
        {
            ResponseFileTokenReplacer = null,
        });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            string command = parsed.CommandResult.Command == root ? "armlet" : $"armlet {parsed.CommandResult.Command.Name}";
            error.WriteLine($"armlet: {string.Join(' ', parsed.Errors.Select(problem => problem.Message))} See '{command} --help'.");
            return UnusableInput;
        }

        bool hasStudy = parsed.CommandResult.Command is AdaptCommand or LabelCommand
            or BatchCommand or TrainCommand or PredictCommand or EvaluateCommand or BiomarkersCommand or RefitDefaultCommand;
        var streams = new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false };
        return new FlagWording(hasStudy).Apply(() => parsed.Invoke(streams));
    }
}
