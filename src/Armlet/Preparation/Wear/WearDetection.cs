using System.Numerics;
using Armlet.Messages;
using Armlet.Recordings;

namespace Armlet.Preparation.Wear;

/// <summary>Decides when a sensor was off the wrist. Temperature decides where it can, and movement elsewhere.</summary>
/// <param name="MayBeParetic">True for the affected arm, and for either arm when nobody said which is.</param>
internal sealed record WearDetection(WearSigns Signs, OtherWrist Other, bool MayBeParetic)
{
    /// <summary>The forearm's direction, and whether that is sure for all the recording.</summary>
    public (ForearmAxis Axis, bool IsSure) Forearm { get; init; }

    /// <summary>See <see cref="TogetherRule"/>. Null where the movements of both wrists are not at hand.</summary>
    public Func<int, (float Own, float Other)>? Loudness { get; init; }

    /// <summary>One cause for each of the survey's windows.</summary>
    public OffCause[] FindNonWear(ICollection<Finding> warnings)
    {
        var causes = new OffCause[Signs.Length];
        var towardsHand = Vector3.Zero.WithElement(Forearm.Axis.Axis, Forearm.Axis.Sign);
        new ColdRules(Signs, Other, causes).Apply();
        bool movesAsOne = Loudness is not null && new TogetherRule(Signs, Other, Loudness, towardsHand, causes).Apply();
        var stillness = new StillnessRules(Signs, Other, MayBeParetic, Forearm.IsSure ? towardsHand : null, causes);
        stillness.Apply();

        var sayOtherwise = (Phrase)$"Give {Setting.Diary} to say otherwise.";
        if (stillness.DoubtfulHours() is > 0 and var stillHours)
        {
            warnings.Add(
                FindingKind.LongStillness.Of($"The sensor did not move at all for {stillHours:0.0} h. That counts as worn.", sayOtherwise));
        }
        if (movesAsOne && causes.Contains(OffCause.None))
        {
            warnings.Add(FindingKind.MovesAsOne.Of(
                "It moved as one with the other sensor throughout, as if both lay in one bag or sat on one arm. That counts as worn.",
                "Ask how they were worn."));
        }
        if (ColdWearHours(causes) is >= 2 and var coldHours)
        {
            warnings.Add(FindingKind.ColdWear.Of(
                $"For {coldHours:0.0} h the sensor was far colder than a wrist, but moved like an arm. That counts as worn.",
                sayOtherwise));
        }
        return causes;
    }

    private double ColdWearHours(OffCause[] causes)
    {
        const float FarColderC = 22;
        bool IsColdWear(int i) => causes[i] == OffCause.None && Signs.IsMoving(i) && Signs.TemperatureC(i) < FarColderC;
        return Enumerable.Range(0, causes.Length).Count(IsColdWear) / (double)WearSigns.Hour;
    }
}
