using Armlet.Models;
using Armlet.Signals;
using Armlet.Studies;

namespace Armlet.Learning.Primitives;

/// <summary>Decides which recordings and labels belong to one activity, and so to one hidden Markov model.</summary>
internal static class Activities
{
    public const string Unnamed = "";

    private const string Column = "activity";

    /// <summary>Less than this is too little to fit a model to, and tasks that change sooner cannot be decoded one at a time.</summary>
    private const double LeastS = 30;

    public static MethodSetting Setting { get; } = new(
        "activities",
        "auto",
        "One HMM for each value of the study's 'activity' column, for each task in the labels, or one for all.",
        ["auto", "column", "task", "one"]);

    public static Func<Observation, LabelledInterval?, string> Namer(TrainingSet training, FitContext context)
    {
        string source = context.Choice(Setting);
        if (source == "auto")
        {
            bool hasColumn = training.Labelled.Any(observation => ColumnOf(observation) != Unnamed);
            source = hasColumn ? "column" : TasksAreLong(training) ? "task" : "one";
        }

        return source switch
        {
            "column" => (observation, _) => ColumnOf(observation),
            "task" => (_, label) => label?.Task ?? Unnamed,
            _ => (_, _) => Unnamed,
        };
    }

    /// <summary>The labelled pieces of each activity. Activities with little labelled time are pooled under no name.</summary>
    public static ILookup<string, Piece> Group(IEnumerable<Piece> pieces, Descriptors descriptors, FitContext context)
    {
        var named = pieces.Where(piece => piece.LabelledFrames > 0).ToLookup(piece => piece.Activity);
        var scarce = named.Where(activity => activity.Sum(piece => piece.LabelledFrames) < descriptors.FramesIn(LeastS))
            .Select(activity => activity.Key).ToHashSet();
        var groups = named.SelectMany(activity => activity).ToLookup(piece => scarce.Contains(piece.Activity) ? Unnamed : piece.Activity);
        var names = groups.Select(group => group.Key == Unnamed ? "the rest" : group.Key);
        context.Note(groups.Count == 1
            ? "One HMM serves all activities."
            : $"Each of these activities has its own HMM: {string.Join(", ", names)}.");
        return groups;
    }

    private static string ColumnOf(Observation observation) => observation.Columns.GetValueOrDefault(Column, Unnamed);

    private static bool TasksAreLong(TrainingSet training)
    {
        var blocksS = new List<double>();
        foreach (var labels in training.Labelled.Select(observation => observation.Labels))
        {
            for (int i = 0; i < labels.Count; i++)
            {
                if (i == 0 || labels[i].Task != labels[i - 1].Task)
                    blocksS.Add(0);
                blocksS[^1] += labels[i].DurationS;
            }
        }

        return Statistics.Median([.. blocksS]) >= LeastS;
    }
}
