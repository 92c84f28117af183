using Armlet.Models;
using Armlet.Models.UseNetwork;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Learning.UseNetwork;

/// <summary>Fits a detector's use network further. Its gate stays as it is, so walking and tremor are told exactly as before.</summary>
/// <param name="bySide">Gives each arm a network of its own, which suits one person and not several.</param>
internal sealed class PersonalRecipe(IModel general, bool bySide)
{
    /// <summary>How much more often an arm's network is shown that arm than the other.</summary>
    private const int OwnArmTimes = 4;

    /// <summary>True for one person whose labelled arms are named as left and right.</summary>
    public static bool SuitsSides(IReadOnlyList<Observation> arms) =>
        arms.All(arm => arm.Participant == arms[0].Participant && Sides.OfSite(arm.Site) is not null);

    public IModel Fit(IReadOnlyList<Observation> arms, FitContext context)
    {
        var data = new ModelData();
        general.Save(data);
        var start = UseNetworks.Load(data);
        if (!bySide)
            return new UseNetworkModel(start with { UseWeights = FurtherFitter.Fit(start.UseWeights, arms, context.Seed, context.Report) });

        // An arm without labels cannot be checked, so it keeps the general network.
        float[] WeightsOf(Side side) => arms.Where(arm => arm.Labels.Count > 0 && Sides.OfSite(arm.Site) == side).ToList() is [_, ..] own
            ? FurtherFitter.Fit(
                start.UseWeights, [.. arms, .. Enumerable.Repeat(own, OwnArmTimes - 1).SelectMany(again => again)], context.Seed,
                done => context.Report(((int)side + done) / 2))
            : start.UseWeights;
        var (left, right) = (WeightsOf(Side.Left), WeightsOf(Side.Right));
        context.Report(1);
        return new SidedNetworkModel(start with { UseWeights = [.. left.Zip(right, (one, other) => (one + other) / 2)] }, left, right);
    }
}
