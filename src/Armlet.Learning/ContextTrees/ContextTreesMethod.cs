using Armlet.Learning.Trees;
using Armlet.Models;
using Armlet.Models.ContextTrees;
using Armlet.Studies;

namespace Armlet.Learning.ContextTrees;

/// <summary>Boosted trees on what the sensors did around each time step, over spans from one step to about sixty.</summary>
internal sealed class ContextTreesMethod : IMethod
{
    public const string Name = "context-trees";

    private static readonly MethodSetting s_trees = new("trees", "200", "The number of trees.") { Least = 1, Most = 5000 };

    public MethodInfo Info { get; } = new(Name, "Boosted trees on multi-scale context.", "Armlet", "An accelerometer, raw or as summaries")
    {
        NeedsRawSamples = false,
        Settings = [s_trees],
        QuickSettings = new Dictionary<string, string> { [s_trees.Name] = "30" },
    };

    public IModel Fit(TrainingSet training, FitContext context)
    {
        var boosting = new BoostingOptions
        {
            Trees = context.WholeNumber(s_trees), Leaves = 15, LearningRate = 0.05, LeastRowsPerLeaf = 50, FeatureShare = 0.2, RowShare = 0.5, L2 = 10, Bins = 63,
        };
        var first = training.Labelled[0];
        return new ForearmFitter(boosting).Fit(training.Labelled, first.RoleOf(first.Sensors[0]), ForearmFitter.BalancedByArm(training.Labelled), context);
    }

    public IModel Load(ModelData data, ClassSet classes) => ForearmModel.Load(data, classes);
}
