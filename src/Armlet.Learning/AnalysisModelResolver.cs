using Armlet.Analysis;
using Armlet.Biomarkers;
using Armlet.Models;

namespace Armlet.Learning;

/// <summary>Loads the models that a user names for an analysis.</summary>
internal static class AnalysisModelResolver
{
    /// <param name="names">Built-in names or paths. Without a detector among them, the default one is used.</param>
    public static AnalysisModels Resolve(IEnumerable<string> names)
    {
        List<LoadedModel> models = [];
        List<ScoreModel> scores = [];
        foreach (string name in names)
        {
            if (name == DefaultDetector.Name)
                models.Add(DefaultDetector.Loaded);
            else if (MethodRegistry.Find(name) is null && ModelFile.Load(name) is var file && ScoreModel.IsScoreModel(file))
                scores.Add(ScoreModel.From(file));
            else
                models.Add(ModelResolver.Resolve(name));
        }

        return AnalysisModels.Of(models) with { Scores = scores };
    }
}
