using System.Numerics;
using Armlet.Signals;
using static Armlet.Preparation.Wear.WearSigns;

namespace Armlet.Preparation.Wear;

/// <summary>
/// Judges long stillness that temperature does not settle. Stillness alone shows little: a paretic or sleeping arm is still too, and
/// leaving that time out would inflate its use.
/// </summary>
/// <param name="mayBeParetic">True for the affected arm, and for either arm when nobody said which is.</param>
/// <param name="towardsHand">The forearm's direction, where that is sure.</param>
internal sealed class StillnessRules(WearSigns signs, OtherWrist other, bool mayBeParetic, Vector3? towardsHand, OffCause[] causes)
{
    /// <summary>actipy's rule.</summary>
    private const int LeastStillness = 90 * Minute;

    private const int DoubtfulStillness = 3 * Hour, ImpossibleStillness = 12 * Hour;
    private const int LeastFlat = 45 * Minute, LeastUpright = 20 * Minute;
    private const float FlatDegrees = 4, UprightDegrees = 12;

    private readonly List<(int First, int End)> _stillRuns =
        [.. Stretches.Where(0, signs.Length, signs.IsStill).Where(run => run.End - run.First >= LeastUpright)];

    /// <summary>Stillness that other tools take for non-wear, but that counts as worn for want of any sign.</summary>
    public double DoubtfulHours()
    {
        int doubtful = _stillRuns.Where(run => IsDoubtful(run.First, run.End))
            .Sum(run => causes.AsSpan(run.First..run.End).Count(OffCause.None));
        return doubtful >= LeastStillness ? doubtful / (double)Hour : 0;
    }

    public void Apply()
    {
        foreach (var (first, end) in _stillRuns.Where(run => !signs.IsWarm(run.First, run.End)))
        {
            foreach (var off in TooLong(first, end))
                causes.AsSpan(off.First..off.End).Replace(OffCause.None, OffCause.LayLong);
            if (IsPostureOfNoArm(first, end))
                causes.AsSpan(first..end).Replace(OffCause.None, OffCause.Posture);
        }

        // A band on a table gets knocked or moved now and then.
        foreach (var (first, end) in Stretches.Where(0, causes.Length, i => causes[i] == OffCause.None).ToList())
        {
            bool isKnock = first > 0 && end < causes.Length && end - first <= Hour
                && Share(first, end, signs.IsMoving) * (end - first) <= 2 * Minute;
            if (isKnock && !signs.IsWarm(first, end))
                causes.AsSpan(first..end).Fill(causes[first - 1]);
        }
    }

    private static bool IsFlat(WearSigns wrist, int i) => wrist.IsStill(i) && wrist.Windows[i].MeanG is { Z: not 0 } meanG
        && DegreesBetween(meanG, new Vector3(0, 0, meanG.Z)) < FlatDegrees;

    private IEnumerable<(int First, int End)> TooLong(int first, int end)
    {
        if (end - first >= ImpossibleStillness)
            return [(first, end)];

        // Idle sleep hides all movement under about 40 mg, so a test of noise says nothing about it.
        if (signs.IsMostlyIdle(first, end))
            return [];
        if (!mayBeParetic && end - first >= LeastStillness && Share(first, end, other.IsMoving) > 0.1)
            return [(first, end)];

        bool isAlone = Share(first, end, i => !other.Signs.IsRecorded(other.At(i))) > 0.5;
        int least = isAlone && mayBeParetic ? DoubtfulStillness : LeastStillness;
        return Stretches.Where(first, end, i => !other.IsMoving(i)).Where(both => both.End - both.First >= least);
    }

    /// <summary>A band on its edge points straight up. A weak arm may lie flat on a tray, but not both arms for long.</summary>
    private bool IsPostureOfNoArm(int first, int end)
    {
        if (signs.IsMostlyIdle(first, end))
            return false;
        if (towardsHand is { } hand && Share(first, end, i => DegreesBetween(signs.Windows[i].MeanG, hand) < UprightDegrees) > 0.9)
            return true;
        return end - first >= LeastFlat && Share(first, end, i => IsFlat(signs, i) && IsFlat(other.Signs, other.At(i))) > 0.9;
    }

    private bool IsDoubtful(int first, int end) => end - first >= DoubtfulStillness
        || (end - first >= LeastStillness && !signs.IsWarm(first, end) && !signs.IsMostlyIdle(first, end));
}
