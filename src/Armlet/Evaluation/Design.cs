using Armlet.Messages;
using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Evaluation;

/// <param name="Test">Labelled observations only.</param>
internal sealed record Fold(IReadOnlyList<Observation> Train, IReadOnlyList<Observation> Test)
{
    public IReadOnlyList<string> TestPeople => Design.PeopleOf(Test);
}

/// <summary>Who is trained on and who is tested, fold by fold.</summary>
/// <param name="Warning">Set when test people are also trained on.</param>
internal sealed record Design(string Description, IReadOnlyList<Fold> Folds, string? Warning = null)
{
    /// <summary>Labelled time that is not tested, since it was only accepted from a detector's suggestions.</summary>
    public double SuggestedS { get; init; }

    public static Design For(MethodInfo method, IReadOnlyList<Observation> observations, EvaluationOptions options, string studyPath)
    {
        var train = observations.Where(observation => options.Train.Matches(observation.Columns)).ToList();
        var test = observations.Where(observation => observation.Labels.Count > 0 && options.Test.Matches(observation.Columns)).ToList();
        if (test.Count == 0)
        {
            throw new InputException(
                studyPath, "there are no labels to test against", "Name label files in 'labels', or widen the selection.");
        }

        double suggestedS = test.SelectMany(one => one.Labels).Where(label => label.IsSuggested).Sum(label => label.DurationS);
        test = [.. test.Select(one => one.WithoutSuggestions()).Where(one => one.Labels.Count > 0)];
        if (test.Count == 0)
        {
            throw new InputException(
                studyPath,
                "every label to test against is a suggestion that was only accepted",
                "Label some stretches without seeing the detector's suggestions.");
        }

        var design = options.LeakyRandomSplit ? LeakySplit.Of(method, test, options.Seed)
            : options.SamePeople || method.IsPersonal ? OnSamePeople(method, train, test, options, studyPath)
            : method.Learns ? OnUnseenPeople(train, test, options, studyPath)
            : new Design("Nothing was fitted: the model is fixed", [new Fold([], test)]);
        static string Chosen(string use, Selection rows) => rows.IsEverything ? "" : $"; {use} on {string.Join(" and ", rows.Texts)}";
        string selections = (method.Learns ? Chosen("training", options.Train) : "") + Chosen("testing", options.Test);
        return design with { Description = design.Description + selections, SuggestedS = suggestedS };
    }

    public static IReadOnlyList<string> PeopleOf(IEnumerable<Observation> observations) =>
        [.. observations.Where(one => one.Labels.Count > 0).Select(one => one.Participant).Distinct().Order(StringComparer.Ordinal)];

    private static Design OnUnseenPeople(List<Observation> train, List<Observation> test, EvaluationOptions options, string studyPath)
    {
        IReadOnlyList<string> trainPeople = PeopleOf(train), testPeople = PeopleOf(test);
        string[] inBoth = [.. testPeople.Intersect(trainPeople)], onlyTested = [.. testPeople.Except(trainPeople)];
        if (inBoth.Length > 0 && trainPeople.Count == 1)
        {
            throw new InputException(
                studyPath,
                $"too few people: {inBoth[0]} is the only one to train on, and cannot be left out",
                $"Add people, or test one session on another with {Setting.TrainWhere}, {Setting.TestWhere} and {Setting.SamePeople}.");
        }

        List<string[]> heldOut = inBoth.Length == 0 ? []
            : options.Folds is { } count ? Deal(inBoth, test, count, options.Seed)
            : [.. inBoth.Chunk(1)];
        string description = inBoth.Length == 0 ? "Trained on some people and tested on others"
            : options.Folds is null ? $"Leaving one person out, {inBoth.Length} times"
            : $"{options.Folds} folds of whole people";
        if (onlyTested.Length > 0)
            heldOut.Add(onlyTested);
        return new Design(description, [.. heldOut.Select(people => new Fold(
            [.. train.Where(observation => !people.Contains(observation.Participant))],
            [.. test.Where(observation => people.Contains(observation.Participant))]))]);
    }

    /// <summary>Dealing group by group spreads a small group, such as those with stroke, over the folds.</summary>
    private static List<string[]> Deal(string[] people, List<Observation> test, int folds, int seed)
    {
        if (folds < 2 || folds > people.Length)
        {
            throw new InputException(
                $"{Setting.Folds} {folds}",
                $"{people.Length} people cannot be dealt into that many folds",
                "Use from 2 folds to one for each person.");
        }

        string[] shuffled = [.. people];
        new Random(seed).Shuffle(shuffled);
        string GroupOf(string person) => test.First(one => one.Participant == person).Columns.GetValueOrDefault(StudyColumns.Group, "");
        var seats = shuffled.OrderBy(GroupOf, StringComparer.Ordinal).Index();
        return [.. seats.GroupBy(seat => seat.Index % folds, seat => seat.Item).Select(Enumerable.ToArray)];
    }

    private static Design OnSamePeople(
        MethodInfo method, List<Observation> train, List<Observation> test, EvaluationOptions options, string studyPath)
    {
        // A selection that is not given is whatever the other leaves.
        if (options.Test.IsEverything)
            test = [.. test.Where(observation => !options.Train.Matches(observation.Columns))];
        else if (options.Train.IsEverything)
            train = [.. train.Where(observation => !options.Test.Matches(observation.Columns))];

        var testedSessions = test.Select(observation => (observation.Participant, observation.Session)).ToHashSet();
        if (test.Count == 0 || train.Any(observation => testedSessions.Contains((observation.Participant, observation.Session))))
        {
            throw new InputException(
                studyPath,
                $"{(method.IsPersonal ? $"{method.Name} is personal, so it" : $"{Setting.SamePeople}")} "
                + $"needs separate training and test sessions",
                $"Choose them, as in {Setting.TrainWhere} setting=clinic {Setting.TestWhere} setting=home.");
        }

        var testPeople = PeopleOf(test);
        int seen = method.Learns ? testPeople.Intersect(PeopleOf(train)).Count() : 0;
        string reason = method.IsPersonal ? "as it is personal by design" : $"as {Setting.SamePeople} asks";
        train.RemoveAll(observation => observation.Labels.Count == 0 && testPeople.Contains(observation.Participant));
        return new Design(
            "Trained on some sessions and tested on others of the same people",
            [new Fold(train, test)],
            seen == 0 ? null : $"{method.Name} was trained on other sessions of {seen} of the {testPeople.Count} test people, {reason}. "
                + "Its figures hold only for people who have labelled recordings of their own.");
    }
}
