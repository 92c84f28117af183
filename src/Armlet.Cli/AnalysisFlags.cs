using System.CommandLine;
using Armlet.Analysis;
using Armlet.ArmUse;
using Armlet.Learning;
using Armlet.Preparation;

namespace Armlet.Cli;

/// <summary>The settings of an analysis that do not belong to one pair of files.</summary>
internal sealed class AnalysisFlags
{
    private readonly Option<string?> _zone = new("--zone")
    {
        Description = "The IANA zone where the sensors were worn, such as Europe/London. Days are cut in it.",
        HelpName = "zone",
    };

    private readonly Option<string?> _setupZone = new("--setup-zone")
    {
        Description = "The zone of the computer that set the sensors' clocks, if it was another.",
        HelpName = "zone",
    };

    private readonly Option<string[]> _models = new("--model")
    {
        Description = "The detector of use (default, a lasting name such as default-1, gmac, counts or a model file), "
            + "or a model of reaches, primitives, tasks or a score. May be repeated.",
    };

    private readonly Option<string?> _window = new("--window")
    {
        Description = "Count only this part of each day.",
        HelpName = "08:00-20:00",
    };

    private readonly Option<double?> _validHours = new("--valid-hours")
    {
        Description = "The valid hours that make a valid day. [default: 10 between 07:00 and 22:00, or two thirds of the window]",
        HelpName = "hours",
    };

    private readonly Option<string?> _dayStart = new("--day-start")
    {
        Description = "The time at which days are cut. [default: midnight, or the start of a recording of about 24 hours]",
        HelpName = "04:00",
    };

    /// <summary>Adds the flags to a command.</summary>
    public AnalysisFlags(Command command)
    {
        foreach (var flag in new Option[] { _zone, _setupZone, _models, _window, _validHours, _dayStart })
            command.Add(flag);
    }

    public string[] ModelNames(ParseResult parsed) => parsed.GetValue(_models) ?? [];

    /// <summary>A request without wrists.</summary>
    public AnalysisRequest Read(ParseResult parsed) => new()
    {
        Wrists = [],
        Clock = new ClockSettings(ClockSettings.ParseZone(parsed.GetValue(_zone), "--zone"),
            ClockSettings.ParseZone(parsed.GetValue(_setupZone), "--setup-zone")),
        Window = DailyWindow.Parse(parsed.GetValue(_window), "--window"),
        DayStart = DailyWindow.ParseTime(parsed.GetValue(_dayStart), "--day-start"),
        ValidDayHours = AnalysisRequest.CheckValidDayHours(parsed.GetValue(_validHours), "--valid-hours"),
        Models = MethodRegistry.Models.ResolveAll(ModelNames(parsed)),
    };
}
