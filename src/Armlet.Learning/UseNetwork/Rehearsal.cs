using System.Numerics;
using Armlet.Models.UseNetwork;
using Armlet.Simulation;

namespace Armlet.Learning.UseNetwork;

/// <summary>
/// Makes movements that a visit did not show. On these a personal detector is taught what the general one says, so that it does not
/// forget them. They need no labels, and none of the data that the general one was fitted on.
/// </summary>
internal sealed class Rehearsal(VisitSequences visit, Draws draws)
{
    private const int MostSteps = TrainingSequence.MostFrames * StepChannels.StepsPerFrame;

    /// <summary>Of the examples, those made from simulated people and not from the visit, and those that are nearly still.</summary>
    private const double SimulatedShare = 0.4, RestShare = 0.35;

    private static readonly Lazy<ArmSteps[]> s_simulated = new(Simulate);

    private readonly WristStep[] _own = new WristStep[MostSteps], _other = new WristStep[MostSteps];

    public void Fill(TrainingSequence sequence, int mostFrames)
    {
        bool isSimulated = draws.Chance(SimulatedShare), isRest = draws.Chance(RestShare);
        var (run, step) = isSimulated ? AnySimulatedMoment() : visit.AnyMoment();
        float speed = draws.Scale(0.5, 2.2);
        var (first, frames) = VisitSequences.Window(run, step, speed, mostFrames, draws);
        Span<WristStep> own = _own.AsSpan(0, frames * StepChannels.StepsPerFrame), other = _other.AsSpan(0, own.Length);
        VideoSequences.Play(run.Own, first, speed, speed, own);
        other.Clear();
        if (draws.Chance(0.6))
            VideoSequences.Play(run.Other, first, speed, speed, other);

        // Rest is also shown in the visit's own postures: a hand that held a cup there must not make hours in that posture count as use.
        float size = isRest ? draws.Scale(0.005, 0.2) : draws.Scale(0.5, 2);
        bool keepsPosture = (isRest || isSimulated) && draws.Chance(0.5);
        var sensor = SensorVariation.Draw(draws);
        Change(own, size, keepsPosture ? 0 : AnyTilt());
        Change(other, draws.Chance(0.7) ? size : draws.Scale(0.05, 2), keepsPosture ? 0 : AnyTilt());
        sensor.Record(own, draws);
        sensor.Record(other, draws);
        sequence.Append(own, other, [], leadFrames: 0);
    }

    private static ArmSteps[] Simulate()
    {
        var options = new SimulatedStudyOptions { Minutes = 1.5, RateHz = 20, Channels = 0, Settings = [SimulatedStudyOptions.Home] };
        return
        [
            .. from session in SimulatedStudy.Observations(options).GroupBy(arm => arm.Participant)
               from arm in session
               from run in ArmSteps.Of(arm with { OtherArm = [.. session.Where(other => other != arm).SelectMany(one => one.Sensors)] })
               select run,
        ];
    }

    /// <summary>Scales the movement about its mean posture, and then raises the forearm by an angle.</summary>
    private static void Change(Span<WristStep> steps, float size, float tiltRadians)
    {
        var sum = new Vector3(0, 0, 1e-3f);
        foreach (var step in steps)
            sum += step.IsRecorded ? step.MeanG : default;
        var up = Vector3.Normalize(sum);
        var axis = Vector3.Normalize(Vector3.Cross(up + new Vector3(0, 1e-4f, 0), Vector3.UnitX));
        var tilt = Matrix4x4.CreateFromAxisAngle(axis, tiltRadians);
        foreach (ref var step in steps)
        {
            float normG = step.MeanG.Length() + 1e-4f;
            var direction = Vector3.Lerp(up, step.MeanG / normG, size);
            var meanG = direction / (direction.Length() + 1e-4f) * (1 + (size * (normG - 1)));
            step = step with { MeanG = Vector3.TransformNormal(meanG, tilt), VarianceG2 = step.VarianceG2 * size * size };
        }
    }

    private (ArmSteps Run, int Step) AnySimulatedMoment()
    {
        var run = draws.Pick(s_simulated.Value);
        return (run, draws.Below(run.Own.Length));
    }

    /// <summary>Far enough that the movement is no longer the visit's. A day holds more lowered forearms than raised ones.</summary>
    private float AnyTilt() => draws.Between(0.4, 1.4) * (draws.Chance(0.7) ? -1 : 1);
}
