using Armlet.Learning.GoalDirected;
using Armlet.Learning.Tests.Linear;

namespace Armlet.Learning.Tests.GoalDirected;

public class SelectionTests
{
    private static readonly int[] s_classes = KnownTable.Classes(1.45);

    // Expected: sklearn.metrics.mutual_info_score on NumPy's deciles. By relevance alone the order would be 0, 1, 2, 6, 3, 7, 5, 4.
    [Fact]
    public void Mrmr_equals_a_ranking_by_scikit_learns_mutual_information()
    {
        Assert.Equal(0.41553256292504565, FeatureSelection.MutualInformation(s_classes, KnownTable.Classes(1.2, 1.7)), 12);
        Assert.Equal([0, 2, 4, 5, 6, 3, 7, 1], FeatureSelection.Mrmr([.. KnownTable.Columns, new float[600]], s_classes, 9));
    }

    // Expected: the column that most raises the score of sklearn's LinearRegression, five times over.
    [Fact]
    public void Forward_selection_equals_refitting_each_candidate() =>
        Assert.Equal([0, 2, 3, 5, 1], FeatureSelection.Forward(KnownTable.Columns, [0, 1, 2, 3, 4, 5, 6, 7], s_classes, 5));

    // Expected: the greatest tpr × (1 - fpr) of sklearn.metrics.roc_curve is at 0.542121, and the next score is 0.540139.
    [Fact]
    public void The_threshold_equals_the_best_point_of_scikit_learns_curve()
    {
        Assert.Equal(
            0.54113, GeometricMeanThreshold.Of(KnownTable.Columns[0].Zip(s_classes, (score, label) => (score, label == 1))).Value, 1e-6);
        Assert.Null(GeometricMeanThreshold.Of([(0.2f, true), (0.9f, true)]));
        Assert.Null(GeometricMeanThreshold.Of([(0.5f, false), (0.5f, true)]));
    }
}
