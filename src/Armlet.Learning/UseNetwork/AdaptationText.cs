using Armlet.Recordings;
using static System.FormattableString;

namespace Armlet.Learning.UseNetwork;

/// <summary>Tells the check of an adaptation in plain words.</summary>
internal static class AdaptationText
{
    public static IReadOnlyList<string> Of(AdaptationCheck check, bool isSimulated)
    {
        List<string> sentences = isSimulated ? ["These recordings are simulated, so the detector is not for use on real people."] : [];
        if (check.Arms.Count > 0)
        {
            string units = check.ByPeople ? "people" : check.Units == 1 ? "stretch" : "stretches";
            sentences.Add(
                $"The check used {Length(check.CheckedS)} of labelled arm time from {check.Units} {units}, "
                + "each decided by a fit that had not seen its labels.");
        }

        if (check.SuggestedS > 0)
        {
            sentences.Add(
                $"Accepted suggestions ({Length(check.SuggestedS)}) were learnt from but not checked on: they would favour the detector "
                + "that made them.");
        }

        foreach (var arms in check.Arms.OrderBy(arm => !arm.IsAffected).GroupBy(arm => NameOf(arm, check)))
            sentences.AddRange(OnArms(arms.Key, [.. arms]));
        if (check is { YoudenBefore: { } before, YoudenAfter: { } after })
            sentences.Add(Invariant($"The Youden index, where 0 is chance and 1 is perfect, went from {before:0.00} to {after:0.00}."));
        if (check.Recommendation == Recommendation.Personal)
            sentences.Add("This holds for tasks like those that were labelled. On others it may do worse than the general detector.");
        return [.. sentences, Advice(check)];
    }

    public static string Advice(AdaptationCheck check) => check.Recommendation switch
    {
        Recommendation.Personal => "Use the personal detector: it agreed better with the labels than the general one.",
        Recommendation.NoBetter => "Keep the general detector: the personal one was not clearly better.",
        Recommendation.WorseForAffectedArm => "Keep the general detector: the personal one was worse for the affected arm.",
        _ => "Keep the general detector: too little was labelled to tell whether the personal one is better. Label at least two minutes "
            + Invariant($"without suggestions, with {AdaptationCheck.LeastClassS:0} s or more each of use and of other time."),
    };

    private static string NameOf(ArmCheck arm, AdaptationCheck check)
    {
        if (check.Arms.All(other => other.Participant == arm.Participant))
            return $"the {Sides.OfSite(arm.Site)?.Name() ?? "labelled"} arm{(arm.IsAffected ? " (affected)" : "")}";
        return arm.IsAffected ? "the affected arms" : check.Arms.Any(other => other.IsAffected) ? "the other arms" : "all arms";
    }

    private static IEnumerable<string> OnArms(string name, List<ArmCheck> arms)
    {
        string Mean(Func<ArmCheck, double?> share) => Invariant($"{100 * arms.Average(share):0} %");
        yield return $"For {name}, the labels show use in {Mean(arm => arm.Before.LabelledShare)} of the time. The general detector said "
            + $"{Mean(arm => arm.Before.CalledShare)}, and the personal one {Mean(arm => arm.After.CalledShare)}.";
        if (arms.Any(arm => arm.Before.Sensitivity is not null))
            yield return $"Of the use, they found {Mean(arm => arm.Before.Sensitivity)} and {Mean(arm => arm.After.Sensitivity)}.";
        if (arms.Any(arm => arm.Before.FalseUse is not null))
            yield return $"Of the other time, they took {Mean(arm => arm.Before.FalseUse)} and {Mean(arm => arm.After.FalseUse)} for use.";
    }

    private static string Length(double seconds) =>
        seconds < 120 ? Invariant($"{seconds:0.#} s") : Invariant($"{seconds / 60:0.#} minutes");
}
