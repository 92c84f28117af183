namespace Armlet.Studies;

/// <summary>Training people set aside for early stopping and thresholds, so that those are judged on people new to the fit.</summary>
/// <param name="Note">Says so where stretches had to be held out instead of people.</param>
internal sealed record PeopleSplit(IReadOnlyList<Observation> Training, IReadOnlyList<Observation> HeldOut, string? Note = null)
{
    private const int Draws = 50;

    /// <summary>Training keeps every class. Where no people can be spared, both parts share the signals and divide the labels.</summary>
    /// <param name="share">Of the people, rounded; at least one is held out and one kept.</param>
    public static PeopleSplit Of(IReadOnlyList<Observation> labelled, double share, int seed)
    {
        string[] people = [.. labelled.Select(observation => observation.Participant).Distinct().Order(StringComparer.Ordinal)];
        int classes = ClassCount(labelled), mostHeldOutClasses = 1;
        var random = new Random(seed);
        PeopleSplit? best = null;
        for (int draw = 0; draw < Draws && people.Length > 1 && mostHeldOutClasses < classes; draw++)
        {
            random.Shuffle(people);
            var chosen = people[..Math.Clamp((int)Math.Round(share * people.Length), 1, people.Length - 1)];
            var parts = labelled.ToLookup(observation => chosen.Contains(observation.Participant));
            if (ClassCount(parts[false]) == classes && ClassCount(parts[true]) > mostHeldOutClasses)
                (best, mostHeldOutClasses) = (new([.. parts[false]], [.. parts[true]]), ClassCount(parts[true]));
        }

        return best ?? OfStretches(labelled, share);
    }

    private static PeopleSplit OfStretches(IReadOnlyList<Observation> labelled, double share)
    {
        List<Observation> training = [], heldOut = [];
        foreach (var observation in labelled)
        {
            var keepS = observation.Labels.GroupBy(label => label.Label)
                .ToDictionary(group => group.Key, group => (1 - share) * group.Sum(label => label.DurationS));
            List<LabelledInterval> early = [], late = [];
            foreach (var label in observation.Labels)
            {
                double cutS = Math.Clamp(label.StartS + keepS[label.Label], label.StartS, label.EndS);
                keepS[label.Label] -= label.DurationS;
                if (cutS > label.StartS)
                    early.Add(label with { EndS = cutS });
                if (cutS < label.EndS)
                    late.Add(label with { StartS = cutS });
            }

            training.Add(observation with { Labels = early });
            heldOut.Add(observation with { Labels = late });
        }

        return new(training, heldOut, "No training person could be held out, so the last stretch of each class was held out instead. "
            + "Choices made on it may suit other people less well.");
    }

    private static int ClassCount(IEnumerable<Observation> observations) =>
        observations.SelectMany(observation => observation.Labels).Select(label => label.Label).Distinct().Count();
}
