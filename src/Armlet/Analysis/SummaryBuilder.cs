using System.Globalization;
using Armlet.ArmUse;
using Armlet.Messages;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Signals;
using Armlet.Studies;

namespace Armlet.Analysis;

/// <summary>Sums epochs into days and a whole, and records what made them.</summary>
internal static class SummaryBuilder
{
    public static AnalysisSummary Build(
        AnalysisRequest request, UseEpochs epochs, IReadOnlyList<ActivityTrack> activities, IEnumerable<Finding> warnings,
        IReadOnlyList<InputRecord> inputs)
    {
        var timeline = epochs.Timeline;
        var overall = Task.Run(() => Measure(epochs, activities, ..));
        var days = Days(request, epochs, activities);
        var summary = new AnalysisSummary
        {
            Detector = AnalysisModels.ShortName(request.Models.Detector),
            Simulated = request.IsSimulated,
            Affected = request.Affected?.Name(),
            Dominant = request.Dominant?.Name(),
            Zone = timeline.Start is null ? null : timeline.Zone.Id,
            Start = timeline.TimeAt(0)?.ToDateTimeOffset(),
            End = timeline.TimeAt(timeline.Seconds)?.ToDateTimeOffset(),
            Overall = overall.GetAwaiter().GetResult(),
            Days = days,
            Provenance = new Provenance { Settings = Settings(request, timeline), Inputs = inputs },
        };
        Finding[] findings = [.. request.Warnings, .. Doubts(request, summary, timeline), .. warnings.Distinct()];
        return summary with { Findings = findings, Warnings = [.. findings.Select(finding => finding.Text)] };
    }

    /// <summary>As the epochs' timeline cuts them.</summary>
    public static DayMeasures[] Days(AnalysisRequest request, UseEpochs epochs, IReadOnlyList<ActivityTrack> activities)
    {
        var days = epochs.Timeline.Days();
        bool[] isValid = ValidDays.Find(epochs, request);
        return InParallel.Map(days.Count, i => new DayMeasures(Measure(epochs, activities, days[i].Seconds))
        {
            Day = i + 1,
            Date = days[i].Date?.ToDateOnly(),
            Valid = isValid[i],
        });
    }

    public static IReadOnlyList<InputRecord> Inputs(AnalysisRequest request)
    {
        static InputRecord OfFile(string role, HashedFile file) => new() { Role = role, Name = file.Name, Sha256 = file.Sha256 };
        return
        [
            .. request.Wrists.SelectMany(wrist => wrist.Paths.Select(path => OfFile(wrist.Side.Name(), HashedFile.Of(path)))),
            .. request.OtherSensors.SelectMany(other => other.Paths.Select(path => OfFile(other.Site, HashedFile.Of(path)))),
            .. request.Models.All.Select(model => new InputRecord { Role = model.Role, Name = model.Name, Sha256 = model.Sha256 }),
            .. request.Diary is { } diary ? [OfFile("diary", HashedFile.Of(diary.Path))] : Array.Empty<InputRecord>(),
        ];
    }

    /// <summary>Every setting that was given, by its flag's name.</summary>
    public static SortedDictionary<string, string> Settings(AnalysisRequest request, Timeline? timeline = null)
    {
        (string Name, string? Value)[] settings =
        [
            ("affected", request.Affected?.Name()),
            ("dominant", request.Dominant?.Name()),
            ("swap-sides", request.Swaps.Times.Count > 0 ? request.Swaps.ToString() : null),
            ("day-start", request.DayStart?.ToString("HH:mm", CultureInfo.InvariantCulture)),
            ("zone", request.Clock.Zone?.Id),
            ("setup-zone", request.Clock.SetupZone?.Id),
            ("start", request.Clock.Start is { } start ? new WrittenDate(start, request.Clock.StartOffset).ToString() : null),
            ("window", request.Window?.ToString()),
            ("valid-hours", request.LeastValidHours(timeline).ToString("0.###", CultureInfo.InvariantCulture)),
            .. request.Wrists.Select(wrist => ($"forearm-{wrist.Side.Name()}", wrist.Forearm?.ToString())),
            .. request.OtherSensors.Select(other => ($"forearm-at ({other.Site})", other.Forearm?.ToString())),
            .. request.Wrists.SelectMany(
                wrist => ReadSettings(wrist).Select(setting => ($"{setting.Name} ({wrist.Side.Name()})", setting.Value))),
        ];
        return new(settings.Where(setting => setting.Value is not null).ToDictionary(setting => setting.Name, setting => setting.Value!),
            StringComparer.Ordinal);
    }

    private static PeriodMeasures Measure(UseEpochs epochs, IReadOnlyList<ActivityTrack> activities, Range seconds) =>
        PeriodMeasuring.Measure(epochs, seconds) with { Activities = [.. activities.SelectMany(track => track.Measure(epochs, seconds))] };

    private static (string Name, string? Value)[] ReadSettings(WristSource wrist)
    {
        var options = wrist.ReadOptions;
        static string? Show(double? value) => value?.ToString(CultureInfo.InvariantCulture);
        return
        [
            ("rate", Show(options.RateHz)), ("g-per-unit", Show(options.GPerUnit)), ("dps-per-unit", Show(options.DpsPerUnit)),
            ("seconds-per-unit", Show(options.SecondsPerUnit)), ("date-order", options.DateOrder?.ToString()),
                ("utc", options.IsUtc?.ToString()),
            ("acc-gravity", options.HasGravity?.ToString()), ("columns", options.Columns), ("sensor", options.Sensor),
            ("recording-part", Show(options.Part)),
        ];
    }

    private static IEnumerable<Finding> Doubts(AnalysisRequest request, AnalysisSummary summary, Timeline timeline)
    {
        var overall = summary.Overall;
        if (overall.ValidHours == 0)
        {
            yield return FindingKind.NoValidTime.Of(
                "There is no valid time, when every sensor was worn and recording, so there are no measures of use.");
        }
        else if (overall.ValidHours < 0.5 * overall.RecordedHours
            && 24 * summary.Days.Count(day => day.Valid) < 0.5 * overall.RecordedHours)
        {
            yield return FindingKind.LittleValidTime.Of(
                $"Only {overall.ValidHours:0.0#} of the {overall.RecordedHours:0.0#} recorded hours are valid. "
                + $"The measures describe that time alone.");
        }

        if (overall.RecordedHours >= 22 && !summary.Days.Any(day => day.Valid))
        {
            yield return FindingKind.NoValidDay.Of(
                $"No day was worn from morning to evening with {request.LeastValidHours(timeline):0.#} valid hours, "
                + $"so there is no daily mean.",
                $"If the sensors are meant to be worn for only a part of each day, give {Setting.Window}.");
        }

        if (request.DayStart is null && !timeline.CutsNearMidnight)
        {
            yield return FindingKind.DayFromStart.Of(
                $"The sensors were worn for about one day, so that day is counted from {timeline.DayStart.PlusSeconds(30):HH:mm} "
                + $"and not from midnight.",
                $"Give {Setting.DayStart} to cut it elsewhere.");
        }

        if (request is { WeakerSide: null, Wrists.Count: 2 })
            yield return FindingKind.AffectedNotGiven.Of("No affected side was given, so ratios are left over right.");
        foreach (var model in request.Models.Activities.Prepend(request.Models.Detector).Where(model => model.Card.Simulated))
        {
            yield return FindingKind.ModelSimulated.Of($"The model {AnalysisModels.ShortName(model)} was trained on simulated data, "
                + $"so what it finds in a real person means little.");
        }
    }
}
