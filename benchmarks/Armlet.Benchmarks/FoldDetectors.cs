using Armlet.Evaluation;
using Armlet.Learning.UseNetwork;
using Armlet.Models;
using Armlet.Models.UseNetwork;
using Armlet.Studies;

namespace Armlet.Benchmarks;

/// <summary>The default detector's recipe, fitted without each fifth of the people, as <c>refit-default --folds 5</c> fits it.</summary>
internal static class FoldDetectors
{
    private const int Folds = 5;

    /// <summary>For each person of the stroke study, a detector that has not seen them.</summary>
    /// <param name="folder">Keeps the detectors, which take a minute each to fit, for the next run.</param>
    public static Dictionary<string, LoadedModel> ByPerson(EverydayStudies studies, LoadedStudy stroke, string folder)
    {
        Directory.CreateDirectory(folder);
        var trial = new Lazy<RecipeTrial>(() => new RecipeTrial(stroke, studies.LoadClips(_ => { }), Folds, length: 1));
        var options = new EvaluationOptions { Methods = [], Folds = Folds };
        Dictionary<string, LoadedModel> byPerson = [];
        foreach (var fold in Design.For(EverydayRecipe.Method, stroke.Observations, options, stroke.Study.Path).Folds)
        {
            string path = Path.Combine(folder, $"without-{string.Join('-', fold.TestPeople)}.armlet");
            if (!File.Exists(path))
            {
                Console.Error.WriteLine($"Fitting {path}");
                var context = new FitContext();
                var model = trial.Value.Fit(new TrainingSet(fold.Train), context);
                ModelFile.Save(path, ModelCard.Of(EverydayRecipe.Method, model, LabelScope.Arm, context), model);
            }

            var detector = ModelFile.Load(path).Restore(UseNetworkModel.Load);
            foreach (string person in fold.TestPeople)
                byPerson[person] = detector;
        }

        return byPerson;
    }
}
