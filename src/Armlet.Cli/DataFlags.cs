using System.CommandLine;

namespace Armlet.Cli;

/// <summary>
/// The flags that say where a clinic keeps its data. No server type is named here, so other commands never load the server.
/// </summary>
internal sealed class DataFlags
{
    public const string UsualFolder = "armlet-clinic";

    private readonly Option<string?> _data =
        new("--data") { Description = $"The clinic's data folder. [default: {UsualFolder}]", HelpName = "folder" };

    private readonly Option<string?> _postgres = new("--postgres")
    {
        Description = "Use PostgreSQL instead of SQLite. Put a string that holds a password in ARMLET_POSTGRES instead.",
        HelpName = "connection string",
    };

    /// <summary>Adds the flags to a command.</summary>
    public DataFlags(Command command)
    {
        command.Add(_data);
        command.Add(_postgres);
    }

    public string Folder(ParseResult parsed, string usual = UsualFolder) =>
        parsed.GetValue(_data) is { Length: > 0 } folder ? folder : usual;

    public (string Name, string? Value) Postgres(ParseResult parsed) => ("Postgres", parsed.GetValue(_postgres));
}
