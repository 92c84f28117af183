using System.Numerics;
using Armlet.Signals;
using static Armlet.Preparation.Wear.WearSigns;

namespace Armlet.Preparation.Wear;

/// <summary>Finds two sensors that travel as one, in an envelope or a bag, where no warmth shows that they are worn.</summary>
/// <param name="loudness">Of both sensors during one of this wrist's windows, on the scale of <see cref="SensorSurvey.Movement"/>.</param>
/// <param name="forearm">Along the forearm, in either direction.</param>
internal sealed class TogetherRule(
    WearSigns signs, OtherWrist other, Func<int, (float Own, float Other)> loudness, Vector3 forearm, OffCause[] causes)
{
    private const int LeastTogether = 30 * Minute, LeastTravel = 2 * Minute;

    /// <summary>
    /// Sixteen levels double the variance. Bands that travelled together differed by under 26 in nine windows of ten, and two arms at
    /// work by over 46 in one of ten.
    /// </summary>
    private const float MovingLevel = 16, AlikeLevels = 28, ApartLevels = 40;

    /// <summary>Handling an envelope makes a few differences; arms make them all the time.</summary>
    private const int MostDifferences = 4, DifferenceReach = 5 * Minute;

    /// <returns>True if they move as one nearly throughout. That may be one signal given twice, so it is left to the user.</returns>
    public bool Apply()
    {
        var levels = new (float Own, float Other)[signs.Length];
        var differencesBefore = new int[signs.Length + 1];
        for (int i = 0; i < signs.Length; i++)
        {
            levels[i] = signs.IsMoving(i) || other.IsMoving(i) ? loudness(i) : default;
            bool differs = MathF.Abs(levels[i].Own - levels[i].Other) > ApartLevels || (signs.Turns(i) && !TurnsAlike(i));
            differencesBefore[i + 1] = differencesBefore[i] + (differs ? 1 : 0);
        }

        bool MayBeTogether(int i) => signs.IsRecorded(i) && other.Signs.IsRecorded(other.At(i))
            && differencesBefore[Math.Min(signs.Length, i + DifferenceReach)] - differencesBefore[Math.Max(0, i - DifferenceReach)]
                <= MostDifferences;
        foreach (var (first, end) in Stretches.Where(0, signs.Length, MayBeTogether).Where(run => run.End - run.First >= LeastTogether))
        {
            if (signs.IsWarm(first, end))
                continue;
            var (from, to) = Travel(first, end, levels);
            if (to - from > 0.95 * signs.Length)
                return true;
            causes.AsSpan(from..to).Replace(OffCause.None, OffCause.Together);
        }
        return false;
    }

    /// <summary>Two things that are fixed to each other turn by the same angle. Their windows may begin a few seconds apart.</summary>
    private bool TurnsAlike(int i)
    {
        static float Around(WearSigns wrist, int middle) => wrist.IsRecorded(middle - 2) && wrist.IsRecorded(middle + 1)
            ? DegreesBetween(wrist.Windows[middle - 2].MeanG, wrist.Windows[middle + 1].MeanG)
            : 0;
        return MathF.Abs(Around(signs, i) - Around(other.Signs, other.At(i))) < 12;
    }

    /// <summary>The part of a stretch that is shared travel, with the stillness around it; empty if there is none.</summary>
    private (int First, int End) Travel(int first, int end, (float Own, float Other)[] levels)
    {
        bool IsShaken(int i) => MathF.Max(levels[i].Own, levels[i].Other) > MovingLevel;
        bool IsAlike(int i) => MathF.Abs(levels[i].Own - levels[i].Other) < AlikeLevels;
        bool Hangs(int i) => MathF.Abs(Vector3.Dot(signs.Windows[i].MeanG, forearm)) > 0.7f;
        int[] shaken = [.. Enumerable.Range(first, end - first).Where(IsShaken)];

        var legs = Stretches.Where(first, end, IsShaken).Where(leg => leg.End - leg.First >= LeastTravel).ToList();
        if (legs.Count == 0 || shaken.Count(IsAlike) < 0.85 * shaken.Length || signs.MayBeWalk(first, end))
            return default;

        // Two arms that rest, hang for a walk and rest again move alike too. A carried sensor lies as it travels.
        bool restsOtherwise = Share(first, end, i => signs.IsStill(i) && !Hangs(i)) > Share(first, end, signs.IsStill) / 2;
        if (restsOtherwise && shaken.Count(Hangs) > shaken.Length / 2)
            return default;

        // An arm that lay still before the bands came off must not be swept up with them.
        int from = legs[0].First, to = legs[^1].End;
        while (from > first && (!signs.Turns(from) || TurnsAlike(from)))
            from--;
        while (to < end && (!signs.Turns(to) || TurnsAlike(to)))
            to++;
        return to - from >= LeastTogether ? (from, to) : default;
    }
}
