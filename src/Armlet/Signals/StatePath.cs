namespace Armlet.Signals;

/// <summary>Finds where a recording changes from one lasting state to another, by the Viterbi algorithm.</summary>
internal static class StatePath
{
    /// <summary>The runs of states whose evidence, less the cost of each change, is greatest.</summary>
    /// <param name="evidence">For a step and a state.</param>
    /// <param name="changeCost">Of a change just before a step.</param>
    public static List<(int First, int End, int State)> Best(
        int steps, int states, Func<int, int, double> evidence, Func<int, double> changeCost)
    {
        var totals = new double[states];
        var cameFrom = new byte[steps, states];
        for (int step = 0; step < steps; step++)
        {
            int leader = Array.IndexOf(totals, totals.Max());
            double afterChange = totals[leader] - changeCost(step);
            for (int state = 0; state < states; state++)
            {
                cameFrom[step, state] = (byte)(afterChange > totals[state] ? leader : state);
                totals[state] = Math.Max(afterChange, totals[state]) + evidence(step, state);
            }
        }

        List<(int First, int End, int State)> runs = [];
        for (int step = steps - 1, end = steps, state = Array.IndexOf(totals, totals.Max()); step >= 0; step--)
        {
            if (step > 0 && cameFrom[step, state] == state)
                continue;
            runs.Add((step, end, state));
            end = step;
            state = cameFrom[step, state];
        }
        runs.Reverse();
        return runs;
    }
}
