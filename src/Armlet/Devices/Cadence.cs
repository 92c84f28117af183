namespace Armlet.Devices;

/// <summary>The rate that the first times of a file show, and the longest step that is still no gap.</summary>
internal readonly record struct Cadence(double RateHz, double LongestStepS)
{
    /// <summary>Null when fewer than half of the steps go forward.</summary>
    public static Cadence? Of(ReadOnlySpan<double> timeS, double? statedRateHz, double? longestStep)
    {
        List<double> steps = [];
        for (int i = 1; i < timeS.Length; i++)
        {
            if (timeS[i] > timeS[i - 1])
                steps.Add(timeS[i] - timeS[i - 1]);
        }
        if (steps.Count == 0 || 2 * steps.Count <= timeS.Length - 1)
            return timeS.Length == 1 && statedRateHz is { } only ? new Cadence(only, 1.5 / only) : null;

        steps.Sort();
        double typicalS = steps[(steps.Count - 1) / 2];
        double longestS = longestStep is { } periods ? periods * (1 / statedRateHz ?? typicalS) : LongestOrdinaryStepS(steps, typicalS);
        if (statedRateHz is { } stated)
            return new Cadence(stated, longestS);

        double sumS = 0;
        int ordinary = 0;
        for (; ordinary < steps.Count && steps[ordinary] <= longestS; ordinary++)
            sumS += steps[ordinary];
        double rateHz = ordinary / sumS;

        // Times are rounded when written, so 30 Hz seldom comes out as exactly 30.
        return new Cadence(Math.Abs(rateHz - Math.Round(rateHz)) < 3e-4 * rateHz ? Math.Round(rateHz) : Math.Round(rateHz, 4), longestS);
    }

    /// <summary>
    /// On a steady clock one missing sample is a gap. Where steps of up to three periods are routine, they are jitter or rounding.
    /// </summary>
    private static double LongestOrdinaryStepS(List<double> steps, double typicalS)
    {
        int late = 0, early = 0;
        foreach (double stepS in steps)
        {
            late += stepS > 1.4 * typicalS && stepS < 2.5 * typicalS ? 1 : 0;
            early += stepS < 0.6 * typicalS ? 1 : 0;
        }
        return typicalS * (early >= Math.Max(3, steps.Count / 100) ? 5 : late >= Math.Max(5, steps.Count / 200) ? 2.5 : 1.6);
    }
}
