using Armlet.Recordings;

namespace Armlet.Biomarkers.Features;

/// <summary>Which time the features describe.</summary>
internal enum FeatureScope
{
    GoalDirected,
    WholeRecording,
}

/// <param name="WholeRecording">Null unless it was asked for.</param>
internal sealed record WristFeatures(FeatureSums GoalDirected, FeatureSums? WholeRecording)
{
    public FeatureSums? Of(FeatureScope scope) => scope == FeatureScope.GoalDirected ? GoalDirected : WholeRecording;
}

/// <summary>The movement features of one recording. A wrist that was not recorded is null.</summary>
internal sealed record RecordingFeatures(WristFeatures? Left, WristFeatures? Right)
{
    public int Wrists => (Left is null ? 0 : 1) + (Right is null ? 0 : 1);

    /// <summary>The periods of both wrists taken together, as in Nunes et al. 2024. This is what score models read.</summary>
    public MovementFeatures Pooled(FeatureScope scope = FeatureScope.GoalDirected) =>
        FeatureSums.Mean([.. new[] { Left?.Of(scope), Right?.Of(scope) }.OfType<FeatureSums>()]);

    public MovementFeatures? Of(Side side, FeatureScope scope = FeatureScope.GoalDirected) =>
        (side == Side.Left ? Left : Right)?.Of(scope) is { } sums ? FeatureSums.Mean(sums) : null;
}
