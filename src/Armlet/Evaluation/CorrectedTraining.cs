using Armlet.Evaluation.Metrics;
using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Evaluation;

/// <summary>Whose correction factors a training finds. That takes three more fits.</summary>
internal enum CorrectedPeople
{
    /// <summary>The person's, where the study has only one.</summary>
    One,
    All,
    None,
}

/// <summary>Trains a model, and stores with it each person's <see cref="CountCorrection"/>.</summary>
internal static class CorrectedTraining
{
    private const int Folds = 3;

    /// <summary>Both labelled and found. With fewer, one event more or less moves the factor by over a tenth.</summary>
    private const int LeastEvents = 10;

    /// <summary>A model that is further off than this finds something else, which no factor mends.</summary>
    private const double MostFactor = 3;

    public static (ModelCard Card, IModel Model) Train(
        IMethod method, LoadedStudy study, FitContext context, CorrectedPeople people = CorrectedPeople.One)
    {
        var labelled = new TrainingSet(study.Observations);
        bool countsEvents = method.Info is { Learns: true, Output: MethodOutput.TimeSteps }
            && !(study.Scope == LabelScope.Arm && labelled.Classes.Positive == ClassSet.Functional);
        if (!countsEvents || people == CorrectedPeople.None || (people == CorrectedPeople.One && labelled.People.Count > 1))
            return Trainer.Train(method, study, context);

        FitContext Part(int fit) => new()
        {
            Seed = context.Seed,
            Settings = context.Settings,
            Cancellation = context.Cancellation,
            Progress = done => context.Report((fit + done) / (Folds + 1)),
        };
        var (card, model) = Trainer.Train(method, study, Part(0));
        List<string> notes = [];
        List<CountCorrection> corrections = [];
        try
        {
            Observation[] prepared = [.. study.Observations.Select(one => one.PreparedAs(method.Info.Signals))];
            var outcomes = HeldOutOutcomes(
                prepared, method.Info.Name, (fold, train) => Trainer.Fit(method, train, Part(fold + 1), study.Study.Path));
            corrections.AddRange(Corrections(outcomes, model.Classes, notes));
        }
        catch (InputException)
        {
            notes.Add("There is no correction factor: the labels are too few to fit the model again without a third of them.");
        }

        return (card with { CountCorrections = corrections.Count > 0 ? corrections : null, Notes = [.. card.Notes, .. notes] }, model);
    }

    /// <summary>A model counts what it was fitted on almost perfectly, so each stretch is decided by a fit that left it out.</summary>
    private static List<Outcome> HeldOutOutcomes(Observation[] all, string name, Func<int, IReadOnlyList<Observation>, IModel> fit)
    {
        List<Prediction>[] predictions = [.. all.Select(_ => new List<Prediction>())];
        foreach (var (index, fold) in HeldOutLabels.OfStretches(all, Folds).Folds.Index())
        {
            var model = fit(index, fold.Train);
            foreach (var pieces in fold.Tested.Where(piece => piece.Labels.Count > 0).GroupBy(piece => piece.Arm))
            {
                var whole = CheckedPrediction.Of(model, name, all[pieces.Key]);
                var tested = Overlaps.Merged(
                    pieces.SelectMany(piece => piece.Labels).Select(label => new Stretch(label.StartS, label.EndS)));
                predictions[pieces.Key].AddRange(
                    Overlaps.Of(whole, tested).Select(part => whole[part.First] with { StartS = part.StartS, EndS = part.EndS }));
            }
        }

        return
        [
            .. from one in all.Index()
               where one.Item.Labels.Count > 0
               let recorded = Overlaps.Within(one.Item.WithoutSuggestions().Labels, one.Item.Sensors[0].Recorded())
               select new Outcome(one.Item with { Labels = recorded }, [.. predictions[one.Index].OrderBy(step => step.StartS)]),
        ];
    }

    private static IEnumerable<CountCorrection> Corrections(List<Outcome> outcomes, ClassSet classes, List<string> notes)
    {
        foreach (var arm in outcomes.GroupBy(outcome => (outcome.Observation.Participant, outcome.Observation.Site)))
        {
            var events = Events.Of(arm);

            // Of two classes the second is the event, and the first is everything else.
            foreach (string label in classes.Names.Skip(classes.IsBinary ? 1 : 0))
            {
                var dose = Dose.Of(events.Where(one => one.Label == label));
                var correction = new CountCorrection(arm.Key.Participant, arm.Key.Site, label, dose.LabelledCount, dose.PredictedCount);
                bool isEnough = Math.Min(correction.Labelled, correction.Found) >= LeastEvents;
                if (isEnough && correction.Factor() is >= 1 / MostFactor and <= MostFactor)
                {
                    yield return correction;
                    continue;
                }

                notes.Add(
                    $"There is no correction factor for '{label}' of {$"{arm.Key.Participant} {arm.Key.Site}".Trim()}: "
                    + $"{correction.Labelled} were labelled without suggestions and {correction.Found} found, which is too "
                    + (isEnough ? "far apart." : "few."));
            }
        }
    }
}
