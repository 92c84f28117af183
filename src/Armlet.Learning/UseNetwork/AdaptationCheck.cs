using Armlet.Evaluation;
using Armlet.Models;
using Armlet.Models.UseNetwork;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Learning.UseNetwork;

/// <summary>Every value but the first means the general detector.</summary>
internal enum Recommendation
{
    Personal,

    /// <summary>The gain is small, or may be chance.</summary>
    NoBetter,

    /// <summary>Better on the whole, but not for the arm that matters most.</summary>
    WorseForAffectedArm,

    TooLittleToTell,
}

/// <summary>One arm's held-out time, over all its sessions, as the general detector and the personal one decided it.</summary>
internal sealed record ArmCheck(string Participant, string Site, bool IsAffected, UseTally Before, UseTally After);

/// <summary>The general detector and the personal one, on labels that the personal one was not fitted on.</summary>
/// <param name="Units">The stretches or people that were held out.</param>
/// <param name="SuggestedS">Labelled time that was only accepted from a detector. It was learnt from, and not checked on.</param>
/// <param name="ChanceOfGain">The share of resamplings of the units in which the personal detector is the better.</param>
internal sealed record AdaptationCheck(IReadOnlyList<ArmCheck> Arms, bool ByPeople, int Units, double SuggestedS, double ChanceOfGain)
{
    /// <summary>Of each class, over all arms.</summary>
    public const double LeastClassS = 20;

    private const int LeastStretches = 8, Resamplings = 1000;

    /// <summary>In the Youden index. A smaller gain is not worth results that cannot be compared with other people's.</summary>
    private const double LeastGain = 0.02;

    private const double LeastChanceOfGain = 0.8;

    public double CheckedS => Arms.Sum(arm => arm.Before.TotalS);

    public double? YoudenBefore => UseTally.Youden([.. Arms.Select(arm => arm.Before)]);

    public double? YoudenAfter => UseTally.Youden([.. Arms.Select(arm => arm.After)]);

    public Recommendation Recommendation
    {
        get
        {
            var all = UseTally.Sum(Arms.Select(arm => arm.Before));
            if (Math.Min(all.UseS, all.IdleS) < LeastClassS || (!ByPeople && Units < LeastStretches) || YoudenAfter is null)
                return Recommendation.TooLittleToTell;
            if (YoudenAfter - YoudenBefore < LeastGain || ChanceOfGain < LeastChanceOfGain)
                return Recommendation.NoBetter;
            return AffectedLoss > LeastGain ? Recommendation.WorseForAffectedArm : Recommendation.Personal;
        }
    }

    /// <summary>In the Youden index, or in that half of it which the affected arms' labels show.</summary>
    private double AffectedLoss
    {
        get
        {
            var affected = Arms.Where(arm => arm.IsAffected).ToList();
            return (affected.Average(arm => arm.Before.Sensitivity - arm.After.Sensitivity) ?? 0)
                + (affected.Average(arm => arm.After.FalseUse - arm.Before.FalseUse) ?? 0);
        }
    }

    /// <param name="personal">One for each fold.</param>
    public static AdaptationCheck Of(IReadOnlyList<Observation> arms, HeldOutLabels heldOut, IModel general, IReadOnlyList<IModel> personal)
    {
        Prediction[] Predict(IModel model, int arm) => CheckedPrediction.Of(model, UseNetworkModel.Method, arms[arm]);
        Prediction[][] before = [.. arms.Select((_, arm) => Predict(general, arm))];
        ArmCheck CheckOf(Observation arm, Prediction[] old, Prediction[] adapted) => new(
            arm.Participant, arm.Site, AffectedSide.Of(arm) is { } side && side == Sides.OfSite(arm.Site), UseTally.Of(arm, old),
            UseTally.Of(arm, adapted));
        List<ArmCheck[]> units =
        [
            .. from fold in heldOut.Folds.Index()
               from pieces in fold.Item.Tested.Where(piece => piece.Labels.Count > 0).GroupBy(piece => piece.Arm)
               let after = Predict(personal[fold.Index], pieces.Key)
               from piece in pieces
               group CheckOf(arms[piece.Arm] with { Labels = piece.Labels }, before[piece.Arm], after) by piece.Unit into unit
               select unit.ToArray(),
        ];
        double suggestedS = arms.SelectMany(arm => arm.Labels).Where(label => label.IsSuggested).Sum(label => label.DurationS);
        return new AdaptationCheck(ByArm(units), heldOut.ByPeople, units.Count, suggestedS, ShareWithGain(units));
    }

    private static List<ArmCheck> ByArm(IEnumerable<ArmCheck[]> units) =>
    [
        .. units.SelectMany(unit => unit).GroupBy(piece => (piece.Participant, piece.Site)).Select(arm => arm.First() with
        {
            Before = UseTally.Sum(arm.Select(piece => piece.Before)),
            After = UseTally.Sum(arm.Select(piece => piece.After)),
        }),
    ];

    private static double ShareWithGain(List<ArmCheck[]> units)
    {
        var random = new Random(1);
        bool Gains()
        {
            var arms = ByArm(units.Select(_ => units[random.Next(units.Count)]));
            return UseTally.Youden([.. arms.Select(arm => arm.After)]) > UseTally.Youden([.. arms.Select(arm => arm.Before)]);
        }

        return (double)Enumerable.Range(0, Resamplings).Count(_ => Gains()) / Resamplings;
    }
}
