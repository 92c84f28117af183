using Armlet.ArmUse;
using Armlet.Devices;
using Armlet.Messages;
using Armlet.Models;
using Armlet.Models.Rules;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Analysis;

/// <summary>The analysis of files that hold only activity counts: the count-based measures that their epoch allows.</summary>
internal static class CountsAnalysis
{
    /// <summary>Choi et al. 2011, Med Sci Sports Exerc 43:357.</summary>
    private const int NonWearS = 90 * 60;

    public static bool Applies(AnalysisRequest request) => request.Wrists.Any(wrist => wrist.Paths.Any(CountsFile.IsCounts));

    public static AnalysisResult Run(AnalysisRequest request)
    {
        var files = Read(request);
        List<Finding> warnings = [.. Limitations(files)];
        RecordingHeader[] headers = [.. files.Select(file =>
            new RecordingHeader { Path = file.Path, Format = file.Format, NominalRateHz = 1 / file.EpochS, Origin = file.Origin })];
        var axis = SessionAxis.Of(headers, WearerClock.Resolve(headers, request.Clock, warnings));
        files.ForEach(file => Timeline.CheckGaps(file.Gaps, file.Path, "Export each part as a file of its own."));
        RecordedExtent[] extents = [.. files.Select(file => new RecordedExtent(file.Path, 0, file.DurationS))];
        WristChecks.CheckExtents(extents, axis);
        var clocks = axis.Clocks();
        var timeline = Synchronisation.Span(extents, clocks, axis);
        WristEpochs[] wrists = [.. files.Select((file, i) => Place(request.Wrists[i].Side, file, clocks[i], timeline))];
        if (wrists is [var left, var right] && left.Counts.Any(counts => counts != default)
            && left.Counts.AsSpan().SequenceEqual(right.Counts))
        {
            throw WristChecks.SameRecording(files[0].Path, files[1].Path);
        }

        MarkNonWear(wrists);
        var swapped = request.Swaps.Place(timeline, request.Diary, wrists.Length);
        foreach (var (first, end) in swapped)
        {
            Exchange(wrists[0].Counts.AsSpan(first..end), wrists[1].Counts.AsSpan(first..end));
            Exchange(wrists[0].States.AsSpan(first..end), wrists[1].States.AsSpan(first..end));
        }
        warnings.AddRange(SideSwaps.Told(swapped, timeline));
        request.Diary?.Apply(timeline, wrists.Select(wrist => (wrist.Side, wrist.States)), warnings);
        warnings.AddRange(files.SelectMany((file, i) => file.Warnings.Select(warning => warning.AtSite(wrists[i].Side.WristSite()))));
        var epochs = new UseEpochs(timeline, wrists, request.WeakerSide ?? Side.Left, request.Window);
        ValidTime.Require(epochs, request, files.ConvertAll(file => file.Path));
        epochs = ValidDays.Cut(epochs, request);
        warnings.InsertRange(0, SideChecks.Doubts(epochs, request, shareMovement: false));
        warnings.AddRange(files.SelectMany((file, i) =>
            WristChecks.SideDoubts(file.StatedSide, wrists[i].Side, swapped is [(0, _), ..])
                .Select(doubt => doubt.AtSite(wrists[i].Side.WristSite()))));
        WristSummary? Describe(Side side) =>
            epochs[side] is { } wrist ? WristDescriptions.Totals(wrist, files[Array.IndexOf(wrists, wrist)].Format) : null;
        var summary = SummaryBuilder.Build(
            request, epochs, [], warnings, [.. SummaryBuilder.Inputs(request).Where(input => input.Role != "detector")]);
        var gaps = files.SelectMany((file, i) => file.Gaps.Select(gap => (wrists[i].Side, clocks[i].ToTimeline(gap))));
        return new AnalysisResult(
            request, summary with { Detector = null, Left = Describe(Side.Left), Right = Describe(Side.Right) }, epochs, [.. gaps], null);
    }

