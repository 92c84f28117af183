using Armlet.Evaluation;
using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Learning.UseNetwork;

/// <summary>The default detector fitted further to one person or a laboratory's people, and whether that made it better.</summary>
/// <param name="Card">Holds <see cref="Sentences"/> as its description. Save both with <see cref="ModelFile"/>.</param>
/// <param name="Model">Fitted on every label, whatever is recommended.</param>
internal sealed record Adaptation(ModelCard Card, IModel Model, AdaptationCheck Check)
{
    private const int Folds = 4;

    public Recommendation Recommendation => Check.Recommendation;

    public bool RecommendsPersonal => Recommendation == Recommendation.Personal;

    /// <summary>Which detector to use, and why.</summary>
    public string Advice => AdaptationText.Advice(Check);

    /// <summary>The check in plain words, ending with <see cref="Advice"/>.</summary>
    public IReadOnlyList<string> Sentences => AdaptationText.Of(Check, Card.Simulated);

    /// <summary>The same study always gives the same result.</summary>
    /// <param name="study">With each arm's time labelled <c>functional</c> or <c>non-functional</c>.</param>
    /// <param name="progress">Takes the share done, from 0 to 1, from several threads but one at a time.</param>
    public static Adaptation Of(LoadedStudy study, Action<double>? progress = null, CancellationToken cancellation = default) =>
        Of(study, DefaultDetector.Loaded, new FitContext { Progress = progress, Cancellation = cancellation });

    /// <param name="general">A use network.</param>
    public static Adaptation Of(LoadedStudy study, LoadedModel general, FitContext context)
    {
        var arms = UseLabels.Of(study, context.Note);
        var heldOut = HeldOutLabels.Of(arms, Folds);
        bool bySide = PersonalRecipe.SuitsSides(arms);
        if (bySide && arms.All(arm => arm.Site == arms[0].Site))
            context.Note($"Only the {arms[0].Site} is labelled, so the other arm is decided as the general detector decides it.");

        var recipe = new PersonalRecipe(general.Model, bySide);
        var models = new IModel[heldOut.Folds.Count + 1];
        double[] done = new double[models.Length];
        void Report(int fit, double share)
        {
            lock (done)
            {
                done[fit] = share;
                context.Report(done.Average());
            }
        }

        var options = new ParallelOptions { CancellationToken = context.Cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, models.Length, options, fit => models[fit] = recipe.Fit(
            fit < heldOut.Folds.Count ? heldOut.Folds[fit].Train : arms,
            new FitContext { Seed = context.Seed, Cancellation = context.Cancellation, Progress = share => Report(fit, share) }));

        var check = AdaptationCheck.Of(arms, heldOut, general.Model, models[..^1]);
        var card = Trainer.Describe(EverydayRecipe.Method, models[^1], study with { Observations = arms }, context);
        string origin = $"{general.Name}, fitted further to a study's labels.";
        return new Adaptation(
            card with
            {
                Description = string.Join(' ', [origin, .. AdaptationText.Of(check, card.Simulated)]),

                // By their hashes an evaluation knows the recordings that the detector has seen.
                Inputs = [.. card.Inputs.Concat(general.Card.Inputs).Distinct()],
                Notes = [.. card.Notes.Union(arms.SelectMany(general.Model.NotesOn))],
            },
            models[^1],
            check);
    }
}
