using System.CommandLine;
using System.CommandLine.Parsing;
using Armlet.Analysis;
using Armlet.Devices;
using Armlet.Files;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Cli;

/// <summary>The flags that name one person's recordings, with the settings of their analysis.</summary>
internal sealed class WristFlags
{
    private readonly Option<string[]> _left = Files(Side.Left), _right = Files(Side.Right);
    private readonly Option<string?> _forearmLeft = Forearm(Side.Left), _forearmRight = Forearm(Side.Right);
    private readonly Option<string?> _affected = new("--affected")
    {
        Description = "The weak arm.",
        HelpName = "left|right",
    };
    private readonly Option<string?> _dominant = new("--dominant")
    {
        Description = "For a healthy person, in place of --affected. Ratios are then the other arm over this one.",
        HelpName = "left|right",
    };
    private readonly Option<string[]> _swapSides = new("--swap-sides")
    {
        Description = "From this time on, or from 'start', each band was on the other wrist. Give it again if they were swapped back.",
        HelpName = "2026-01-31T09:00",
    };
    private readonly Option<string?> _start = new("--start")
    {
        Description = "The wall-clock time at time_s = 0, for files without a date.",
        HelpName = "2026-01-31T09:00",
    };
    private readonly Option<string?> _diary = new("--diary")
    {
        Description = "A wear diary (start, end, worn, side), which overrides detection.",
        HelpName = "file",
    };
    private readonly Option<string[]> _at = new("--at")
    {
        Description = "A further sensor that a model reads, such as sternum=chest.cwa. May be repeated.",
        HelpName = "SITE=file",
    };
    private readonly Option<string[]> _forearmAt = new("--forearm-at")
    {
        Description = "Such a sensor's axis that points down the arm, such as left-upper-arm=+x.",
        HelpName = "SITE=axis",
    };
    private readonly AnalysisFlags _analysis;
    private readonly ReadFlags _reading;

    /// <summary>Adds the flags to a command.</summary>
    public WristFlags(Command command)
    {
        foreach (var flag in new Option[] { _left, _right, _affected, _dominant })
            command.Add(flag);
        _analysis = new AnalysisFlags(command);
        foreach (var flag in new Option[] { _forearmLeft, _forearmRight, _diary, _swapSides, _start, _at, _forearmAt })
            command.Add(flag);
        _reading = new ReadFlags(command);
    }

    public AnalysisRequest Read(ParseResult parsed)
    {
        var options = _reading.Read(parsed);
        WristSource[] Source(Side side, Option<string[]> files, Option<string?> forearm) =>
            WristSource.IfAny(side, parsed.GetValue(files), ForearmAxis.ParseSetting(parsed.GetValue(forearm), forearm.Name), options);
        WristSource[] wrists = [.. Source(Side.Left, _left, _forearmLeft), .. Source(Side.Right, _right, _forearmRight)];
        Side? affected = SideOf(parsed, _affected), dominant = SideOf(parsed, _dominant);
        if ((affected ?? dominant) is null && wrists.Length == 2)
        {
            throw new InputException(
                "--affected", "the ratios need to know the weak arm", "Give left or right, or --dominant for a healthy person.");
        }

        var request = _analysis.Read(parsed);
        return request with
        {
            Wrists = wrists,
            OtherSensors = OtherSensors(parsed, options, request.Models),
            Affected = affected,
            Dominant = dominant,
            Swaps = SideSwaps.Parse(parsed.GetValue(_swapSides) ?? [], options.DateOrder, _swapSides.Name),
            Clock = request.Clock.WithStart(parsed.GetValue(_start), options.DateOrder, _start.Name),
            Diary = parsed.GetValue(_diary) is { } diary ? WearDiary.Read(diary, options.DateOrder) : null,
        };
    }

    public InputSet ReadInputs(ParseResult parsed) =>
        Inputs.OfRecordings(
            [.. parsed.GetValue(_left) ?? [], .. parsed.GetValue(_right) ?? [], .. BySite(parsed, _at).Select(at => at.Value)])
            .Add("diary", parsed.GetValue(_diary))
            .AddModels(_analysis.ModelNames(parsed));

    private static Side? SideOf(ParseResult parsed, Option<string?> flag) => parsed.GetValue(flag) is not { } text
        ? null
        : Sides.Parse(text) ?? throw new InputException(flag.Name, $"'{text}' is not a side", "Give left or right.");

    private static List<(string Site, string Value)> BySite(ParseResult parsed, Option<string[]> flag) =>
    [
        .. (parsed.GetValue(flag) ?? []).Select(text => text.Split('=', 2) is [{ Length: > 0 } site, { Length: > 0 } value]
            ? (StudyTable.NormaliseSite(site), value)
            : throw new InputException(flag.Name, $"'{text}' names no site", $"Write it as {flag.HelpName}.")),
    ];

    private SensorSource[] OtherSensors(ParseResult parsed, ReadOptions options, AnalysisModels models)
    {
        var files = BySite(parsed, _at).ToLookup(at => at.Site, at => at.Value);
        var axes = BySite(parsed, _forearmAt).ToLookup(at => at.Site, at => ForearmAxis.ParseSetting(at.Value, _forearmAt.Name));
        foreach (string site in files.Select(site => site.Key))
        {
            if (Sides.IsWrist(site))
                throw new InputException(_at.Name, $"the {site} has a flag of its own", "Give it with --left or --right.");
            if (!ModelTargets.IsRead(site, models))
            {
                throw new InputException(
                    _at.Name, $"no model reads a sensor at '{site}'", "Check the site, or give its model with --model.");
            }
        }

        if (axes.FirstOrDefault(site => !files.Contains(site.Key)) is { } lone)
            throw new InputException(_forearmAt.Name, $"there is no sensor at '{lone.Key}'", "Give its file with --at.");
        return [.. files.Select(site => SensorSource.OfFiles(site.Key, [.. site], options, axes[site.Key].LastOrDefault()))];
    }

    private static Option<string[]> Files(Side side) => new($"--{side.Name()}")
    {
        Description = $"The {side.Name()} wrist's recording, or its parts.",
        HelpName = "file",
        AllowMultipleArgumentsPerToken = true,
        Validators = { RefuseUnknownFlag },
    };

    /// <summary>A flag that takes several files would otherwise take a misspelt flag after it for one.</summary>
    private static void RefuseUnknownFlag(OptionResult files)
    {
        if (files.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } flag)
            files.AddError($"There is no option '{flag.Value}'.");
    }

    private static Option<string?> Forearm(Side side) => new($"--forearm-{side.Name()}")
    {
        Description = $"The {side.Name()} sensor's axis that points from elbow to hand. By default it is found from the recording.",
        HelpName = "+x|-x|+y|-y|+z|-z",
    };
}
