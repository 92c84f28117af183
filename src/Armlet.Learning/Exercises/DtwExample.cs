using Armlet.Exercises;
using Armlet.Exercises.Finding;

namespace Armlet.Learning.Exercises;

internal enum Cluster
{
    Control,
    NoFeedback,
    Feedback,
}

/// <summary>One labelled repetition, with a gyroscope.</summary>
internal sealed record DtwExample(string Participant, bool IsControl, string Label, Movement Movement)
{
    public float[][] Series { get; } = MagnitudeSeries.Of(Movement);

    public Cluster Cluster { get; } = Feedback.Kinds(Label).Count > 0 ? Cluster.Feedback : IsControl ? Cluster.Control : Cluster.NoFeedback;
}
