using Armlet.Evaluation.Metrics;
using Armlet.Files;
using Armlet.Messages;
using Armlet.Models;
using Armlet.Studies;
using static System.FormattableString;

namespace Armlet.Evaluation;

/// <summary>One method's predictions from all folds, made ready to score.</summary>
internal sealed record MethodRun(
    FoldRunner Runner, IReadOnlyList<Outcome> Outcomes, IReadOnlyList<Explanation> Explanations, IReadOnlyList<string> Notes)
{
    private IReadOnlyList<string> ModelClasses { get; init; } = [];

    public static MethodRun Of(FoldRunner runner, IReadOnlyList<FoldResult> results)
    {
        var (info, folds) = (runner.Method.Info, runner.Design.Folds);
        var notes = results.SelectMany(result => result.Notes).Distinct().ToList();
        var labelled = ClassSet.Of(
            folds.SelectMany(fold => fold.Train.Concat(fold.Test)).SelectMany(one => one.Labels).Select(label => label.Label));
        if (info is { Learns: false, Output: MethodOutput.TimeSteps })
            results = [InStudyClasses(WithCanonicalNames(results[0]), labelled, info.Name, notes)];

        string[] modelClasses = [.. results.SelectMany(result => result.Classes).Distinct()];
        bool isBinary = labelled.Names.Union(modelClasses).Count() == 2;
        var outcomes = folds.Zip(results).SelectMany(pair => pair.First.Test.Zip(
            pair.Second.Predictions,
            (observation, predictions) => new Outcome(
                observation,
                isBinary || info.Output == MethodOutput.Repetitions ? predictions : ScoredByLabel(predictions, pair.Second.Classes))
            {
                ModelClasses = pair.Second.Classes,
            }))
            .OrderBy(outcome => outcome.Observation.Participant, StringComparer.Ordinal).ToList();
        if (info.Output == MethodOutput.TimeSteps)
            outcomes = WithinRecordedTime(outcomes, notes);
        return new MethodRun(runner, outcomes, results[0].Explanations, notes) { ModelClasses = modelClasses };
    }

    /// <summary>Every class that is labelled, known to a model or predicted.</summary>
    public IEnumerable<string> ClassNames() => ModelClasses.Union(Outcomes.SelectMany(outcome => outcome.ClassNames()));

    /// <summary>A stored model may spell its classes as its label files did.</summary>
    private static FoldResult WithCanonicalNames(FoldResult result) => result.Classes.All(name => name == Names.Canonical(name))
        ? result
        : result with
        {
            Classes = [.. result.Classes.Select(Names.Canonical)],
            Predictions = Array.ConvertAll(
                result.Predictions, some => Array.ConvertAll(some, one => one with { Label = Names.Canonical(one.Label) })),
        };

    /// <summary>Lets a use detector be the baseline of any study with two classes, as activity counts are for reaches.</summary>
    private static FoldResult InStudyClasses(FoldResult result, ClassSet labelled, string name, List<string> notes)
    {
        if (labelled.IsBinary && result.Classes is [var negative, var positive] && labelled.Names.Except(result.Classes).Any())
        {
            notes.Add($"Its '{positive}' was scored as the study's '{labelled.Names[1]}', and its '{negative}' as '{labelled.Names[0]}'.");
            Prediction Renamed(Prediction one) => one with { Label = labelled.Names[one.Label == positive ? 1 : 0] };
            Prediction[][] renamed = Array.ConvertAll(result.Predictions, some => Array.ConvertAll(some, Renamed));
            return result with { Classes = [.. labelled.Names], Predictions = renamed };
        }

        if (Names.TwoSpellings(result.Classes.Concat(labelled.Names), label => label) is var (ofModel, ofStudy))
        {
            throw new InputException(
                $"{Setting.Method} {name}", $"it tells '{ofModel}', but the label is '{ofStudy}'", "Spell both alike.");
        }
        return labelled.Names.Intersect(result.Classes).Any() ? result : throw new InputException(
            $"{Setting.Method} {name}",
            $"it tells {string.Join(", ", result.Classes)}, but the labels are {string.Join(", ", labelled.Names)}",
            "Use a method that learns the study's classes.");
    }

    /// <summary>A fold may have trained on only two of the study's classes, and its model then scores the positive one.</summary>
    private static Prediction[] ScoredByLabel(Prediction[] predictions, string[] modelClasses) => modelClasses is [var negative, _]
        ? Array.ConvertAll(predictions, one => one with
        {
            Score = one.Label == negative ? 1 - one.Score : one.Score,
            Scores = new ClassScores([1 - one.Score, one.Score]),
        })
        : predictions;

    /// <summary>Labelled time without samples is no method's fault, and is left out for all alike.</summary>
    private static List<Outcome> WithinRecordedTime(List<Outcome> outcomes, List<string> notes)
    {
        var roles = outcomes.Select(outcome => outcome.Observation.Sensors.Select(outcome.Observation.RoleOf))
            .Aggregate((a, b) => [.. a.Intersect(b)]);
        static IReadOnlyList<LabelledInterval> Clip(IReadOnlyList<LabelledInterval> labels, SensorRecording sensor) =>
            Overlaps.Within(labels, sensor.Recorded());
        var clipped = outcomes.ConvertAll(one => one.WithLabels(roles.Select(one.Observation.Sensor).Aggregate(one.Labels, Clip)));

        static double LabelledS(List<Outcome> some) => some.Sum(outcome => outcome.Labels.Sum(label => label.DurationS));
        if (LabelledS(outcomes) - LabelledS(clipped) is >= 0.5 and var lostS)
            notes.Add(Invariant($"{lostS:0.#} of the {LabelledS(outcomes):0} labelled seconds lack samples and were not scored."));
        return clipped;
    }
}
