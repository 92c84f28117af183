using Armlet.Learning.Movements;
using Armlet.Learning.Neural;
using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Learning.Tasks;

/// <summary>Cuts labelled tasks into windows, standardises them, and balances their classes within random groups of people.</summary>
internal sealed class TaskExamples(TaskWindows windows, ClassSet classes, FitContext context)
{
    private const int PeoplePerGroup = 5;

    /// <summary>The band ends at 2 Hz, so this many samples of a window are enough to tell its neighbours.</summary>
    private const int OutlineSamples = 16;

    private static readonly MethodSetting s_balance = new(
        "balance",
        "smote-enn",
        "After SMOTE a window stays if two of its three nearest neighbours share its class; if strict, all three must.",
        ["smote-enn", "smote-enn-strict", "smote", "none"]);

    private static readonly MethodSetting s_mostWindows =
        new("max-windows", "6000", "Training windows, before and after balancing; more are thinned.") { Least = 50, Most = 40000 };

    private readonly Random _random = new(context.Seed);

    public static IReadOnlyList<MethodSetting> Settings { get; } = [s_balance, s_mostWindows];

    public (Examples Examples, Standardizer Scale) Balanced(IReadOnlyList<Observation> observations, string method)
    {
        var originals = Cut(observations);
        ClassWindows.RequireClasses(originals.Select(example => example.Class), classes, method, context);
        var scale = Standardizer.Fit([.. originals.Select(example => example.Window)], windows.Width);
        originals.ForEach(example => scale.Apply(example.Window));

        string[] people = [.. originals.Select(example => example.Person).Distinct().Order(StringComparer.Ordinal)];
        _random.Shuffle(people);
        int groups = Math.Max(1, people.Length / PeoplePerGroup);
        var kept = Thinned(
            [.. originals.GroupBy(example => Array.IndexOf(people, example.Person) % groups).SelectMany(group => Balance([.. group]))]);
        return (new([.. kept.Select(example => example.Window())], [.. kept.Select(example => example.Class)]), scale);
    }

    public Examples AsRecorded(IReadOnlyList<Observation> observations, Standardizer scale)
    {
        var examples = Cut(observations);
        return new([.. examples.Select(example => scale.Apply(example.Window))], [.. examples.Select(example => example.Class)]);
    }

    private List<Original> Cut(IReadOnlyList<Observation> observations)
    {
        var grid = windows.Grid;
        var places = from observation in observations
                     from stretch in windows.Sensors.Stretches(observation, windows.RateHz)
                     let channels = windows.Channels(stretch)
                     from window in ClassWindows.Of(stretch, observation.Labels, classes, grid.Length, _ => grid.Step)
                     let start = Math.Clamp(window.Middle - (grid.Length / 2), 0, Math.Max(0, stretch.Length - grid.Length))
                     select (observation.Participant, Channels: channels, Start: start, window.Class);
        return Thinned([.. places])
            .ConvertAll(place => new Original(place.Participant, windows.Window(place.Channels, place.Start), place.Class));
    }

    /// <summary>Blends are made only once it is known that they are kept.</summary>
    private IEnumerable<(Func<float[]> Window, int Class)> Balance(List<Original> group)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        string balance = context.Choice(s_balance);
        var outlines = group.ConvertAll(example => Outline(example.Window));
        var blends = balance == "none"
            ? [.. Enumerable.Range(0, group.Count).Select(Blend.Original)]
            : SmoteEnn.Oversample(outlines, group.ConvertAll(example => example.Class), _random);
        var labels = blends.ConvertAll(blend => group[blend.From].Class);
        var kept = Enumerable.Range(0, blends.Count);
        if (balance is "smote-enn" or "smote-enn-strict")
        {
            int[] edited = SmoteEnn.Edit(
                blends.ConvertAll(blend => blend.Of(i => outlines[i])), labels, agreeing: balance == "smote-enn" ? 2 : 3);
            var erased = labels.Except(edited.Select(i => labels[i])).ToHashSet();
            kept = edited.Concat(kept.Where(i => erased.Contains(labels[i])));
        }

        return kept.Select(i => ((Func<float[]>)(() => blends[i].Of(original => group[original].Window)), labels[i]));
    }

    private float[] Outline(float[] window)
    {
        int length = windows.Grid.Length;
        var outline = new float[window.Length / length * OutlineSamples];
        for (int i = 0; i < outline.Length; i++)
            outline[i] = window[((i + 1) * length / OutlineSamples) - 1];
        return outline;
    }

    private List<T> Thinned<T>(List<T> examples)
    {
        var kept = Series.Thinned(examples, context.WholeNumber(s_mostWindows), _random);
        if (kept.Count < examples.Count)
            context.Note($"The training windows were thinned at random to {s_mostWindows.Name}.");
        return kept;
    }

    private sealed record Original(string Person, float[] Window, int Class);
}
