using Armlet.Learning.Trees;
using Armlet.Models;
using Armlet.Models.ContextTrees;
using Armlet.Studies;

namespace Armlet.Learning.ContextTrees;

/// <summary>How the shipped detector is fitted from two public studies. It is a method so that it can be cross-validated as one.</summary>
internal sealed class DefaultRecipe : IMethod
{
    public const string Description =
        "Armlet's default detector of functional arm use. Fitted on stroke-arm-use (5 people with hemiparesis and 10 controls, labelled "
        + "from video by two therapists; David et al. 2021, doi 10.1177/20556683211019694; Subash et al. 2022, doi "
        + "10.3389/fphys.2022.1023589) and daily-activities (23 healthy people from WISDM; Weiss, Yoneda and Hayajneh, IEEE Access 2019). "
        + "It holds no samples. Five people with stroke is few, none was recorded at home, and it is least sure on the affected arm. "
        + "Results and limits: docs/default-detector.md. Not a certified medical device.";

    private const string Wrist = "wrist";

    // The weight of each class of the stroke study, and below of each group of clips.
    private const double StrokeFunctional = 0.55, StrokeNonFunctional = 0.7;

    /// <summary>
    /// Stroke data alone would call jogging functional. Gait clips cure that at the cost of folding; handwork clips win folding back
    /// but take in plain sitting, which the rest clips then hold off. Meals count least: their pauses are labelled functional too.
    /// </summary>
    private static readonly (string[] Tasks, double Weight)[] s_clips =
    [
        (["walking", "jogging", "stairs"], 0.8),
        (["sitting", "standing"], 0.9),
        (["typing", "writing", "folding", "brushing-teeth"], 0.35),
        (["drinking", "eating-chips", "eating-pasta", "eating-sandwich", "eating-soup"], 0.1),
    ];

    private static readonly string[] s_studies = ["stroke-arm-use", "daily-activities"];

    /// <summary>Fewer trees than a laboratory's own model gets, since every step of a week passes through all of them.</summary>
    private static readonly BoostingOptions s_boosting = new()
    {
        Trees = 100,
        Leaves = 15,
        LearningRate = 0.1,
        LeastRowsPerLeaf = 100,
        FeatureShare = 0.25,
        RowShare = 0.5,
        L2 = 10,
        Bins = 63,
    };

    public MethodInfo Info { get; } =
        new(ContextTreesMethod.Name, "The recipe of the default detector.", "Armlet", "One accelerometer") { NeedsRawSamples = false };

    /// <summary>Both studies as one.</summary>
    public static Study ReadStudies(string folder)
    {
        Study[] studies = [.. s_studies.Select(name => Study.Read(Path.Combine(folder, name, "study.csv")))];
        string[] columns = [.. studies.SelectMany(study => study.Columns).Distinct()];
        var rows = studies.SelectMany(study => study.Rows)
            .Select(row => row with { Columns = columns.ToDictionary(name => name, name => row.Columns.GetValueOrDefault(name, "")) });
        return Study.Of(studies[0].Path, [.. rows], [.. studies.SelectMany(study => study.Notes)]);
    }

    public IModel Fit(TrainingSet training, FitContext context)
    {
        foreach (var arm in training.Labelled)
            SensorCheck.Require(arm, [new SensorNeed(Wrist, RawSamples: false, Forearm: true)], DefaultDetector.Name);
        if (!training.Classes.Names.SequenceEqual(ClassSet.ArmUse.Names))
            throw new InputException(DefaultDetector.Name, "the labels are not those of arm use", "Use functional and non-functional.");

        var variation = new RunVariation(new Random(context.Seed));
        Observation[] arms = [.. training.Labelled, .. training.Labelled.SelectMany(arm => WalksWithArmHeldUp(arm, variation))];
        var groupSeconds = arms.SelectMany(arm => arm.Labels)
            .AggregateBy(GroupOf, 0.0, (sum, label) => sum + label.DurationS).ToDictionary();
        var videoLabelled = ForearmFitter.BalancedByArm([.. arms.Where(arm => arm.Labels.Any(label => GroupOf(label) < 0))]);
        double WeightOf(Observation arm, LabelledInterval label) => GroupOf(label) is var group and >= 0
            ? s_clips[group].Weight / groupSeconds[group]
            : videoLabelled(arm, label) * (label.Label == ClassSet.Functional ? StrokeFunctional : StrokeNonFunctional);
        return new ForearmFitter(s_boosting) { ForAnyDevice = true, MostRows = 120_000 }.Fit(arms, Wrist, WeightOf, context);
    }

    public IModel Load(ModelData data, ClassSet classes) => ForearmModel.Load(data, classes);

    private static int GroupOf(LabelledInterval label) => Array.FindIndex(s_clips, group => group.Tasks.Contains(label.Task));

    /// <summary>Nearly all recorded walks have a hanging arm. Without these, any walk with a raised forearm would pass for use.</summary>
    private static IEnumerable<Observation> WalksWithArmHeldUp(Observation arm, RunVariation variation) =>
        from walk in arm.Labels
        where walk.Task is "walking" or "stairs"
        let sensor = arm.Sensor(Wrist)
        from run in sensor.Runs
        where run.StartS < walk.EndS && walk.StartS < run.EndS
        select arm with { Labels = [walk], Sensors = [sensor with { Runs = [variation.HeldUp(run)] }] };
}
