using System.Globalization;
using Armlet.Analysis;
using Armlet.Messages;
using Armlet.Models;
using Armlet.Models.Running;
using Armlet.Recordings;
using Armlet.Reports.Markup;

namespace Armlet.Reports.ArmUse;

/// <summary>How far the numbers can be trusted: what was inferred, what was lost, and what made the result.</summary>
internal static class QualitySection
{
    private const int MostGapsShown = 20;

    public static Html Of(AnalysisResult result, IReadOnlyList<ArmStyle> arms) => Html.Of($"""
        <section id="quality"><h2>Data quality</h2>
        {Page.List(result.Summary.Warnings)}{Inferred(result)}
        {Sensors(result.Summary, arms)}{Clocks(result.Summary)}{Gaps(result)}{Origin(result.Summary)}</section>
        """);

    /// <summary>Wear is always inferred, so a recording without a warning is not one without an assumption.</summary>
    private static Html Inferred(AnalysisResult result)
    {
        var summary = result.Summary;
        WristSummary[] wrists = [.. new[] { summary.Left, summary.Right }.OfType<WristSummary>()];
        string wear = "when each sensor was worn" + (result.Request.Diary is null ? "" : ", where the diary does not say");
        string forearm = wrists.Any(wrist => wrist.ForearmSource is "found" or "assumed") ? ", and which way round it sat" : "";
        double leftOutHours = summary.Overall.RecordedHours - summary.Overall.ValidHours;
        return Page.Paragraph(
            (summary.Warnings.Count == 0 ? "No check raised a doubt. " : "")
            + $"Armlet worked out from the recording {wear}{forearm}. It took each file to be from the wrist that it was given for"
            + (summary.Findings.Any(finding => finding.Code == FindingKind.SidesSwapped.Code) ? ", but for the swap. " : ". ")
            + (leftOutHours > 0 ? $"Of the recorded time, {Display.Duration(leftOutHours)} is left out." : "All recorded time counts."));
    }

    private static Html Sensors(AnalysisSummary summary, IReadOnlyList<ArmStyle> arms)
    {
        IEnumerable<string> Row(string name, Func<WristSummary, string> cell) =>
            [name, .. arms.Select(arm => summary.Wrist(arm.Side) is { } wrist ? cell(wrist) : "")];
        static string Calibration(CalibrationSummary calibration) => calibration.Applied
            ? $"{Display.Number(calibration.ErrorBeforeMg, 1)} mg, corrected to {Display.WithUnit(calibration.ErrorAfterMg, 1, "mg")}"
            : calibration.ErrorBeforeMg is null ? "unknown" : $"{Display.WithUnit(calibration.ErrorBeforeMg, 1, "mg")}, not corrected";
        return Page.Table(
            "The sensors",
            ["Check", .. arms.Select(arm => arm.Name)],
            [
                Row("File format", wrist => wrist.Format),
                Row("Sample rate, measured (set)", wrist => wrist.NominalRateHz is null
                    ? Display.Missing : $"{Display.WithUnit(wrist.MeasuredRateHz, 2, "Hz")} ({Display.Number(wrist.NominalRateHz, 1)})"),
                Row("Recorded", wrist => Display.Duration(wrist.RecordedHours)),
                Row("Not worn", wrist => Display.Duration(wrist.NonWearHours)),
                Row("Missing in gaps", wrist => Display.Duration(wrist.MissingHours)),
                Row("Beyond the sensor's range",
                    wrist => wrist.ClippedHours is null ? "range not stated" : Display.Duration(wrist.ClippedHours)),
                Row("Calibration error at rest", wrist => Calibration(wrist.Calibration)),
                Row("Axis from elbow to hand",
                    wrist => wrist.Forearm is null ? Display.Missing : $"{wrist.Forearm} ({wrist.ForearmSource})"),
            ]);
    }

    private static Html Clocks(AnalysisSummary summary)
    {
        if (summary.Alignment.OffsetS is not { } offsetS)
            return Html.Empty;

        string drift = summary.Alignment.DriftSPerDay is { } perDay
            ? $" and {(perDay < 0 ? "lost" : "gained")} {Display.WithUnit(Math.Abs(perDay), 2, "s")} a day"
            : "";
        return Page.Paragraph(
            $"The right sensor's clock started {Display.WithUnit(Math.Abs(offsetS), 2, "s")} "
            + $"{(offsetS < 0 ? "behind" : "ahead of")} the left's{drift}, "
            + $"going by {Display.Number(summary.Alignment.Stretches, 0)} stretches of shared movement. This was corrected.");
    }

    private static Html Gaps(AnalysisResult result)
    {
        if (result.Gaps.Count == 0)
            return Html.Empty;

        var timeline = result.Epochs.Timeline;
        var rows = result.Gaps.OrderByDescending(lost => lost.Gap.EndS - lost.Gap.StartS).Take(MostGapsShown)
            .OrderBy(lost => lost.Gap.StartS).Select(lost => new[]
        {
            timeline.TimeAt(lost.Gap.StartS)?.ToString("ddd d MMM HH:mm:ss", CultureInfo.InvariantCulture)
                ?? Display.WithUnit(timeline.StartS + lost.Gap.StartS, 1, "s"),
            lost.Side.Name(),
            lost.Gap.EndS - lost.Gap.StartS is var lengthS && lengthS < 60
                ? Display.WithUnit(lengthS, 1, "s")
                : Display.Duration(lengthS / 3600),
            lost.Gap.Cause switch
            {
                GapCause.Damaged => "damaged data",
                GapCause.NotRecording => "not recording",
                GapCause.Impossible => "impossible values",
                _ => "no samples",
            },
        });
        string caption = result.Gaps.Count > MostGapsShown
            ? $"Lost data: the longest {MostGapsShown} of {Display.Number(result.Gaps.Count, 0)} gaps"
            : "Lost data";
        return Page.Table(caption, ["From", "Wrist", "Length", "Cause"], rows);
    }

    private static Html Origin(AnalysisSummary summary)
    {
        string detector = summary.Detector switch
        {
            var name when DefaultDetector.Find(name) is not null =>
                $"Functional use was found by Armlet's detector {name}. Few of the people it learnt from had had a stroke, and it errs "
                + "more on affected arms: trust a change within one person more than the exact hours. ",
            null => "",
            var name => $"Functional use was found by {name}. ",
        };
        string wrists = summary.WristsRead switch
        {
            WristsRead.Both => "It read both wrists to decide for each arm. ",
            WristsRead.Mixed => "It read both wrists in all valid time. While one was off or not recording, it read the other alone: "
                + $"the left for {Display.Duration(summary.Left?.ReadAloneHours)}, "
                + $"and the right for {Display.Duration(summary.Right?.ReadAloneHours)}. ",
            WristsRead.One when summary.Overall is { Left: not null, Right: not null } => "It read one wrist for each arm, its own. ",
            WristsRead.One => "It read one wrist, the only one recorded. ",
            _ => "",
        };
        var settings = summary.Provenance.Settings.Select(setting => $"{setting.Key} {setting.Value}");
        var inputs = summary.Provenance.Inputs.Select(
            input => $"{input.Role}: {input.Name}{(input.Sha256 is { } hash ? $" (SHA-256 {hash[..16]}…)" : "")}");
        return Html.Of($"<h3>How this was made</h3><p>{detector}{wrists}Settings: {string.Join("; ", settings)}.</p>{Page.List(inputs)}");
    }
}
