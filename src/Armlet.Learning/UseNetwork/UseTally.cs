using Armlet.Evaluation.Metrics;
using Armlet.Studies;

namespace Armlet.Learning.UseNetwork;

/// <summary>An arm's labelled seconds of each class, and those of each that a detector called functional.</summary>
internal readonly record struct UseTally(double UseS, double FoundS, double IdleS, double MistakenS)
{
    /// <summary>A share of less time than this is mostly chance.</summary>
    private const double LeastClassS = 3;

    public double TotalS => UseS + IdleS;

    public double? Sensitivity => UseS >= LeastClassS ? FoundS / UseS : null;

    public double? FalseUse => IdleS >= LeastClassS ? MistakenS / IdleS : null;

    public double LabelledShare => UseS / TotalS;

    public double CalledShare => (FoundS + MistakenS) / TotalS;

    public static UseTally Of(Observation arm, IReadOnlyList<Prediction> predictions) => Sum(
        from span in new Outcome(arm, predictions).Spans()
        let calledS = span.Predicted == ClassSet.Functional ? span.DurationS : 0
        select span.Truth.Label == ClassSet.Functional ? new UseTally(span.DurationS, calledS, 0, 0) : new(0, 0, span.DurationS, calledS));

    public static UseTally Sum(IEnumerable<UseTally> tallies) => tallies.Aggregate(default(UseTally), (sum, one) =>
        new(sum.UseS + one.UseS, sum.FoundS + one.FoundS, sum.IdleS + one.IdleS, sum.MistakenS + one.MistakenS));

    /// <summary>
    /// From the means over arms, so that nothing is gained by merely learning which arm is used more. An arm that was never in use
    /// still counts for what it shows.
    /// </summary>
    public static double? Youden(IReadOnlyCollection<UseTally> arms) =>
        arms.Average(arm => arm.Sensitivity) - arms.Average(arm => arm.FalseUse);
}
