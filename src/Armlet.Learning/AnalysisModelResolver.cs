using Armlet.Analysis;

namespace Armlet.Learning;

/// <summary>Loads the models that a user names for an analysis.</summary>
internal static class AnalysisModelResolver
{
    /// <param name="names">Built-in names or paths. Without a detector among them, the default one is used.</param>
    public static AnalysisModels Resolve(IEnumerable<string> names) =>
        AnalysisModels.Of([.. names.Select(ModelResolver.Resolve)], () => ModelResolver.Resolve("gmac"));
}
