using Armlet.Evaluation;
using Armlet.Evaluation.Metrics;
using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Clinic.Visits.Trainings;

/// <summary>Tests a model of reaches, primitives or task types on labels that it was not fitted on, and tells the result plainly.</summary>
internal static class MovementCheck
{
    private const int Folds = 3;
    private const double LeastCheckedS = 120;

    /// <summary>How far from guessing towards perfect a model must get. It is a convention, and not clinically validated.</summary>
    private const double LeastSkill = 0.4;

    public static TrainingReport Of(IMethod method, LoadedStudy study, Action<double> progress)
    {
        Observation[] arms = [.. study.Observations.Select(arm => arm.PreparedAs(method.Info.Signals))];
        var heldOut = HeldOutLabels.Of(arms, Folds);
        List<Outcome> outcomes = [];
        try
        {
            foreach (var (index, fold) in heldOut.Folds.Index())
            {
                var context = new FitContext { Progress = done => progress((index + done) / heldOut.Folds.Count) };
                var model = Trainer.Fit(method, fold.Train, context, study.Study.Path);
                outcomes.AddRange(
                    from piece in fold.Tested
                    group piece by piece.Arm into pieces
                    let arm = arms[pieces.Key]
                    let labels = pieces.SelectMany(piece => piece.Labels).OrderBy(label => label.StartS).ToList()
                    let recorded = arm with { Labels = Overlaps.Within(labels, arm.Sensors[0].Recorded()) }
                    select new Outcome(recorded, CheckedPrediction.Of(model, method.Info.Name, arm)));
            }
        }
        catch (InputException)
        {
            // Without a third of the labels, too little is left to fit.
            outcomes.Clear();
        }

        return Tell(outcomes, heldOut.ByPeople);
    }

    private static TrainingReport Tell(List<Outcome> outcomes, bool byPeople)
    {
        var classes = ClassSet.Of(outcomes.SelectMany(outcome => outcome.ClassNames()));
        var confusion = new Confusion(classes);
        foreach (var span in outcomes.SelectMany(outcome => outcome.Spans()))
            confusion.Add(span.Truth.Label, span.Predicted, span.DurationS);
        int[] labelled = [.. Enumerable.Range(0, classes.Count).Where(index => confusion.Labelled(index) > 0)];
        if (confusion.Total() < LeastCheckedS || labelled.Length < 2)
            return new(false, "Do not rely on this model: too little was labelled to check it. Label at least two minutes.", [], []);

        double Found(int index) => confusion.Amounts[index][index] / confusion.Labelled(index);
        double meanFound = labelled.Average(Found), byGuessing = 1.0 / labelled.Length;
        var events = Events.Of(outcomes);
        string OnClass(int index)
        {
            var dose = Dose.Of(events.Where(one => one.Label == classes.Names[index]));
            return $"Of the time labelled “{classes.Names[index]}” it found {Display.Percent(Found(index))}. "
                + $"It counted it {Words.Count(dose.PredictedCount, "time")}, where the labels have {Words.Number(dose.LabelledCount)}.";
        }

        List<string> sentences =
        [
            $"The check used {Display.Duration(confusion.Total() / 3600)} of labelled time, each part decided by a fit that had not seen "
                + (byPeople ? "that patient." : "its labels."),
            .. labelled.Select(OnClass),
            $"Without a model, a guess finds {Display.Percent(byGuessing)} of each class on average. "
                + $"This one found {Display.Percent(meanFound)}.",
            "At home, and on tasks that were not labelled, expect less.",
        ];
        bool isRecommended = (meanFound - byGuessing) / (1 - byGuessing) >= LeastSkill;
        string advice = isRecommended
            ? "This model can be used: it told the classes apart well above chance."
            : "Do not rely on this model: it was too near to guessing. Check the claps, or label more.";
        return new(isRecommended, advice, sentences, []);
    }
}
