using System.Runtime.CompilerServices;
using Armlet.Preparation;

namespace Armlet.ArmUse;

/// <summary>One wrist over some seconds, whatever the other did. Use and counts are of worn time, and null without any.</summary>
internal readonly record struct WristTotals(int RecordedS, int WornS, int NonWearS, double? FunctionalS, int? ActiveS, AxisCounts? Counts)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static WristTotals Of(WristEpochs wrist, int firstS, int endS)
    {
        int recordedS = 0, wornS = 0, nonWearS = 0, activeS = 0;
        double functionalS = 0;
        AxisCounts counts = default;
        for (int second = firstS; second < endS; second++)
        {
            var state = wrist.States[second];
            recordedS += state != WearState.NoData ? 1 : 0;
            nonWearS += state == WearState.NonWear ? 1 : 0;
            if (state != WearState.Worn)
                continue;
            wornS++;
            activeS += wrist.IsActive(second) ? 1 : 0;
            functionalS += wrist.FunctionalS(second).GetValueOrDefault();
            counts += wrist.Counts[second];
        }

        return wornS == 0
            ? new(recordedS, 0, nonWearS, null, null, null)
            : new(recordedS, wornS, nonWearS, wrist.FunctionalSteps is null ? null : functionalS, wrist.EpochS == 1 ? activeS : null,
                counts);
    }
}
