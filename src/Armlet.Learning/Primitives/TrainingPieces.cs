using Armlet.Learning.Movements;
using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Learning.Primitives;

/// <summary>Up to half a minute of one activity. The name is empty where the activity is not known.</summary>
internal sealed record Piece(string Activity, FrameSequence Sequence)
{
    public int LabelledFrames => Sequence.Classes.Count(label => label != LabelGrid.Unlabelled);
}

/// <summary>Cuts the training recordings into pieces, and describes no more of them than the settings allow.</summary>
internal sealed class TrainingPieces(TrainingSet training, Descriptors descriptors, FitContext context)
{
    private const double PieceS = 30;
    private const int BlockSamples = 10 * 60 * PrimitiveChannels.RateHz;

    public static MethodSetting MostMinutes { get; } =
        new("max-minutes", "90", "Labelled minutes to train on, and as many unlabelled; more are thinned at random.") { Least = 1 };

    /// <param name="activityOf">Names the activity of a labelled interval, or of time without a label.</param>
    /// <returns>The scale is that of the labelled pieces, and has been applied to all.</returns>
    public (List<Piece> Pieces, DescriptorScale Scale) Cut(
        string method, bool withUnlabelled, Func<Observation, LabelledInterval?, string> activityOf)
    {
        var observations = withUnlabelled ? [.. training.Observations.Where(descriptors.Sensors.CanRead)] : training.Labelled;
        if (withUnlabelled && observations.Count < training.Observations.Count)
            context.Note("Unlabelled recordings that lack a sensor or channel of the labelled ones are left out.");

        var random = new Random(context.Seed);
        var plans = observations.SelectMany((observation, index) => Plan(observation, index, activityOf)).ToLookup(plan => plan.IsLabelled);
        var pieces = Describe(observations, [.. Within(plans[true], random), .. Within(withUnlabelled ? plans[false] : [], random)]);
        var labelled = pieces.Where(piece => piece.LabelledFrames > 0).Select(piece => piece.Sequence).ToList();
        ClassWindows.RequireClasses(labelled.SelectMany(sequence => sequence.Classes), training.Classes, method, context);
        var scale = DescriptorScale.Fit([.. labelled.SelectMany(sequence => sequence.Frames)], random);
        pieces.ForEach(piece => scale.Apply(piece.Sequence.Frames));
        return (pieces, scale);
    }

    private IEnumerable<PiecePlan> Plan(Observation observation, int index, Func<Observation, LabelledInterval?, string> activityOf)
    {
        var labels = observation.Labels;
        List<string> activities = [.. labels.Select(label => activityOf(observation, label)).Prepend(activityOf(observation, null))];
        int[] firstOfName = [.. activities.Select(name => activities.IndexOf(name))];
        int most = descriptors.FramesIn(PieceS);
        return from block in Blocks(observation).Index()
               let startS = block.Item.Runs[0].StartS
               let classes = LabelGrid.Classes(labels, training.Classes, startS, descriptors.StepS, descriptors.FrameCount(block.Item))
               let named = Array.ConvertAll(
                   LabelGrid.Intervals(labels, startS, descriptors.StepS, classes.Length), label => firstOfName[label + 1])
               from spell in Series.Spells(named)
               from part in classes[spell.Start..spell.End].Chunk(most).Index()
               select new PiecePlan(index, block.Index, spell.Start + (part.Index * most), part.Item, activities[named[spell.Start]]);
    }

    /// <summary>An unlabelled recording may run for days without a gap.</summary>
    private IEnumerable<JointRun> Blocks(Observation observation) =>
        from stretch in descriptors.Stretches(observation)
        from block in Enumerable.Range(0, ((stretch.Length - 1) / BlockSamples) + 1)
        let start = block * BlockSamples
        select stretch with { Runs = Array.ConvertAll(stretch.Runs, run => run.Slice(start, Math.Min(BlockSamples, run.Length - start))) };

    private List<PiecePlan> Within(IEnumerable<PiecePlan> candidates, Random random)
    {
        List<PiecePlan> plans = [.. candidates];
        double share = context.Number(MostMinutes) * 60 / (descriptors.StepS * plans.Sum(plan => (long)plan.Classes.Length));
        if (share >= 1)
            return plans;

        context.Note($"The {(plans[0].IsLabelled ? "labelled" : "unlabelled")} time was thinned at random to {MostMinutes.Name}.");
        return Series.Thinned(plans, (int)Math.Ceiling(share * plans.Count), random);
    }

    /// <summary>Goes through the recordings a second time, so that only one block's channels are held at once.</summary>
    private List<Piece> Describe(IReadOnlyList<Observation> observations, List<PiecePlan> plans)
    {
        var pieces = new List<Piece>();
        foreach (var ofObservation in plans.GroupBy(plan => plan.Observation))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var ofBlock = ofObservation.ToLookup(plan => plan.Block);
            foreach (var (index, block) in Blocks(observations[ofObservation.Key]).Index().Where(block => ofBlock.Contains(block.Index)))
            {
                float[][] channels = descriptors.Channels(block);
                pieces.AddRange(ofBlock[index].Select(plan =>
                    new Piece(
                        plan.Activity, new(descriptors.Frames(channels, plan.First, plan.First + plan.Classes.Length), plan.Classes))));
            }
        }

        return pieces;
    }

    private sealed record PiecePlan(int Observation, int Block, int First, int[] Classes, string Activity)
    {
        public bool IsLabelled => Classes.Any(label => label != LabelGrid.Unlabelled);
    }
}
