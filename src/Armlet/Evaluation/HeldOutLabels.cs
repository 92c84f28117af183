using Armlet.Studies;

namespace Armlet.Evaluation;

/// <summary>Labels of one arm that are tested together.</summary>
/// <param name="Unit">The stretch or the person that they belong to. Units count as independent of each other.</param>
/// <param name="Arm">An index into the arms that were split.</param>
internal sealed record TestedPiece(int Unit, int Arm, IReadOnlyList<LabelledInterval> Labels);

internal sealed record HeldOutFold(IReadOnlyList<Observation> Train, IReadOnlyList<TestedPiece> Tested);

/// <summary>Splits labels so that each is tested once by a fit that did not see it. Accepted suggestions are never tested.</summary>
/// <param name="ByPeople">True where whole people are held out, and not stretches of their time.</param>
internal sealed record HeldOutLabels(IReadOnlyList<HeldOutFold> Folds, bool ByPeople)
{
    /// <summary>With fewer, a fit that leaves one out is too unlike the last one, and their spread says nothing.</summary>
    private const int LeastPeople = 4;

    private const int WantedStretches = 16;
    private const double ShortestStretchS = 8, LongestStretchS = 30;

    /// <summary>Labels this near to a tested stretch are of the same movement, so they are not learnt from.</summary>
    private const double GuardS = 1.5;

    /// <summary>Holds out whole people where there are enough of them.</summary>
    public static HeldOutLabels Of(IReadOnlyList<Observation> arms, int folds)
    {
        var people = Design.PeopleOf(arms.Select(arm => arm.WithoutSuggestions()));
        return people.Count >= LeastPeople ? OfPeople(arms, people, Math.Min(folds, people.Count)) : OfStretches(arms, folds);
    }

    /// <summary>Both arms are held out at the same times, since each is read to decide the other.</summary>
    public static HeldOutLabels OfStretches(IReadOnlyList<Observation> arms, int folds)
    {
        var sessions = arms.GroupBy(SessionOf).Select(session => (session.Key, Labelled: OwnTime(session))).ToList();
        double labelledS = sessions.SelectMany(session => session.Labelled).Sum(part => part.EndS - part.StartS);
        double lengthS = Math.Clamp(labelledS / WantedStretches, ShortestStretchS, LongestStretchS);
        var units = sessions.SelectMany(session => Cut(session.Labelled, lengthS).Select(parts => (Session: session.Key, Parts: parts)))
            .Index().ToList();
        HeldOutFold FoldOf(IEnumerable<(int Index, ((string, string) Session, List<Stretch> Parts) Item)> tested)
        {
            var bySession = tested.ToLookup(unit => unit.Item.Session);
            IEnumerable<Stretch> TestedTime(Observation arm) => bySession[SessionOf(arm)].SelectMany(unit => unit.Item.Parts);
            return new HeldOutFold(
                [.. arms.Select(arm => arm with { Labels = Overlaps.Within(arm.Labels, AwayFrom(TestedTime(arm))) })],
                [
                    .. from arm in arms.Index()
                       let own = arm.Item.WithoutSuggestions().Labels
                       from unit in bySession[SessionOf(arm.Item)]
                       select new TestedPiece(unit.Index, arm.Index, Overlaps.Within(own, unit.Item.Parts)),
                ]);
        }

        return new HeldOutLabels([.. units.GroupBy(unit => unit.Index % folds).Select(FoldOf)], ByPeople: false);
    }

    private static HeldOutLabels OfPeople(IReadOnlyList<Observation> arms, IReadOnlyList<string> people, int folds)
    {
        var unitOf = people.Index().ToDictionary(person => person.Item, person => person.Index);
        bool IsIn(int fold, Observation arm) => unitOf.TryGetValue(arm.Participant, out int unit) && unit % folds == fold;
        HeldOutFold FoldOf(int fold) => new(
            [.. arms.Where(arm => !IsIn(fold, arm))],
            [
                .. arms.Index().Where(arm => IsIn(fold, arm.Item))
                    .Select(arm => new TestedPiece(unitOf[arm.Item.Participant], arm.Index, arm.Item.WithoutSuggestions().Labels)),
            ]);
        return new HeldOutLabels([.. Enumerable.Range(0, folds).Select(FoldOf)], ByPeople: true);
    }

    private static (string, string) SessionOf(Observation arm) => (arm.Participant, arm.Session);

    private static List<Stretch> OwnTime(IEnumerable<Observation> session) => Overlaps.Merged(
        session.SelectMany(arm => arm.WithoutSuggestions().Labels).Select(label => new Stretch(label.StartS, label.EndS)));

    /// <summary>Each takes so much labelled time, in as many parts as that needs.</summary>
    private static IEnumerable<List<Stretch>> Cut(List<Stretch> labelled, double lengthS)
    {
        List<Stretch> parts = [];
        double roomS = lengthS;
        foreach (var (startS, endS) in labelled)
        {
            for (double fromS = startS; endS - fromS > Overlaps.LeastS; fromS = parts is [.., var last] ? last.EndS : fromS)
            {
                if (roomS <= Overlaps.LeastS)
                {
                    yield return parts;
                    (parts, roomS) = ([], lengthS);
                }

                parts.Add(new Stretch(fromS, Math.Min(endS, fromS + roomS)));
                roomS = endS - fromS < roomS ? roomS - (endS - fromS) : 0;
            }
        }

        if (parts.Count > 0)
            yield return parts;
    }

    private static List<Stretch> AwayFrom(IEnumerable<Stretch> tested) =>
        Overlaps.Outside(tested.Select(part => new Stretch(part.StartS - GuardS, part.EndS + GuardS)));
}
