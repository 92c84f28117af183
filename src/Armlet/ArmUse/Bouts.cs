using System.Numerics;
using System.Runtime.CompilerServices;
using Armlet.Recordings;

namespace Armlet.ArmUse;

/// <summary>Spells of functional use. A brief pause does not end one, and a twitch does not make one.</summary>
internal static class Bouts
{
    private const int Steps = SummaryRun.StepsPerSecond;
    private const int LeastPauseSteps = 2 * Steps;
    private const int LeastBoutSteps = 2 * Steps;

    /// <param name="seconds">See <see cref="WristEpochs.FunctionalSteps"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddDurationsS(ReadOnlySpan<byte> seconds, List<double> durationsS)
    {
        int first = 0, end = -LeastPauseSteps;
        for (int second = 0; second < seconds.Length; second++)
        {
            if (seconds[second] == 0)
                continue;

            int start = (second * Steps) + BitOperations.TrailingZeroCount(seconds[second]);
            if (start - end >= LeastPauseSteps)
            {
                Add(end - first, durationsS);
                first = start;
            }

            end = (second * Steps) + BitOperations.Log2(seconds[second]) + 1;
        }

        Add(end - first, durationsS);
    }

    private static void Add(int steps, List<double> durationsS)
    {
        if (steps >= LeastBoutSteps)
            durationsS.Add(steps * SummaryRun.StepS);
    }
}
