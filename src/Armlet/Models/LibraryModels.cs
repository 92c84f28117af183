using Armlet.Models.ContextTrees;
using Armlet.Models.UseNetwork;
using Armlet.Studies;

namespace Armlet.Models;

/// <summary>The kinds of fitted model that run without the learning frameworks.</summary>
internal static class LibraryModels
{
    /// <summary>Null for any other method.</summary>
    public static Func<ModelData, ClassSet, IModel>? LoaderOf(string method) => method switch
    {
        ContextTreesModels.Method => ContextTreesModels.Load,
        UseNetworkModel.Method => SidedNetworkModel.Load,
        _ => null,
    };
}
