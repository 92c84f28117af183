using System.CommandLine;
using Armlet.Models;

namespace Armlet.Cli;

/// <summary>The flags of every command that fits a method.</summary>
internal sealed class FitFlags
{
    private readonly Option<string[]> _set = new("--set")
    {
        Description = "Changes a setting; 'armlet methods NAME' lists them. May be repeated.",
        HelpName = "NAME=VALUE",
    };

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "The same seed gives the same result.",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<bool> _quick = new("--quick") { Description = "Fits a small model in seconds, to try things out." };

    /// <summary>Adds the flags to a command.</summary>
    public FitFlags(Command command)
    {
        command.Add(_set);
        command.Add(_seed);
        command.Add(_quick);
    }

    public (IReadOnlyDictionary<string, string> Settings, int Seed, bool Quick) Read(
        ParseResult parsed, params IEnumerable<IMethod> methods)
    {
        var settings = MethodSettings.Parse(parsed.GetValue(_set) ?? [], [.. methods.Select(method => method.Info)]);
        return (settings, parsed.GetValue(_seed), parsed.GetValue(_quick));
    }
}
