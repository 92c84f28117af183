using Armlet.Models.UseNetwork;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Learning.UseNetwork;

/// <summary>One run of an arm as the detector reads it, from raw samples or summaries, with the other wrist beside it.</summary>
/// <param name="Classes">For each step its index in the classes of arm use, or <see cref="LabelGrid.Unlabelled"/>.</param>
internal sealed record ArmSteps(WristStep[] Own, WristStep[] Other, int[] Classes)
{
    /// <summary>Enough for a frame at any speed.</summary>
    private const int LeastSteps = 8;

    public static IEnumerable<ArmSteps> Of(Observation arm)
    {
        var own = arm.Sensor(UseNetworkModel.Wrist);
        var other = arm.SensorOrNull(UseNetworkModel.OtherWrist) is { } found && UseNetworkModel.IsReadable(found) ? found : null;
        foreach (var (startS, endS) in own.Recorded())
        {
            int count = (int)(((endS - startS) * SummaryRun.StepsPerSecond) + 0.01);
            if (count < LeastSteps)
                continue;

            int[] classes = LabelGrid.Classes(arm.Labels, ClassSet.ArmUse, startS, SummaryRun.StepS, count);
            var run = new ArmSteps(new WristStep[count], new WristStep[count], classes);
            UseNetworkModel.FillOther(run.Own, startS, own);
            UseNetworkModel.FillOther(run.Other, startS, other);
            yield return run;
        }
    }
}
