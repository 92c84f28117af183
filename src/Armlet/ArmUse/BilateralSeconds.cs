using System.Runtime.CompilerServices;

namespace Armlet.ArmUse;

/// <summary>Bailey, Klaesner and Lang's per-second variables, for each second in which either arm is active.</summary>
/// <param name="MovingS">The seconds in which either arm has any counts at all.</param>
internal sealed record BilateralSeconds(List<double> MagnitudeRatios, List<double> BilateralMagnitudes, int MovingS)
{
    /// <summary>The ratio given to a second in which only the affected arm is active; the other arm alone gets its negative.</summary>
    public const double OneArmRatio = 7;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static BilateralSeconds Of(UseEpochs epochs, IEnumerable<(int First, int End)> stretches)
    {
        var (affected, other) = epochs.Pair ?? throw new InvalidOperationException("Bilateral variables need two wrists.");
        List<double> ratios = [], magnitudes = [];
        int movingS = 0;
        foreach (var (first, end) in stretches)
        {
            for (int second = first; second < end; second++)
            {
                double a = affected.Counts[second].VectorMagnitude, u = other.Counts[second].VectorMagnitude;
                movingS += a + u > 0 ? 1 : 0;
                if (a < WristEpochs.ActiveCounts && u < WristEpochs.ActiveCounts)
                    continue;
                magnitudes.Add(a + u);
                ratios.Add(a < WristEpochs.ActiveCounts ? -OneArmRatio
                    : u < WristEpochs.ActiveCounts ? OneArmRatio
                    : Math.Clamp(Math.Log((a + 1) / (u + 1)), -OneArmRatio, OneArmRatio));
            }
        }

        return new BilateralSeconds(ratios, magnitudes, movingS);
    }
}
