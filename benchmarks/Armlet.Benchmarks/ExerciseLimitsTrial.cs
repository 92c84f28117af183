using Armlet.Evaluation.Metrics;
using Armlet.Exercises;
using Armlet.Exercises.Personal;
using Armlet.Preparation;
using Armlet.Studies;
using static System.FormattableString;

namespace Armlet.Benchmarks;

/// <summary>Chooses every constant of <see cref="JudgingRules"/> on all people but one, and judges that one's home repetitions.</summary>
internal static class ExerciseLimitsTrial
{
    private static readonly Constant[] s_shared =
    [
        new([0.2, 0.35, 0.5], (rules, value) => rules with { TravelShare = value }),
        new([30, 45, 60], (rules, value) => rules with { MostDirectionDeg = value }),
        new([0.15, 0.25, 0.35], (rules, value) => rules with { MostDetour = value }),
        new([0.8, 1.2, 1.6], (rules, value) => rules with { RushedSpeed = value }),
    ];

    private static readonly Constant s_way = new([0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8], (rules, value) => rules with { RangeWay = value });

    private static readonly Constant[] s_shares =
    [
        new([0.6, 0.65, 0.7, 0.75, 0.8], (rules, value) => rules with { RangeShare = value }),
        new([0.45, 0.6, 0.75], (rules, value) => rules with { TimeShare = value }),
    ];

    public static void Run(string studyPath)
    {
        var observations = Study.Read(studyPath).Load(progress: null).Observations
            .Select(one => one.PreparedAs(SignalPreparation.AsStored));
        var exercises = observations.GroupBy(one => (one.Participant, ExerciseModel.ExerciseOf(one))).ToList();
        Trial("One example of each label", [.. exercises.Select(one => Exercise.Of(one, _ => true))], [s_way, .. s_shared]);
        Trial(
            "The correct example alone", [.. exercises.Select(one => Exercise.Of(one, mark => mark.Label == Feedback.Correct))],
            [.. s_shares, .. s_shared]);
    }

    private static void Trial(string title, Exercise[] exercises, Constant[] constants)
    {
        var people = exercises.ToLookup(exercise => exercise.Home.Participant);
        Dictionary<string, double> ByPerson(JudgingRules rules) =>
            people.ToDictionary(person => person.Key, person => Right(person, rules));
        JudgingRules RulesAt(int[] cell) =>
            constants.Zip(cell).Aggregate(JudgingRules.Usual, (rules, at) => at.First.Set(rules, at.Second));
        var grid = constants.Aggregate<Constant, IEnumerable<int[]>>(
                [[]], (cells, constant) => cells.SelectMany(cell => constant.Values.Select((_, index) => (int[])[.. cell, index])))
            .Select(cell => (Cell: cell, Right: ByPerson(RulesAt(cell)))).ToList();

        Console.WriteLine($"{title}:");
        List<double> heldOut = [];
        foreach (string person in people.Select(one => one.Key))
        {
            // Of the many that tie on the other people, the one nearest to the middle of them all.
            var best = grid.GroupBy(one => Math.Round(one.Right.Where(other => other.Key != person).Sum(other => other.Value), 6))
                .MaxBy(tied => tied.Key).ToList();
            double[] middle = [.. constants.Select((_, i) => best.Average(one => one.Cell[i]))];
            var (cell, right) = best.MinBy(one => one.Cell.Zip(middle, (index, mean) => Math.Pow(index - mean, 2)).Sum());
            heldOut.Add(right[person]);
            Console.WriteLine(Invariant($"  {person}: {100 * right[person]:0.0} % with {RulesAt(cell)}"));
        }

        Console.WriteLine(Invariant($"  Judged right, each person left out: {100 * heldOut.Average():0.0} %"));
        Console.WriteLine(Invariant($"  With the constants that ship: {100 * ByPerson(JudgingRules.Usual).Values.Average():0.0} %"));
    }

    private static double Right(IEnumerable<Exercise> exercises, JudgingRules rules)
    {
        Outcome[] outcomes = [.. exercises.Select(exercise => exercise.JudgedBy(rules))];
        var scorer = new RepetitionScorer(outcomes.SelectMany(outcome => outcome.ClassNames()));
        return scorer.Score(outcomes).Metrics[Metric.JudgedRight].GetValueOrDefault();
    }

    private sealed record Constant(double[] Values, Func<JudgingRules, double, JudgingRules> With)
    {
        public JudgingRules Set(JudgingRules rules, int index) => With(rules, Values[index]);
    }

    /// <summary>No constant of judging changes which repetitions are found.</summary>
    private sealed record Exercise(PersonalReference Reference, Observation Home, IReadOnlyList<Repetition> Found)
    {
        public static Exercise Of(IEnumerable<Observation> sessions, Func<LabelledInterval, bool> isExample)
        {
            var bySetting = sessions.ToDictionary(session => session.Columns["setting"]);
            var (clinic, home) = (bySetting["clinic"], bySetting["home"]);
            var reference = PersonalReference.Build(new("", "", ""), clinic.Sensors[0].Runs, [.. clinic.Labels.Where(isExample)], _ => { });
            return new Exercise(reference, home, ExerciseSession.Judge([reference], home.Sensors[0]).Repetitions);
        }

        public Outcome JudgedBy(JudgingRules rules)
        {
            var judge = new PersonalReference(Reference.Name, Reference.Examples, limits: null, rules);
            return new Outcome(
                Home, [.. Found.Select(one => new Prediction(one.Movement.StartS, one.Movement.EndS, judge.Judge(one.Movement).Label, 1))]);
        }
    }
}
