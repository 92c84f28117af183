using Armlet.Models.UseNetwork;
using Armlet.Studies;

namespace Armlet.Learning.UseNetwork;

/// <summary>Makes examples from the labelled parts of a visit, varied as another day and another band would vary them.</summary>
internal sealed class VisitSequences
{
    private const int MostSteps = TrainingSequence.MostFrames * StepChannels.StepsPerFrame;

    /// <summary>Of the examples, those that are shown without the other wrist, and those that get another sensor's noise.</summary>
    private const double AloneShare = 0.1, OtherSensorShare = 0.2;

    /// <summary>The most by which speed, and vigour, are multiplied or divided.</summary>
    private const double MostChange = 1.2;

    /// <summary>Against use, as in the general detector: a visit holds more use than a day does.</summary>
    private const float IdleWeight = 1.7f;

    /// <summary>An arm's classes are balanced, but one that is rarer than this is not made up for in full.</summary>
    private const float LeastShare = 0.2f;

    private readonly WristStep[] _own = new WristStep[MostSteps], _other = new WristStep[MostSteps];
    private readonly List<LabelledStep> _labelled = [];
    private readonly Draws _draws;

    public VisitSequences(IEnumerable<Observation> arms, Draws draws)
    {
        _draws = draws;
        foreach (var arm in arms)
        {
            var steps = ArmSteps.Of(arm).SelectMany(run => run.Classes.Index().Where(step => step.Item != LabelGrid.Unlabelled)
                .Select(step => (Run: run, step.Index, Class: step.Item))).ToList();
            float share = Math.Clamp(steps.Count(step => step.Class == 1) / (steps.Count + 1f), LeastShare, 1 - LeastShare);
            _labelled.AddRange(steps.Select(step => new LabelledStep(step.Run, step.Index, 0.5f / share, IdleWeight * 0.5f / (1 - share))));
        }
    }

    public bool IsEmpty => _labelled.Count == 0;

    /// <summary>A run, and a labelled step in it.</summary>
    public (ArmSteps Run, int Step) AnyMoment()
    {
        var (run, step, _, _) = _draws.Pick(_labelled);
        return (run, step);
    }

    public void Fill(TrainingSequence sequence, int mostFrames)
    {
        var (run, step, useWeight, idleWeight) = _draws.Pick(_labelled);
        float speed = _draws.Chance(0.7) ? _draws.Scale(1 / MostChange, MostChange) : 1;
        var (first, frames) = Window(run, step, speed, mostFrames, _draws);
        Span<WristStep> own = _own.AsSpan(0, frames * StepChannels.StepsPerFrame), other = _other.AsSpan(0, own.Length);
        float vigour = _draws.Scale(1 / MostChange, MostChange) * speed;
        VideoSequences.Play(run.Own, first, speed, vigour, own);
        other.Clear();
        if (!_draws.Chance(AloneShare))
            VideoSequences.Play(run.Other, first + _draws.Between(-0.3, 0.3), speed, vigour, other);
        if (_draws.Chance(OtherSensorShare))
        {
            var sensor = SensorVariation.Draw(_draws);
            sensor.Record(own, _draws);
            sensor.Record(other, _draws);
        }

        var targets = sequence.Append(own, other, [], leadFrames: 0);
        for (int frame = 0; frame < frames; frame++)
        {
            int at = (int)(first + (((frame * StepChannels.StepsPerFrame) + _draws.Between(0, 1)) * speed) + 0.5f);
            targets[frame] = run.Classes[Math.Min(at, run.Classes.Length - 1)] switch
            {
                LabelGrid.Unlabelled => default,
                var index => new FrameTarget(index == 1, Walking: null, Shaken: null, index == 1 ? useWeight : idleWeight),
            };
        }
    }

    /// <summary>The first step and the length of a piece that holds the given step anywhere in it.</summary>
    public static (int First, int Frames) Window(ArmSteps run, int step, float speed, int mostFrames, Draws draws)
    {
        int frames = Math.Min(mostFrames, (int)((run.Own.Length - 1) / speed / StepChannels.StepsPerFrame));
        int played = (int)MathF.Ceiling(frames * StepChannels.StepsPerFrame * speed);
        return (Math.Clamp(step - draws.Below(played), 0, Math.Max(0, run.Own.Length - 1 - played)), frames);
    }

    private readonly record struct LabelledStep(ArmSteps Run, int Step, float UseWeight, float IdleWeight);
}
