using Armlet.ArmUse;
using Armlet.Devices;
using Armlet.Messages;
using Armlet.Models;
using Armlet.Preparation;
using Armlet.Recordings;

namespace Armlet.Analysis;

/// <summary>What to analyse. Each setting means what the <c>armlet analyze</c> flag of its name means.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The left wrist's recording, or its parts. Either wrist may be left empty.</summary>
    public IReadOnlyList<string> Left { get; init; } = [];

    public IReadOnlyList<string> Right { get; init; } = [];

    /// <summary>
    /// Arrays of your own, in place of <see cref="Left"/>. Without a date, both wrists' times count from the same moment.
    /// </summary>
    public Samples? LeftSamples { get; init; }

    public Samples? RightSamples { get; init; }

    /// <summary>Without it or <see cref="Dominant"/>, ratios are left over right.</summary>
    public Side? Affected { get; init; }

    /// <summary>For a healthy person, whose ratios are then the other arm over this one.</summary>
    public Side? Dominant { get; init; }

    /// <summary>The times at which the bands changed wrists, such as <c>2026-03-04 07:30</c> or <c>start</c>.</summary>
    public IReadOnlyList<string> SwapSides { get; init; } = [];

    /// <summary>The time of day at which days are cut, such as <c>04:00</c>.</summary>
    public string? DayStart { get; init; }

    /// <summary>An IANA name, such as <c>Europe/London</c>.</summary>
    public string? Zone { get; init; }

    public string? SetupZone { get; init; }

    /// <summary>
    /// <c>default</c> for the newest shipped detector, a shipped one's lasting name such as <c>default-1</c>, <c>gmac</c>, <c>counts</c>,
    /// or the path of a <c>context-trees</c> model of functional use.
    /// </summary>
    public string Detector { get; init; } = DefaultDetector.Name;

    /// <summary>The sensor axis that points from elbow to hand, such as <c>+x</c>. By default it is found from the recording.</summary>
    public string? ForearmLeft { get; init; }

    public string? ForearmRight { get; init; }

    /// <summary>The part of each day that counts, such as <c>08:00-20:00</c>.</summary>
    public string? Window { get; init; }

    /// <summary>The path of a wear diary.</summary>
    public string? Diary { get; init; }

    public double? ValidHours { get; init; }
}

/// <summary>Tells how much each arm was used. It gives the same numbers as <c>armlet analyze</c>.</summary>
public static class ArmUseAnalysis
{
    /// <param name="progress">Is told the share done, from 0 to 1.</param>
    /// <exception cref="InputException">A file or setting cannot be used. The message says why, and what to do.</exception>
    public static AnalysisSummary Run(
        AnalysisOptions options, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        RunBySecond(options, progress, cancellation).Summary;

    /// <summary>The same, keeping the result of every second.</summary>
    public static UseBySecond RunBySecond(
        AnalysisOptions options, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        var request = new AnalysisRequest
        {
            Wrists =
            [
                .. Wrist(Side.Left, options.Left, options.LeftSamples, options.ForearmLeft),
                .. Wrist(Side.Right, options.Right, options.RightSamples, options.ForearmRight),
            ],
            Models = new AnalysisModels(LoadDetector(options.Detector), []),
            Affected = options.Affected,
            Dominant = options.Dominant,
            Swaps = SideSwaps.Parse(options.SwapSides ?? [], order: null, nameof(options.SwapSides)),
            DayStart = DailyWindow.ParseTime(options.DayStart, nameof(options.DayStart)),
            Clock = new ClockSettings(ClockSettings.ParseZone(options.Zone, nameof(options.Zone)),
                ClockSettings.ParseZone(options.SetupZone, nameof(options.SetupZone))),
            Window = DailyWindow.Parse(options.Window, nameof(options.Window)),
            Diary = options.Diary is null ? null : WearDiary.Read(options.Diary),
            ValidDayHours = AnalysisRequest.CheckValidDayHours(options.ValidHours, nameof(options.ValidHours)),
        };
        return new UseBySecond(AnalysisPipeline.Run(request, progress is null ? null : progress.Report, cancellation));
    }

    private static WristSource[] Wrist(Side side, IReadOnlyList<string> paths, Samples? samples, string? forearm)
    {
        var axis = ForearmAxis.ParseSetting(forearm, $"Forearm{side}");
        if (samples is null)
            return WristSource.IfAny(side, paths, axis);
        string name = $"{side}Samples";
        return paths is not { Count: > 0 }
            ? [new WristSource(side, () => ArrayBatches.Open(samples, name)) { Forearm = axis }]
            : throw new InputException(name, "this wrist is also given as a file", "Give one or the other.");
    }

    private static LoadedModel LoadDetector(string name) =>
        ModelResolver.BuiltIn.Resolve(name) is var model && AnalysisModels.IsDetector(model)
        ? model
        : throw new InputException(name, "this is no model of functional use", $"Use it with {Operation.Analyze}.");
}