    private static List<CountsRecording> Read(AnalysisRequest request)
    {
        string counts = request.Wrists.SelectMany(wrist => wrist.Paths).First(CountsFile.IsCounts);
        if (request.Wrists.Any(wrist => wrist.Paths.Count != 1))
        {
            throw new InputException(
                counts, "a wrist's counts cannot be joined from several files", "Export them as one file, or give the raw recordings.");
        }

        if (request.Wrists.FirstOrDefault(wrist => !CountsFile.IsCounts(wrist.Paths[0])) is { } raw)
        {
            // A file that cannot be read at all has its own message.
            raw.Open().Dispose();
            throw new InputException(
                counts, $"it holds only counts, while {raw.Paths[0]} holds raw samples", "Give both wrists in one form, raw if you can.");
        }

        if (request.Models.All.Any(model => model.Name != CountsRule.Name && DefaultDetector.Find(model.Name) is null))
            throw CountsFile.GivenAsRaw(counts);

        var files = request.Wrists.Select(wrist => CountsFile.Read(wrist.Paths[0], wrist.ReadOptions)).ToList();
        if (files.Find(file => file.EpochS < 1 || !double.IsInteger(file.EpochS)) is { } odd)
            throw new InputException(odd.Path, "its epochs are not whole seconds", "Export it again with epochs of 1 s.");
        return (files[0].EpochS, files[0].HasLowFrequencyExtension) == (files[^1].EpochS, files[^1].HasLowFrequencyExtension)
            ? files
            : throw new InputException(
                files[1].Path, $"its epoch length or filter differs from that of {files[0].Path}", "Export both with the same settings.");
    }

    private static IEnumerable<Finding> Limitations(List<CountsRecording> files)
    {
        yield return FindingKind.CountsOnly.Of(
            "The files hold only activity counts. Functional use, jerk, frequency and movement features need the raw recording (.gt3x).");
        if (files[0].EpochS > 1)
        {
            yield return FindingKind.CountsOnly.Of(
                $"The epochs last {files[0].EpochS} s. Hours of use, the use ratio and magnitudes are defined only on epochs of 1 s.");
        }

        if (files[0].HasLowFrequencyExtension)
        {
            yield return FindingKind.CountsNotStandard.Of(
                "The counts were made with the low-frequency extension, which gives more counts than published referents rest on.");
        }
        if (files.Count == 2)
            yield return FindingKind.ClocksNotCompared.Of("Counts are too coarse to compare the two clocks, so they were taken to agree.");
        if (files[0].DurationS >= NonWearS)
        {
            yield return FindingKind.WearFromCounts.Of(
                "Non-wear is 90 minutes without a count on any wrist, which deep sleep can pass for.",
                $"Give {Setting.Diary} to settle this.");
        }
    }

    private static WristEpochs Place(Side side, CountsRecording file, ClockMap clock, Timeline timeline)
    {
        var states = WearStates.Recorded(file.Runs.Select(run => (run.StartS, file.EndS(run))), clock, timeline.Seconds);
        var counts = new AxisCounts[timeline.Seconds];
        foreach (var run in file.Runs)
        {
            for (int i = 0; i < run.Length; i++)
            {
                counts[Math.Min(timeline.Clamp(clock.ToTimeline(run.StartS + (i * file.EpochS))), counts.Length - 1)] += new AxisCounts(
                    run.X[i], run.Y[i], run.Z[i]);
            }
        }

        return new WristEpochs(side, states, counts) { EpochS = (int)file.EpochS };
    }

    private static void Exchange<T>(Span<T> one, Span<T> other)
    {
        T[] kept = [.. one];
        other.CopyTo(one);
        kept.CopyTo(other);
    }

    private static void MarkNonWear(WristEpochs[] wrists)
    {
        var silences = Stretches.Where(
            0, wrists[0].Counts.Length, second => wrists[0].Counts[second] == default && wrists[^1].Counts[second] == default);
        foreach (var (first, end) in silences.Where(silence => silence.End - silence.First >= NonWearS + wrists[0].EpochS - 1))
        {
            // The silence begins within the last epoch that has counts.
            foreach (var wrist in wrists)
                wrist.States.Mark(first == 0 ? 0 : first + wrist.EpochS - 1, end, WearState.Worn, WearState.NonWear);
        }
    }
}
