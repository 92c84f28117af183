using Armlet.Evaluation.Metrics;
using Armlet.Models;
using Armlet.Signals;
using Armlet.Studies;
using static System.FormattableString;

namespace Armlet.Evaluation;

/// <summary>Scores a method's outcomes by person, by arm and pooled, overall and broken down.</summary>
internal sealed class Summariser(IScorer scorer, EvaluationOptions options)
{
    private const string Task = "task";

    /// <summary>Less than this is the rounding of time steps at the ends of recordings.</summary>
    private const double UnpredictedShareToWarnOf = 0.005;

    private static readonly string[] s_usualColumns =
        [StudyColumns.Group, StudyColumns.Arm, StudyColumns.Side, StudyColumns.Setting, StudyColumns.Exercise];

    public MethodResult Summarise(MethodRun run)
    {
        var (method, design) = (run.Runner.Method, run.Runner.Design);
        var outcomes = run.Outcomes;
        var overall = Summary(outcomes);
        bool findsRepetitions = method.Info.Output == MethodOutput.Repetitions;
        return new MethodResult
        {
            Method = method.Info.Name,
            ModelSha256 = (method as FixedModelMethod)?.Model.Sha256,
            Settings = (method as FixedModelMethod)?.Model.Card.Settings ?? MethodSettings.InEffect(method.Info, run.Runner.Settings),
            Design = design.Description,
            Folds = [.. design.Folds.Select(fold => fold.TestPeople)],
            Warnings = [.. Warnings(run, overall).OfType<string>()],
            Notes = run.Notes,
            Overall = overall,
            Confusion = scorer.Score(outcomes).Confusion,
            ByClass = scorer.ByClass(outcomes),
            People = Units(outcomes, byArm: false),
            Arms = Units(outcomes, byArm: true),
            Breakdowns = Breakdowns(outcomes),
            Dose = findsRepetitions || options.LeakyRandomSplit ? null : DoseOf(outcomes),
            Repetitions = findsRepetitions ? TotalsOf(outcomes) : null,
            Outcomes = options.LeakyRandomSplit ? [.. outcomes.Select(OnlyTestWindows)] : outcomes,
            Explanations = run.Explanations,
        };
    }

    private static double LabelledS(IEnumerable<Outcome> outcomes) => outcomes.Sum(outcome => outcome.Labels.Sum(label => label.DurationS));

    private static Outcome OnlyTestWindows(Outcome outcome) => outcome with
    {
        Predictions =
        [
            .. from part in Overlaps.Of(outcome.Predictions, outcome.Labels)
               select outcome.Predictions[part.First] with { StartS = part.StartS, EndS = part.EndS },
        ],
    };

    private static RepetitionTotals TotalsOf(IReadOnlyList<Outcome> outcomes)
    {
        var blocks = outcomes.SelectMany(RepetitionScorer.Match).ToList();
        int labelled = blocks.Sum(block => block.Count), found = blocks.Sum(block => block.Verdicts.Count),
            missed = blocks.Sum(block => block.Missed);
        return new RepetitionTotals(
            labelled, found, missed, found + missed - labelled, outcomes.Sum(outcome => outcome.Predictions.Count) - found);
    }

    private IEnumerable<string?> Warnings(MethodRun run, Summary overall)
    {
        var info = run.Runner.Method.Info;
        yield return options.ShuffleLabels ? LabelShuffle.Warning : null;
        yield return run.Runner.Design.Warning;
        yield return run.Runner.Design.SuggestedS is > 0 and var suggestedS
            ? FormattableString.Invariant($"{suggestedS:0.#} labelled seconds were not tested on: they are accepted suggestions.")
            : null;
        yield return (run.Runner.Method as FixedModelMethod)?.WarningFor([.. run.Outcomes.Select(outcome => outcome.Observation)]);
        if (options.Quick && info.QuickSettings.Count > 0)
            yield return "Quick settings were used. They are for trying things out, and understate the method.";
        if (info.Output == MethodOutput.TimeSteps && 1 - overall.Pooled[Metric.Coverage] is > UnpredictedShareToWarnOf and var share)
            yield return Invariant($"{info.Name} left {100 * share:0.#} % of the labelled time unpredicted. That time counts as wrong.");
    }

