using Armlet.Models;
using Armlet.Models.Running;
using static System.FormattableString;

namespace Armlet.Analysis;

/// <summary>The detector's <see cref="DetectorError"/>, and a sentence that says it. Only a shipped one has the numbers.</summary>
internal sealed record DetectorErrorSummary(double? AffectedShare, double? Ratio, int? Patients, string Text)
{
    /// <summary>Null for files of counts, on which no detector runs.</summary>
    public static DetectorErrorSummary? Of(AnalysisSummary summary)
    {
        if (summary.Detector is not { } name)
            return null;
        if (DefaultDetector.FindRecorded(name) is not { } shipped)
        {
            return new(null, null, null,
                "Armlet does not know this detector's error: to measure it, evaluate it on labelled recordings of people like this one.");
        }

        bool hasBothArms = summary.Overall is { Left: not null, Right: not null };
        return Of(shipped.Error, hasBothArms, lacksAWrist: !hasBothArms && WristsRead.OtherWrist(shipped.Loaded.Model) is not null);
    }

    /// <param name="lacksAWrist">True where the detector read one wrist, and its error was measured with both.</param>
    public static DetectorErrorSummary Of(DetectorError error, bool hasBothArms, bool lacksAWrist)
    {
        string text = Invariant($"Checked against video of {error.Patients} people with stroke {error.Where}, this detector was off on ")
            + Invariant($"average by {60 * error.AffectedShare:0} minutes of the affected arm's use in each hour filmed")
            + (error.Overstates ? " (mostly too much)" : "")
            + (hasBothArms ? Invariant($", and by {error.Ratio:0.00} in the ratio") : "")
            + (lacksAWrist ? "; it read both wrists there, and may err more with one." : ".");
        return new(error.AffectedShare, error.Ratio, error.Patients, text);
    }
}
