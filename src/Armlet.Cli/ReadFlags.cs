using System.CommandLine;
using Armlet.Devices;

namespace Armlet.Cli;

/// <summary>The flags that say what a recording leaves open, the same on every command that reads one.</summary>
internal sealed class ReadFlags
{
    private readonly Dictionary<string, Option<string?>> _flags = [];

    /// <summary>Adds the flags to a command.</summary>
    public ReadFlags(Command command)
    {
        foreach (var (column, values, meaning) in ReadOptions.Settings)
            command.Add(_flags[column] = new Option<string?>("--" + column.Replace('_', '-')) { Description = meaning, HelpName = values });
    }

    public ReadOptions Read(ParseResult parsed) =>
        ReadOptions.FromColumns(_flags.ToDictionary(flag => flag.Key, flag => parsed.GetValue(flag.Value) ?? ""));
}
