using Armlet.Learning.GoalDirected.Windows;
using Armlet.Learning.Neural;
using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Learning.GoalDirected;

/// <summary>What the three methods of Nunes 2024 share: the windows, the one-third rule, held-out people and the threshold.</summary>
internal sealed class NunesProtocol
{
    public const string Citation = "Nunes et al. 2024";
    public const string SensorsInWords = "wrist accelerometer";
    public const double PositiveShare = 1.0 / 3;

    private static readonly MethodSetting s_window =
        new("window-s", "3", "Seconds in a window.") { Least = WindowSource.ShortestWindowS, Most = WindowSource.LongestWindowS };

    private static readonly MethodSetting s_overlap =
        new("overlap", "0.7", "The share of a window that the next one repeats.") { Most = 0.95 };

    private static readonly MethodSetting s_heldOut =
        new("held-out", "0.1", "The share of training people kept for early stopping and the threshold.") { Least = 0.01, Most = 0.5 };

    private readonly FitContext _context;
    private readonly PeopleSplit _split;
    private readonly LabelledWindows _windows;

    public NunesProtocol(TrainingSet training, FitContext context)
    {
        _context = context;
        var source = WindowSource.For(training, Recipe, context.Number(s_window), context.Number(s_overlap), context);
        _windows = new(source, training.Classes, PositiveShare);
        _split = PeopleSplit.Of(training.Labelled, context.Number(s_heldOut), context.Seed);
        if (_split.Note is { } note)
            context.Note(note);
    }

    public static SeriesRecipe Recipe { get; } = new NunesSeries();

    public static IReadOnlyList<MethodSetting> Settings => [s_window, s_overlap, s_heldOut];

    public WindowSource Source => _windows.Source;

    public int ClassCount => _windows.Classes.Count;

    public Examples Training(Func<float[], float[]>? describe = null) => _windows.ForTraining(_split.Training, _context, describe);

    /// <summary>Null where one class is all there is, since stopping on that would reward calling everything that class.</summary>
    public Examples? HeldOut(Func<float[], float[]>? describe = null)
    {
        var examples = _windows.Of(_split.HeldOut, _context, describe);
        if (examples.Classes.Distinct().Count() > 1)
            return examples;

        _context.Note("The held-out labels are too short to stop early on, so training ran to its end.");
        return null;
    }

    /// <summary>Chooses the threshold on the held-out scores as they will be reported, that is after windows are averaged.</summary>
    public GoalDirectedModel Finish(IWindowClassifier classifier)
    {
        var model = new GoalDirectedModel(Source, _windows.Classes, classifier);
        if (model.Classes.IsBinary)
        {
            if (GeometricMeanThreshold.Of(_split.HeldOut.SelectMany(observation => Scored(model, observation))) is { } threshold)
                model = model with { Threshold = threshold };
            else
                _context.Note("The held-out labels gave no threshold, so 0.5 is used.");
        }

        _context.Report(1);
        return model;
    }

    private static IEnumerable<(float Score, bool IsPositive)> Scored(GoalDirectedModel model, Observation observation)
    {
        var labels = observation.Labels;
        int next = 0;
        foreach (var step in model.Predict(observation))
        {
            double middleS = (step.StartS + step.EndS) / 2;
            while (next < labels.Count && labels[next].EndS <= middleS)
                next++;
            if (next < labels.Count && labels[next].StartS <= middleS)
                yield return (step.Score, labels[next].Label == model.Classes.Positive);
        }
    }
}
