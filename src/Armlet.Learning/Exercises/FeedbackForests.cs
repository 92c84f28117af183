using Armlet.Exercises;
using Armlet.Learning.Trees;
using Armlet.Models;
using Armlet.Models.Trees;
using Armlet.Studies;

namespace Armlet.Learning.Exercises;

/// <summary>Lee's second module: for each kind of feedback, selected features and a forest that says whether it applies.</summary>
/// <param name="labels">The kinds and combinations of kinds that the study uses, as it spells them.</param>
internal sealed class FeedbackForests(string[] labels, IReadOnlyList<(int[] Selected, TreeEnsemble Forest)> forests)
{
    /// <summary>Keeps one unanimous forest from ruling out every label.</summary>
    private const double LeastProbability = 0.005;

    private readonly string[] _kinds = KindsOf(labels);

    public static FeedbackForests Fit(IReadOnlyList<(string Label, float[] Features)> examples, int trees, FitContext context)
    {
        string[] labels = [.. examples.Select(example => example.Label).Distinct().Order(StringComparer.Ordinal)];
        List<float[]> rows = [.. examples.Select(example => example.Features)];
        return new(labels, [.. KindsOf(labels).Select(kind =>
        {
            int[] applies = [.. examples.Select(example => Feedback.Kinds(example.Label).Contains(kind) ? 1 : 0)];
            int[] selected = CorrelationSelection.Select(rows, applies);
            return (selected, RandomForest.Fit(new LabelledRows([.. rows.Select(row => Pick(row, selected))], applies), 2, trees, context));
        })]);
    }

    public static FeedbackForests Load(ModelData data, ClassSet classes)
    {
        string[] labels = data.Texts("labels");
        if (labels.Length == 0 || labels.Any(label => classes.IndexOf(label) < 0))
            throw data.Damaged("its kinds of feedback are not among its classes");

        return new(labels, [.. KindsOf(labels).Select((_, index) =>
        {
            var part = Part(data, index);
            int[] selected = part.Integers("selected");
            return selected.Length > 0 && selected.All(feature => feature is >= 0 and < RepetitionFeatures.Count)
                ? (selected, TreeEnsemble.Load(part.Part("forest"), selected.Length, 2))
                : throw data.Damaged("it selects features that do not exist");
        })]);
    }

    public void Save(ModelData data)
    {
        data.Put("labels", labels);
        foreach (var (index, (selected, forest)) in forests.Index())
        {
            Part(data, index).Put("selected", selected);
            forest.Save(Part(data, index).Part("forest"));
        }
    }

    /// <summary>The likeliest of the study's labels, taking the forests as independent.</summary>
    public (string Label, double Probability) Classify(float[] features)
    {
        double[] applies =
            [.. forests.Select(one =>
                Math.Clamp(one.Forest.Probabilities(Pick(features, one.Selected))[1], LeastProbability, 1 - LeastProbability))];
        double[] likelihoods = [.. labels.Select(Feedback.Kinds).Select(present =>
            _kinds.Select((kind, i) => present.Contains(kind) ? applies[i] : 1 - applies[i])
                .Aggregate(1.0, (product, one) => product * one))];
        int best = Array.IndexOf(likelihoods, likelihoods.Max());
        return (labels[best], likelihoods[best] / likelihoods.Sum());
    }

    private static string[] KindsOf(string[] labels) => [.. labels.SelectMany(Feedback.Kinds).Distinct()];

    private static float[] Pick(float[] row, int[] selected) => Array.ConvertAll(selected, feature => row[feature]);

    private static ModelData Part(ModelData data, int index) => data.Part(FormattableString.Invariant($"kind-{index}"));
}
