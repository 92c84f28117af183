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

    /// <summary>True when a recorded wrist has no goal-directed period, so that <see cref="Pooled"/> says nothing about it.</summary>
    public bool HasIdleWrist => Of(Side.Left)?.Periods == 0 || Of(Side.Right)?.Periods == 0;

    /// <summary>The mean of the wrists, which is what score models read. A wrist without periods is left out.</summary>
    public MovementFeatures Pooled(FeatureScope scope = FeatureScope.GoalDirected) =>
        FeatureSums.Mean([.. new[] { Left?.Of(scope), Right?.Of(scope) }.OfType<FeatureSums>()]);

    public MovementFeatures? Of(Side side, FeatureScope scope = FeatureScope.GoalDirected) =>
        (side == Side.Left ? Left : Right)?.Of(scope) is { } sums ? FeatureSums.Mean(sums) : null;
}
