using Armlet.Recordings;
using Armlet.Simulation.Behaviour;
using Armlet.Studies;

namespace Armlet.Simulation;

/// <summary>Reads the kinds of label off a script.</summary>
internal static class TruthLabels
{
    public static IEnumerable<LabelledInterval> Use(Script script, Side side) =>
        Renamed(script.Primitives(side), primitive => primitive == Script.Rest ? ClassSet.NonFunctional : ClassSet.Functional);

    public static IEnumerable<LabelledInterval> Reaches(Script script, Side side) =>
        Renamed(script.Primitives(side), primitive => primitive == ArmTask.Reach ? ClassSet.Reach : "other");

    public static IEnumerable<LabelledInterval> Primitives(Script script, Side side) =>
        Renamed(script.Primitives(side), primitive => primitive);

    /// <summary>The time between tasks has no label, as in Miller et al. 2021.</summary>
    public static IEnumerable<LabelledInterval> TaskTypes(Script script) =>
        script.Activities.Where(activity => activity.Label != Script.Rest);

    public static IEnumerable<LabelledInterval> Within(IEnumerable<LabelledInterval> labels, double fromS, double toS) =>
        labels.Select(label => label with { StartS = Math.Max(label.StartS, fromS), EndS = Math.Min(label.EndS, toS) })
            .Where(label => label.DurationS > 0.001);

    /// <summary>Neighbours that end up alike become one interval.</summary>
    private static List<LabelledInterval> Renamed(List<LabelledInterval> labels, Func<string, string> rename)
    {
        var renamed = new List<LabelledInterval>();
        foreach (var label in labels)
        {
            string name = rename(label.Label);
            if (renamed.Count > 0 && renamed[^1].Label == name && renamed[^1].Task == label.Task)
                renamed[^1] = renamed[^1] with { EndS = label.EndS };
            else
                renamed.Add(label with { Label = name });
        }

        return renamed;
    }
}
