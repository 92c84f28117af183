using System.CommandLine;
using System.Diagnostics;
using Armlet.Clinic.Labelling.Exchange;
using Armlet.Clinic.Labelling.Standalone;
using Armlet.Devices;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Cli.Commands;

internal sealed class LabelCommand : Command
{
    private const string UsualName = "1";

    private readonly Argument<string?> _study = new("STUDY")
    {
        Description = "A table of recordings, with or without labels. It is never changed, unless this command wrote it.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for the label files and their study. For a STUDY, by default one beside it.",
        HelpName = "DIR",
    };

    private readonly Option<double> _from = new("--from")
    {
        Description = "The minute of a long recording at which the visit began. Three hours are shown.",
        HelpName = "MINUTES",
    };

    private readonly Option<int?> _port = new("--port") { Description = $"On loopback. [default: {LabelServer.UsualPort}, or a free one]" };
    private readonly Option<bool> _noOpen = new("--no-open") { Description = "Only print the page's address." };

    /// <summary>What a study would say in its columns, by flag.</summary>
    private readonly Dictionary<string, Option<string?>> _ofFiles = [];

    public LabelCommand()
        : base("label", "Opens a page for labelling a visit beside its video, and writes label files and a study.")
    {
        Add(_study);
        (string Name, string Values, string Meaning)[] ofFiles =
        [
            ("left", "file", "The left wrist's recording."),
            ("right", "file", "The right wrist's recording."),
            (StudyColumns.Affected, "left|right", "The weak arm."),
            (StudyColumns.Participant, "NAME", "A code for the person. [default: p1]"),
            (StudyColumns.Session, "NAME", $"A name for the visit. [default: {UsualName}]"),
            ("forearm_left", "AXIS", "The left sensor's axis from elbow to hand, such as +x. By default it is found."),
            ("forearm_right", "AXIS", "The same for the right sensor."),
            (StudyColumns.Zone, "ZONE", "Relates a file in UTC to one on a wall clock, such as Europe/Berlin."),
            .. ReadOptions.Settings,
        ];
        foreach (var (name, values, meaning) in ofFiles)
            Add(_ofFiles[name] = new Option<string?>("--" + name.Replace('_', '-')) { Description = meaning, HelpName = values });
        foreach (var flag in new Option[] { _out, _from, _port, _noOpen })
            Add(flag);
        SetAction(Run);
    }

    private static void OpenBrowser(Uri page)
    {
        try
        {
            Process.Start(new ProcessStartInfo(page.ToString()) { UseShellExecute = true })?.Dispose();
        }
        catch (System.ComponentModel.Win32Exception)
        {
            // There is no browser to start, and the address is printed.
        }
    }

    private void Run(ParseResult parsed)
    {
        if (parsed.GetValue(_from) is not (>= 0 and < 1e6 and var fromMinutes))
            throw new InputException(_from.Name, "this is not a minute of a recording", "Give a number from 0.");
        if (parsed.GetValue(_port) is < 0 or > ushort.MaxValue)
            throw new InputException(_port.Name, "there is no such port", "Give a number up to 65535.");

        var given = _ofFiles.Where(flag => parsed.GetValue(flag.Value) is not null)
            .ToDictionary(flag => flag.Key, flag => parsed.GetValue(flag.Value)!);
        string? folder = parsed.GetValue(_out) is null ? null : OutFlag.Folder(parsed, _out);
        var (study, target) = parsed.GetValue(_study) is { } path ? OfStudy(path, given, folder) : OfFiles(given, folder);
        var store = new StudyStore(study, target, fromMinutes);
        var output = parsed.InvocationConfiguration.Output;
        LabelServer.RunAsync(store, parsed.GetValue(_port), page =>
        {
            output.WriteLine($"Labels are saved as you go, and their study is {Path.Combine(target, LabelFolder.StudyName)}");
            output.WriteLine($"The labelling page is listening on {page}");
            output.WriteLine("Press Ctrl-C when you are done.");
            output.Flush();
            if (!parsed.GetValue(_noOpen) && !Console.IsOutputRedirected)
                OpenBrowser(page);
        }).GetAwaiter().GetResult();
    }

    private (Study Study, string Folder) OfStudy(string path, Dictionary<string, string> given, string? folder)
    {
        if (given.Keys.FirstOrDefault() is { } name)
            throw new InputException(_ofFiles[name].Name, "this is for recordings without a study", "Give either the study or the files.");
        var study = Study.Read(path);
        return (study, LabelFolder.For(path, folder));
    }

    private (Study Study, string Folder) OfFiles(Dictionary<string, string> given, string? folder)
    {
        Side[] sides = [.. Enum.GetValues<Side>().Where(side => given.ContainsKey(side.Name()))];
        if (sides.Length == 0)
            throw new InputException(Name, "there is nothing to label", "Give a study, or --left and --right.");
        if (folder is null)
            throw new InputException(_out.Name, "the labels need a folder", "Say where to write.");
        if (given.GetValueOrDefault(StudyColumns.Affected) is { } affected && Sides.Parse(affected) is null)
            throw new InputException(_ofFiles[StudyColumns.Affected].Name, $"'{affected}' is not a side", "Give left or right.");
        _ = ReadOptions.FromColumns(given);

        string NameOf(string column, string usual) =>
            Files.Names.Canonical(given.GetValueOrDefault(column)?.Trim() is { Length: > 0 } name ? name : usual);
        StudyRow RowOf(Side side)
        {
            string forearm = $"forearm_{side.Name()}";
            var cells = given.Where(cell => cell.Key is not ("left" or "right" or "forearm_left" or "forearm_right")).ToDictionary();
            cells[StudyColumns.Forearm] = $"{ForearmAxis.ParseSetting(given.GetValueOrDefault(forearm), _ofFiles[forearm].Name)}";
            return StudyLine.WristRow(
                NameOf(StudyColumns.Participant, "p1"), NameOf(StudyColumns.Session, UsualName), side, given[side.Name()], cells);
        }

        return (Study.Of(Path.Combine(folder, LabelFolder.StudyName), [.. sides.Select(RowOf)], []), folder);
    }
}
