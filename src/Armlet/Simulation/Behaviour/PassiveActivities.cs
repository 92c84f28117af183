using Armlet.Recordings;
using Armlet.Simulation.Kinematics;

namespace Armlet.Simulation.Behaviour;

/// <summary>What a person does without using the arms.</summary>
internal static class PassiveActivities
{
    public const string Walking = "walking";
    public const string Sleeping = "sleeping";

    private static readonly Side[] s_sides = [Side.Left, Side.Right];

    public static void Sit(this Script script, double durationS) => script.Stay("sitting", default, Postures.InLap, durationS);

    public static void Stand(this Script script, double durationS) =>
        script.Stay("standing", Postures.Standing, Postures.Hanging, durationS);

    /// <summary>Bouts of changing cadence. The trunk carries both wrists alike, which is what lets two clocks be aligned.</summary>
    public static void Walk(this Script script, double durationS)
    {
        script.Stand(0);
        var (person, random) = (script.Person, script.Random);
        double endS = script.NowS + durationS;
        for (double nowS = script.NowS; nowS < endS - 1;)
        {
            double boutS = Math.Min(random.Between(6, 25), endS - nowS), vigour = random.Between(0.8, 1.2);
            double stepHz = random.Between(1.65, 1.95) * person.Tempo * (1 - (0.2 * person.Impairment)), strideHz = stepHz / 2;
            var gait = new Sway(
                Joints.Trunk(0, 1, 1.5, 4, 0.0015, 0.02, 0.017) * vigour,
                Joints.Trunk(0, stepHz, strideHz, strideHz, 2 * stepHz, strideHz, stepHz),
                Joints.Trunk(leftM: Math.PI / 2, upM: Math.PI / 2));
            script.Body.Trunk.MoveTo(Postures.Standing + Joints.Trunk(heading: random.Between(-90, 90)), nowS, boutS, gait);
            foreach (var side in s_sides)
            {
                var swing = Joints.Arm(13, 1.5, 2, 8, 4) * (vigour * (1 - (0.7 * person.ImpairmentOf(side))));
                var arm = script.Body.Arm(side);
                arm.MoveTo(arm.Pose, nowS, boutS, new Sway(swing, Joints.All(strideHz), Joints.All(side == Side.Left ? 0 : Math.PI)));
            }

            nowS += boutS;
        }

        script.Finish(Walking);
    }

    /// <summary>Moves the whole body into a pose, as in getting up or turning over.</summary>
    public static void Shift(this Script script, Joints trunk, Joints leftArm, Joints rightArm, double durationS)
    {
        var effort = new Sway(Joints.Trunk(0, 2, 1, 1, 0.006, 0.006, 0.006), Joints.All(1.4) + Joints.All(0.6).Scatter(script.Random));
        script.Body.Trunk.MoveTo(trunk, script.NowS, durationS, effort);
        script.Body.LeftArm.MoveTo(leftArm, script.NowS, durationS);
        script.Body.RightArm.MoveTo(rightArm, script.NowS, durationS);
    }

    private static void Stay(this Script script, string task, Joints trunk, Joints arms, double durationS)
    {
        var random = script.Random;
        Joints Near(Joints pose) => pose + Joints.Arm(3, 3, 8, 7, 20).Scatter(random);
        if (script.Body.Trunk.Pose != trunk)
            script.Shift(trunk, Near(arms), Near(arms), random.Between(1.8, 2.6));

        double endS = script.NowS + durationS;
        foreach (var side in s_sides)
        {
            // Nobody keeps quite still, though a weak arm comes close.
            double pauseS = 50 * (1 + (2 * script.Person.ImpairmentOf(side)));
            var arm = script.Body.Arm(side);
            for (double atS = script.NowS + random.Between(3, pauseS); atS < endS - 3; atS += random.Between(3, pauseS))
                arm.MoveTo(arm.Pose + ((Near(arms) - arm.Pose) * 0.3), atS, random.Between(1, 2.5));
        }

        script.Finish(task, endS);
    }
}
