using System.CommandLine;
using Armlet.Clinic.Backups;
using Armlet.Clinic.Hosting;

namespace Armlet.Cli.Commands;

internal sealed class RestoreCommand : Command
{
    public RestoreCommand()
        : base("restore", "Check a backup and make a clinic from it, in an empty data folder.")
    {
        var backup = new Argument<string>("backup") { Description = "A folder that 'armlet backup' wrote." };
        Add(backup);
        var data = new DataFlags(this);
        SetAction(parsed => parsed.InvocationConfiguration.Output.WriteLine(
            Restore.RunAsync(parsed.GetRequiredValue(backup), ClinicOptions.Read(data.Folder(parsed), data.Postgres(parsed))).GetAwaiter()
                .GetResult()));
    }
}
