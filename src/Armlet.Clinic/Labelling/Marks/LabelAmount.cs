namespace Armlet.Clinic.Labelling.Marks;

/// <summary>How much of a visit is labelled with one class set, summed over the arms.</summary>
/// <param name="SuggestedS">The part of <paramref name="LabelledS"/> that cannot check a detector.</param>
/// <param name="AcceptedS">The part of <paramref name="SuggestedS"/> that was only accepted.</param>
internal sealed record LabelAmount(string Set, string Name, double LabelledS, double SuggestedS, double AcceptedS)
{
    /// <summary>Of the sets that have labels.</summary>
    public static List<LabelAmount> AllOf(LabelDocument document)
    {
        double SumS(LabelSet set, MarkOrigin least) => Math.Round(
            document.Marks[set.Key].Where(mark => mark.Label != "" && mark.Origin >= least).Sum(mark => mark.EndS - mark.StartS), 3);
        return
        [
            .. LabelSet.AllOf(document).Where(set => document.HasLabels(set.Key)).Select(set =>
                new LabelAmount(set.Key, set.Name, SumS(set, MarkOrigin.Own), SumS(set, MarkOrigin.Seen), SumS(set, MarkOrigin.Accepted))),
        ];
    }

    public string InWords() => $"{Name}: {Display.Duration(LabelledS / 3600)}"
        + (SuggestedS > 0 ? $", of which {Display.Duration(SuggestedS / 3600)} with suggestions" : "");
}
