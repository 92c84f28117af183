using System.Numerics;
using Armlet.Models;
using Armlet.Models.UseNetwork;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Learning.UseNetwork;

/// <summary>Makes examples from arms whose every movement was labelled from video, and which have quarter seconds only.</summary>
internal sealed class VideoSequences(IEnumerable<Observation> arms, Draws draws)
{
    private const string WalkingTask = "Walk25";

    /// <summary>Of the examples, those that are shown without the other wrist.</summary>
    private const double AloneShare = 0.33;

    /// <summary>How much more often than a control's arm a patient's two are drawn.</summary>
    private const double AffectedWeight = 3, UnaffectedWeight = 1.75;

    /// <summary>Against use. The clips, whose pauses pass for use, pull the other way.</summary>
    private const float IdleWeight = 1.7f;

    private readonly Arm[] _arms = [.. arms.Select(ArmOf).Where(arm => arm.Runs.Length > 0)];
    private readonly WristStep[] _own = new WristStep[TrainingSequence.MostFrames * StepChannels.StepsPerFrame];
    private readonly WristStep[] _other = new WristStep[TrainingSequence.MostFrames * StepChannels.StepsPerFrame];

    public void Fill(TrainingSequence sequence, int mostFrames)
    {
        var arm = draws.Pick(_arms, one => one.Weight);
        var run = draws.Pick(arm.Runs, one => one.Own.Length);
        float speed = draws.Chance(0.7) ? draws.Scale(0.7, 1.25) : 1;
        int frames = Math.Min(mostFrames, (int)((run.Own.Length - 1) / speed / StepChannels.StepsPerFrame));
        int steps = frames * StepChannels.StepsPerFrame, room = (int)(run.Own.Length - 1 - (steps * speed));
        int first = Math.Clamp(draws.Below(room + steps) - (steps / 2), 0, Math.Max(0, room));
        Span<WristStep> own = _own.AsSpan(0, steps), other = _other.AsSpan(0, steps);
        var sensor = SensorVariation.Draw(draws);
        float vigour = draws.Scale(0.75, 1.33) * speed;
        Play(run.Own, first, speed, vigour, own);
        sensor.Record(own, draws);
        other.Clear();
        if (!draws.Chance(AloneShare))
        {
            Play(run.Other, first + (SensorVariation.ClockErrorS(draws) * SummaryRun.StepsPerSecond), speed, vigour, other);
            sensor.Record(other, draws);
        }

        var targets = sequence.Append(own, other, [], leadFrames: 0);
        for (int frame = 0; frame < frames; frame++)
        {
            int step = (int)(first + (((frame * StepChannels.StepsPerFrame) + draws.Between(0, 1)) * speed) + 0.5f);
            targets[frame] = run.Labels[Math.Min(step, run.Labels.Length - 1)] switch
            {
                null => default,
                { Label: ClassSet.Functional } => new FrameTarget(Use: true, Walking: false, Shaken: false, arm.UseWeight),
                { Task: var task } => new FrameTarget(Use: false, IsWalking(task, own, frame), Shaken: false, arm.IdleWeight),
            };
        }

        sequence.Finish(hasRawSamples: false);
    }

    /// <summary>People walk between tasks and to the door, and stand before and after their walk.</summary>
    private static bool? IsWalking(string? task, ReadOnlySpan<WristStep> own, int frame) => task switch
    {
        WalkingTask => Stillness.MovementG(own, frame) > 0.04f ? true : null,
        null or "" or "OpenDoor" or "OnSwitch" => Stillness.MovementG(own, frame) > 0.02f ? null : false,
        _ => false,
    };

    public static void Play(WristStep[] recorded, float first, float speed, float vigour, Span<WristStep> steps)
    {
        for (int i = 0; i < steps.Length; i++)
        {
            float at = Math.Clamp(first + (i * speed), 0, recorded.Length - 1.001f), part = at - (int)at;
            WristStep before = recorded[(int)at], after = recorded[(int)at + 1], nearest = part < 0.5f ? before : after;
            var meanG = before.IsRecorded && after.IsRecorded ? Vector3.Lerp(before.MeanG, after.MeanG, part) : nearest.MeanG;
            steps[i] = nearest with { MeanG = meanG, VarianceG2 = nearest.VarianceG2 * vigour * vigour };
        }
    }

    private static Arm ArmOf(Observation arm)
    {
        var own = arm.Sensor(UseNetworkModel.Wrist);
        var other = arm.SensorOrNull(UseNetworkModel.OtherWrist);
        Run RunOf(SummaryRun summary)
        {
            var run = new Run(new WristStep[summary.Length], new WristStep[summary.Length], new LabelledInterval?[summary.Length]);
            WristSteps.Fill(run.Own, summary.StartS, summary, own.Forearm.GetValueOrDefault());
            foreach (var beside in other?.Summaries ?? [])
                WristSteps.Fill(run.Other, summary.StartS, beside, (other?.Forearm).GetValueOrDefault());
            for (int step = 0; step < summary.Length; step++)
            {
                double middleS = summary.TimeS(step) + (SummaryRun.StepS / 2);
                run.Labels[step] = arm.Labels.FirstOrDefault(label => label.StartS <= middleS && middleS < label.EndS);
            }

            return run;
        }

        double weight =
            AffectedSide.Of(arm) is not { } affected ? 1 : affected == Sides.OfSite(arm.Site) ? AffectedWeight : UnaffectedWeight;

        // The classes are balanced halfway: wholly would suit the Youden index, and not at all the functional time.
        double usedS = arm.Labels.Where(label => label.Label == ClassSet.Functional).Sum(label => label.DurationS);
        float share = float.Lerp(0.5f, (float)(usedS / arm.Labels.Sum(label => label.DurationS)), 0.5f);
        Run[] runs = [.. (own.Summaries ?? []).Where(summary => summary.Length >= 8).Select(RunOf)];
        return new Arm(runs, weight, 0.5f / share, IdleWeight * 0.5f / (1 - share));
    }

    private sealed record Run(WristStep[] Own, WristStep[] Other, LabelledInterval?[] Labels);

    private sealed record Arm(Run[] Runs, double Weight, float UseWeight, float IdleWeight);
}
