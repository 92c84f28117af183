using Armlet.Biomarkers;
using Armlet.Reports.Markup;

namespace Armlet.Reports.Biomarkers;

/// <summary>The headline results as lines for a terminal.</summary>
internal static class BiomarkerText
{
    public static string Of(BiomarkerResult result) => Lines(
    [
        .. result.Cohort.IsSimulated ? ["Simulated data: nothing here is a claim of accuracy."] : Array.Empty<string>(),
        .. result.Notes.Select(note => $"Note: {note}"),
        .. result.Targets.Select(
            fitted => $"{fitted.Target.Column}, in {fitted.GoalDirected.People} people left out in turn: {Accuracy(fitted)}"),
    ]);

    public static string Of(IReadOnlyList<ScoredSession> sessions)
    {
        var estimates = sessions.SelectMany(session => session.Estimates).ToList();
        return Lines(
        [
            $"Estimates made: {estimates.Count(estimate => estimate.Value is not null)} of {estimates.Count}",
            .. estimates.SelectMany(estimate => estimate.Warnings).CountBy(warning => warning)
                .Select(same => $"Warning on {same.Value} of them: {same.Key}"),
        ]);
    }

    private static string Accuracy(TargetResult fitted)
    {
        var (goalDirected, whole) = (fitted.GoalDirected, fitted.WholeRecording);
        if (fitted.Target.Groups is not null)
        {
            return $"balanced accuracy {Display.Number(goalDirected.Group.BalancedAccuracy)} "
                + $"(whole recordings {Display.Number(whole.Group.BalancedAccuracy)})";
        }

        string Error(double value) => Display.Number(value, FeatureWords.Decimals(goalDirected.ScoreByGuessing.MeanAbsoluteError));
        return $"mean absolute error {Error(goalDirected.Score.MeanAbsoluteError)} "
            + $"(whole recordings {Error(whole.Score.MeanAbsoluteError)}, "
            + $"guessing {Error(goalDirected.ScoreByGuessing.MeanAbsoluteError)}), "
            + $"explained variance {Display.Number(goalDirected.Score.ExplainedVariance)}";
    }

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + Environment.NewLine));
}