    private Summary Summary(IReadOnlyList<Outcome> outcomes)
    {
        var (pooled, confusion) = scorer.Score(outcomes);
        List<UnitScore> people = Units(outcomes, byArm: false), arms = Units(outcomes, byArm: true);
        Figures labelled = [], predicted = [];
        foreach (var (index, name) in confusion.Classes.Index())
        {
            labelled[name] = Statistics.Ratio(confusion.Labelled(index), confusion.Total());
            predicted[name] = Statistics.Ratio(confusion.Amounts.Sum(row => row[index]), confusion.Total());
        }

        Dictionary<string, Spread> Over(List<UnitScore> units) =>
            Spreads([.. units.Select(unit => (unit.Participant, unit.Metrics))]);
        return new Summary(
            people.Count, arms.Count, LabelledS(outcomes), Over(people), arms.Count > 0 ? Over(arms) : null, pooled, labelled, predicted);
    }

    private Dictionary<string, Spread> Spreads(List<(string Person, Figures Figures)> units) =>
        units.Take(1).SelectMany(unit => unit.Figures.Keys)
        .ToDictionary(name => name, name => Spread.Of(units.Select(unit => (unit.Person, unit.Figures[name])), options.Seed));

    private List<UnitScore> Units(IReadOnlyList<Outcome> outcomes, bool byArm) =>
    [
        .. from outcome in outcomes
           where !(byArm && outcome.Observation.IsWholePerson)
           group outcome by (outcome.Observation.Participant, Site: byArm ? outcome.Observation.Site : null) into unit
           select new UnitScore(unit.Key.Participant, unit.Key.Site, LabelledS(unit), scorer.Score([.. unit]).Metrics),
    ];

    private Dictionary<string, IReadOnlyDictionary<string, Summary>> Breakdowns(IReadOnlyList<Outcome> outcomes)
    {
        var breakdowns = new Dictionary<string, IReadOnlyDictionary<string, Summary>>();
        void Add(string column, IEnumerable<(string Value, Outcome Outcome)> parts, int leastValues)
        {
            var values = parts.GroupBy(part => part.Value, part => part.Outcome).OrderBy(value => value.Key, StringComparer.Ordinal)
                .ToList();
            if (values.Count >= leastValues && values.Any(value => value.Key != ""))
                breakdowns[column] = values.ToDictionary(value => value.Key == "" ? "(none)" : value.Key, value => Summary([.. value]));
        }

        string[] asked = [.. options.BreakDownBy.Select(StudyColumns.Normalise)];
        foreach (string column in s_usualColumns.Union(asked))
        {
            var parts = outcomes.Select(outcome => (outcome.Observation.Columns.GetValueOrDefault(column, ""), outcome));
            Add(column, parts, leastValues: asked.Contains(column) ? 1 : 2);
        }

        if (outcomes.Any(outcome => outcome.Labels.Any(label => label.Task is not null)))
        {
            Add(
                Task,
                outcomes.SelectMany(one => one.Labels.GroupBy(label => label.Task ?? "").Select(task => (task.Key, one.WithLabels(task)))),
                1);
        }

        return breakdowns;
    }

    private DoseResult DoseOf(IReadOnlyList<Outcome> outcomes)
    {
        var classes = scorer.Classes;
        var people = outcomes.GroupBy(outcome => outcome.Observation.Participant)
            .Select(person => PersonDose.Of(person.Key, [.. person], classes)).ToList();
        return new DoseResult(
            PersonDose.Of("", outcomes, classes).Classes,
            classes.Counted,
            Spreads([.. people.Where(person => person.Counted is not null).Select(person => (person.Participant, person.Counted!))]),
            people,
            UseAgreement.Of(outcomes, classes));
    }
}
