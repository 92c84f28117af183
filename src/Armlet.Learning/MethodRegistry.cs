using Armlet.Models;

namespace Armlet.Learning;

/// <summary>Every method, by name. Listing them loads no native library.</summary>
internal static class MethodRegistry
{
    public static IReadOnlyList<IMethod> All { get; } =
    [
        .. from type in new[] { typeof(IMethod).Assembly, typeof(MethodRegistry).Assembly }.SelectMany(assembly => assembly.GetTypes())
           where type.IsAssignableTo(typeof(IMethod)) && !type.IsAbstract && type.GetConstructor([]) is not null
           where type != typeof(ContextTrees.DefaultRecipe) // It refits the shipped detector, under the name of context-trees.
           let method = (IMethod)Activator.CreateInstance(type)!
           orderby method.Info.Name
           select method,
    ];

    public static IMethod? Find(string name) => All.FirstOrDefault(method => method.Info.Name == name);

    public static IMethod Get(string name) => Find(name) ?? throw new InputException(
        $"--method {name}", "there is no such method", $"Use one of: {string.Join(", ", All.Select(method => method.Info.Name))}.");
}
