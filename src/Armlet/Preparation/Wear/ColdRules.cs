using Armlet.Signals;
using static Armlet.Preparation.Wear.WearSigns;

namespace Armlet.Preparation.Wear;

/// <summary>
/// Finds non-wear from temperature. It starts from stretches that are plainly off, and widens each to where the sensor began to cool
/// and to warm again. The rate of cooling is the idea of Vert et al. 2022, BMC Med Res Methodol 22:147.
/// </summary>
internal sealed class ColdRules(WearSigns signs, OtherWrist other, OffCause[] causes)
{
    private const int LeastLying = 5 * Minute, LeastCarried = 15 * Minute;

    /// <summary>By then a sensor has nearly reached the room's temperature, so its level tells more than its fall.</summary>
    private const int Settled = 20 * Minute;

    /// <summary>In ten minutes. A sensor that has just been put on warms by more.</summary>
    private const double WarmingC = 0.6;

    private const int Handling = 2 * Minute;

    public void Apply()
    {
        foreach (var (first, end) in Stretches.Where(0, signs.Length, signs.IsStill))
        {
            if (end - first >= LeastLying && (LiesCold(first, end) || CoolsQuickly(first, end)))
                Mark(first, end, OffCause.LayCold);
        }

        // Without a worn temperature to compare with, a sensor may simply read low.
        int leastCarried = signs.WornC is null ? Hour : LeastCarried;
        foreach (var (first, end) in Stretches.Where(0, signs.Length, IsCarriedCold))
        {
            if (end - first >= leastCarried && !signs.MayBeWalk(first, end) && !IsWearerInTheCold(first, end))
                Mark(first, end, OffCause.CarriedCold);
        }

        foreach (var (first, end) in Stretches.Where(0, signs.Length, i => causes[i] == OffCause.None && signs.IsRecorded(i)).ToList())
            Widen(first, end);
    }

    private bool IsOff(int i) => i >= 0 && i < causes.Length && causes[i] != OffCause.None;

    private void Mark(int first, int end, OffCause cause) => causes.AsSpan(first..end).Replace(OffCause.None, cause);

    private bool LiesCold(int first, int end)
    {
        if (signs.MedianC(end - Minute, end) is not { } lastC || lastC - signs.MedianC(first, first + Minute) > 1.5 + (end - first) / Hour)
            return false;
        if (end - first >= Settled && signs.WornC is not null || end - first >= Hour / 2)
            return signs.IsCold(first, end) || (lastC < RoomC && lastC <= signs.WornC - 2);
        return lastC < RoomC && lastC <= signs.WornC - 2 && !IsWarming((first + end) / 2);
    }

    /// <summary>An arm that comes to rest warms, if anything.</summary>
    private bool CoolsQuickly(int first, int end)
    {
        int early = Math.Min(end, first + (15 * Minute));
        if (WarmestC(first - Handling, first + 3) is not { } startC || signs.MedianC(end - Minute, end) is not { } lastC)
            return false;
        if (!(startC - signs.MedianC(early - Minute, early) >= Math.Max(1, 0.1 * (early - first) / Minute)))
            return false;

        // In a hot climate the sensor stays as warm as some wrists, but falls well below this one.
        bool fallsFar = startC - lastC >= 3 && lastC <= signs.WornC - 3 && lastC < 32;
        return fallsFar || (end - first < Settled && lastC <= (signs.WornC ?? startC) - 1 && lastC < 29.5);
    }

    private bool IsCarriedCold(int i)
    {
        float temperatureC = signs.TemperatureC(i);
        if (!(temperatureC < SkinC && temperatureC <= (signs.WornC ?? SkinC + 1) - 4) || IsWarming(i))
            return false;

        // A bag may be tossed about like an arm, but then the other wrist is not in the cold with it.
        return !signs.IsLively(i) || (temperatureC < RoomC && other.Signs.TemperatureC(other.At(i)) >= temperatureC + 6);
    }

    private bool IsWarming(int i) =>
        signs.TemperatureC(Math.Min(signs.Length - 1, i + (5 * Minute))) - signs.TemperatureC(Math.Max(0, i - (5 * Minute))) > WarmingC;

    /// <summary>A weak arm that lies in the lap outdoors looks like a carried sensor, but the other arm is cold too, and lively.</summary>
    private bool IsWearerInTheCold(int first, int end) => Share(first, end,
        i => other.Signs.IsLively(other.At(i)) && other.Signs.TemperatureC(other.At(i)) <= other.Signs.WornC - 3) > 0.25;

    /// <summary>Judges a stretch that lies between, before or after those found to be off.</summary>
    private void Widen(int first, int end)
    {
        bool followsOff = IsOff(first - 1), precedesOff = IsOff(end);
        if ((!followsOff && !precedesOff) || signs.MedianC(first, end) is null)
            return;
        if (followsOff && precedesOff && end - first <= Handling)
        {
            Mark(first, end, causes[first - 1]);
            return;
        }

        int onAt = followsOff ? PutOnAt(first, end) : first, offAt = precedesOff ? TakenOffAt(onAt, end) : end;
        MarkByMovement(first, onAt);
        MarkByMovement(offAt, end);
    }

    private void MarkByMovement(int first, int end)
    {
        if (end > first)
            Mark(first, end, end - first > Handling && Share(first, end, signs.IsMoving) > 0.3 ? OffCause.CarriedCold : OffCause.LayCold);
    }

    /// <summary>Where the warming began that leads to the first sure wear.</summary>
    private int PutOnAt(int first, int end)
    {
        float coldestC = float.PositiveInfinity;
        int coldest = first, lively = 0;
        for (int i = first; i < end; i++)
        {
            float temperatureC = signs.TemperatureC(i);
            coldestC = temperatureC < coldestC ? temperatureC : coldestC;
            coldest = temperatureC <= coldestC + 0.3 ? i : coldest;
            lively = signs.IsLively(i) ? lively + 1 : Math.Max(0, lively - 1);
            bool isWorn = temperatureC >= signs.WornC - 1 || (temperatureC >= coldestC + 3 && temperatureC >= RoomC)
                || (i == end - 1 && !IsOff(end) && temperatureC >= coldestC + 1);
            if (!isWorn && lively < 10 * Minute)
                continue;

            int onAt = Math.Max(first, isWorn ? coldest : Math.Min(coldest, i - lively));
            for (int earliest = Math.Max(first, onAt - Handling); onAt > earliest && signs.IsMoving(onAt - 1);)
                onAt--;
            return onAt;
        }
        return signs.MedianC(first, end) <= (signs.WornC ?? SkinC) - 2 ? end : first;
    }

    /// <summary>Goes back while the sensor, without moving like an arm, was cold or already cooling.</summary>
    private int TakenOffAt(int first, int end)
    {
        bool HasCooled(int i) => signs.TemperatureC(i) is var temperatureC && temperatureC <= (signs.WornC ?? SkinC) - 2
            && (temperatureC < RoomC || temperatureC <= WarmestC(i - (10 * Minute), i) - 1);
        int offAt = end;
        while (offAt > first && !signs.IsLively(offAt - 1) && HasCooled(offAt - 1))
            offAt--;

        // A few moves in the cold between two removals, or before the first, are someone handling the sensor.
        bool wasNeverWarm = offAt - first <= 10 * Minute
            && WarmestC(first, offAt) is < RoomC and var warmestC && warmestC <= signs.WornC - 2;
        return wasNeverWarm ? first : offAt;
    }

    private double? WarmestC(int first, int end) =>
        Enumerable.Range(first, end - first).Select(signs.TemperatureC).Where(float.IsFinite).Max(value => (double?)value);
}
