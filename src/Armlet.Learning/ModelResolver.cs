using Armlet.Biomarkers;
using Armlet.Models;
using Armlet.Models.Evaluation;

namespace Armlet.Learning;

/// <summary>Turns what a user gives as a model into one that is ready to predict.</summary>
internal static class ModelResolver
{
    public const string Default = DefaultDetector.Name;

    /// <param name="model"><c>default</c>, a fixed rule such as <c>gmac</c> or <c>counts</c>, or the path of a model file.</param>
    public static LoadedModel Resolve(string model)
    {
        if (model == Default)
            return DefaultDetector.Loaded;

        return MethodRegistry.Find(model) switch
        {
            { Info.Learns: false } rule => LoadedModel.OfRule(rule),
            not null when !File.Exists(model) =>
                throw new InputException(
                    model, "this is a method, not a model", $"Fit it first, with 'armlet train STUDY --method {model}'."),
            _ => Restore(ModelFile.Load(model)),
        };
    }

    /// <summary>What can be evaluated: a method, <c>default</c>, or a model file.</summary>
    public static IMethod ResolveMethod(string name) =>
        MethodRegistry.Find(name) is null && (name == Default || File.Exists(name))
            ? new FixedModelMethod(Resolve(name))
            : MethodRegistry.Get(name);

    /// <summary>For a model that is not on disk, such as an upload.</summary>
    public static LoadedModel Load(Stream stream, string source) => Restore(ModelFile.Load(stream, source));

    private static LoadedModel Restore(ModelFile file)
    {
        if (ScoreModel.IsScoreModel(file))
        {
            throw new InputException(
                file.Data.Source,
                "this model estimates a score for a whole recording",
                "Use it with 'armlet analyze --model' or 'armlet biomarkers --model'.");
        }

        var method = MethodRegistry.Find(file.Card.Method)
            ?? throw new InputException(file.Data.Source, $"its method '{file.Card.Method}' is unknown to this version", "Update Armlet.");
        return file.Restore(method.Load);
    }
}
