using Armlet.Exercises;
using Armlet.Exercises.Finding;
using Armlet.Models;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Learning.Exercises;

/// <summary>Lee's cascade for one exercise.</summary>
/// <param name="kinds">Null where no repetition needed feedback.</param>
internal sealed class DtwStandard(StandardName name, Movement reference, NeighbourVote vote, FeedbackForests? kinds) : IExerciseStandard
{
    public StandardName Name { get; } = name;

    public Movement Reference { get; } = reference;

    public ExerciseGuide Guide { get; } = ExerciseGuide.Of([reference]);

    public bool NeedsGyroscope => true;

    public static DtwStandard Fit(StandardName name, IReadOnlyList<DtwExample> examples, int band, int trees, FitContext context)
    {
        var vote = NeighbourVote.Fit(examples, band);
        if (!vote.HasControlCluster)
            context.Note("Without three correct repetitions by group=control for an exercise, its control-cluster stage is skipped.");

        List<(string Label, float[] Features)> faulty =
            [.. from one in examples where one.Cluster == Cluster.Feedback select (one.Label, Features(one.Movement, vote))];
        if (faulty.Count == 0)
            context.Note($"No repetition of {name} needed feedback, so the model calls all of them correct.");

        var good = examples.Where(one => one.Cluster != Cluster.Feedback).Select(one => one.Movement).OrderBy(one => one.RangeDeg).ToList();
        return new DtwStandard(name, good[good.Count / 2], vote, faulty.Count > 0 ? FeedbackForests.Fit(faulty, trees, context) : null);
    }

    public static DtwStandard Load(ModelData data, ClassSet classes)
    {
        var reference = Movement.Load(data, "reference", (AngleSource)data.Integer("angle-source", 0, 1));
        var vote = NeighbourVote.Load(data.Part("neighbours"));
        var kinds = vote.KnowsFeedback ? FeedbackForests.Load(data.Part("kinds"), classes) : null;
        return new DtwStandard(StandardName.Load(data), reference, vote, kinds);
    }

    public void Save(ModelData data)
    {
        Name.Save(data);
        data.Put("angle-source", (int)Reference.Source);
        Reference.Save(data, "reference");
        vote.Save(data.Part("neighbours"));
        kinds?.Save(data.Part("kinds"));
    }

    /// <summary>Direction and starting posture come from the recording, because people wear the sensor differently.</summary>
    public ExerciseGuide GuideFor(IReadOnlyList<SignalRun> runs) =>
        GuideSurvey.Of(PostureTracker.Track(runs), Guide.LeastRangeDeg / 2, Guide.Source) is { } own
            ? own with { RangeDeg = Math.Max(own.RangeDeg, Guide.RangeDeg), DurationS = Math.Max(own.DurationS, Guide.DurationS) }
            : Guide;

    public Verdict Judge(Movement movement)
    {
        var (cluster, share) = vote.Classify(MagnitudeSeries.Of(movement));
        if (cluster != Cluster.Feedback || kinds is null)
            return new Verdict(Feedback.Correct, share);

        var (label, probability) = kinds.Classify(Features(movement, vote));
        return new Verdict(label, share * probability);
    }

    private static float[] Features(Movement movement, NeighbourVote vote) =>
        RepetitionFeatures.Of(movement, vote.MeanDistancesFromControls(MagnitudeSeries.Of(movement)));
}
