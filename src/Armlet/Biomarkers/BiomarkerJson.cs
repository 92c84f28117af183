using System.Text.Json;
using Armlet.Biomarkers.Features;
using Armlet.Biomarkers.Fitting;

namespace Armlet.Biomarkers;

/// <summary>The layouts of <c>metrics.json</c> and <c>scores.json</c>.</summary>
internal static class BiomarkerJson
{
    private const int Schema = 1;

    private static readonly JsonSerializerOptions s_options = new(JsonSerializerDefaults.Web) { WriteIndented = true, NewLine = "\n" };

    public static void WriteMetrics(Stream stream, BiomarkerResult result) => JsonSerializer.Serialize(
        stream,
        new
        {
            Schema,
            Simulated = result.Cohort.IsSimulated,
            Validation = "leave-one-person-out, with scaling and penalties chosen inside each fold",
            Group = result.Group is { } group ? Group(group) : null,
            Score = result.Score is { } score ? Score(score) : null,
            Warnings = result.Notes.Concat(result.Cohort.Warnings),
            Settings = result.Options,
            Provenance = Provenance(result.Cohort),
        },
        s_options);

    public static void WriteScores(Stream stream, Cohort cohort, IReadOnlyList<ScoredSession> sessions) => JsonSerializer.Serialize(
        stream,
        new
        {
            Schema,
            Simulated = cohort.IsSimulated,
            Sessions = sessions.Select(session => new { session.Entry.Participant, session.Entry.Session, session.Estimates }),
            cohort.Warnings,
            Provenance = Provenance(cohort),
        },
        s_options);

    private static object Provenance(Cohort cohort) =>
        new { ArmletVersion = Product.Version, cohort.Detector, cohort.Where, cohort.Inputs };

    private static object Group(TargetResult fitted)
    {
        static object Scope(Validation validation) => new
        {
            validation.Group.BalancedAccuracy,
            validation.Group.Sensitivity,
            validation.Group.Specificity,
            Model = Model(validation.Net),
        };
        return new
        {
            fitted.Target.Column,
            Reference = fitted.Target.Groups![0],
            Positive = fitted.Target.Groups[1],
            fitted.GoalDirected.People,
            Sessions = fitted.GoalDirected.HeldOut.Count,
            GoalDirected = Scope(fitted.GoalDirected),
            WholeRecording = Scope(fitted.WholeRecording),
            Guessing = new { BalancedAccuracy = GroupAccuracy.OfGuessing },
        };
    }

    private static object Score(TargetResult fitted)
    {
        static object Scope(Validation validation) => new
        {
            validation.Score.MeanAbsoluteError,
            validation.Score.ExplainedVariance,
            Interval = new { validation.Interval.HalfWidth, validation.Interval.Coverage },
            Model = Model(validation.Net),
        };
        return new
        {
            fitted.Target.Column,
            fitted.GoalDirected.People,
            Sessions = fitted.GoalDirected.HeldOut.Count,
            GoalDirected = Scope(fitted.GoalDirected),
            WholeRecording = Scope(fitted.WholeRecording),
            Guessing = fitted.GoalDirected.ScoreByGuessing,
        };
    }

    private static object Model(FittedNet net) => new
    {
        net.Penalty.Alpha,
        net.Penalty.L1Ratio,
        net.Intercept,
        Coefficients = MovementFeatures.Names.Zip(net.Coefficients).ToDictionary(),
    };
}
