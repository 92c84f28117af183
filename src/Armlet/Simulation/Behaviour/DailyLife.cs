using Armlet.Simulation.Kinematics;

namespace Armlet.Simulation.Behaviour;

/// <summary>
/// Plans a patient's days a quarter of an hour at a time. Each quarter starts and ends still, in poses that depend on its number alone,
/// so any moment can be simulated without those before it.
/// </summary>
internal sealed class DailyLife(SimulatedPatientOptions options)
{
    public const double QuarterS = 900;
    public const string OffWrist = "off-wrist";

    /// <summary>Longer than any one task, so that the last one ends inside its quarter.</summary>
    private const double MarginS = 60;
    private const double WakesAtHour = 7, SleepsAtHour = 22.75;

    private readonly Person _person = Person.Draw(options.Affected, options.Impairment, Draws.For(options.Seed));

    /// <summary>When the bands lie on a table, in whole quarters.</summary>
    public (double StartS, double EndS) OffWristS { get; } =
        (Math.Round(options.OffWristAfterHours * 4) * QuarterS,
         Math.Round((options.OffWristAfterHours + options.OffWristHours) * 4) * QuarterS);

    public Script Plan(long quarter)
    {
        var (trunk, left, right) = PosesAtStart(quarter);
        var body = new Body(new Track(trunk), new Track(left), new Track(right), _person.Size);
        var script = new Script(_person, body, Draws.For(options.Seed, quarter, 1), quarter * QuarterS);
        double endS = (quarter + 1) * QuarterS;
        if (IsOffWrist(quarter))
        {
            script.Finish(OffWrist, endS);
            return script;
        }

        string lastTask = IsNight(quarter) ? PassiveActivities.Sleeping : "sitting";
        if (!IsNight(quarter))
            SpendAwake(script, endS - MarginS);

        var next = PosesAtStart(quarter + 1);
        if (next != (body.Trunk.Pose, body.LeftArm.Pose, body.RightArm.Pose))
        {
            script.Finish(lastTask, script.Random.Between(IsOffWrist(quarter + 1) ? endS - 12 : script.NowS + 1, endS - 10));
            script.Shift(next.Trunk, next.Left, next.Right, script.Random.Between(3, 5));
        }

        script.Finish(lastTask, endS);
        return script;
    }

    /// <summary>The band cools towards the room off the wrist and warms again on it.</summary>
    public double TemperatureC(double timeS)
    {
        const double SkinC = 31, RoomC = 21, TimeConstantS = 420;
        static double Settled(double elapsedS) => elapsedS > 0 ? 1 - Math.Exp(-elapsedS / TimeConstantS) : 0;
        double wornC = SkinC + Math.Cos(Math.Tau * (HourOfDay(timeS) - 3) / 24);
        return wornC + ((RoomC - wornC) * (Settled(timeS - OffWristS.StartS) - Settled(timeS - OffWristS.EndS)));
    }

    private (Joints Trunk, Joints Left, Joints Right) PosesAtStart(long quarter)
    {
        if (IsOffWrist(quarter) || IsOffWrist(quarter - 1))
            return (default, Postures.Flat, Postures.Flat);
        if (!IsNight(quarter))
            return (default, Postures.InLap, Postures.InLap);

        // A sleeper keeps each posture for two quarters.
        var random = Draws.For(options.Seed, quarter >> 1, 2);
        return (Postures.Lying(random), Postures.ArmInBed(random), Postures.ArmInBed(random));
    }

    private bool IsOffWrist(long quarter) => quarter * QuarterS >= OffWristS.StartS && quarter * QuarterS < OffWristS.EndS;

    private bool IsNight(long quarter) => HourOfDay(quarter * QuarterS) is < WakesAtHour or >= SleepsAtHour;

    private double HourOfDay(double timeS) => ((((options.Start.NanosecondOfDay / 1e9) + timeS) / 3600 % 24) + 24) % 24;

    private void SpendAwake(Script script, double untilS)
    {
        var random = script.Random;
        double hour = HourOfDay(script.NowS);
        long day = (long)Math.Floor((script.NowS / 3600 + HourOfDay(0)) / 24);
        bool isMealTime = hour is >= 7.5 and < 9.5 or >= 12 and < 13.5 or >= 17.5 and < 19.5;
        double busy = (isMealTime ? 0.62 : hour >= 20 ? 0.2 : 0.36) * Draws.For(options.Seed, day, 3).Between(0.8, 1.2);
        script.Finish("sitting", script.NowS + 1);
        while (script.NowS < untilS - 5)
        {
            double durationS = Math.Min(random.Between(40, 260), untilS - script.NowS);
            if (random.Chance(busy))
                DoTasks(script, script.NowS + durationS);
            else if (random.Chance(0.25))
                script.Walk(durationS / 2);
            else if (random.Chance(0.15))
                script.Stand(durationS / 2);
            else
                script.Sit(durationS);
        }
    }

    private void DoTasks(Script script, double untilS)
    {
        var random = script.Random;
        script.Sit(0);
        while (script.NowS < untilS)
        {
            ArmTask.Perform(script, ChooseTask(random), random.Between(4, 22));
            script.Finish("sitting", script.NowS + random.Between(0.5, 4));
        }
    }

    /// <summary>The weaker the arm, the more is left to the other one, and the less the weak one leads.</summary>
    private TaskType ChooseTask(Random random)
    {
        double ability = 1 - _person.Impairment;
        bool leads = random.Chance(0.45 * ability * ability);
        if (!random.Chance(0.08 + (0.57 * ability)))
            return leads ? TaskType.UnimanualMore : TaskType.UnimanualLess;
        return random.Chance(0.35) ? TaskType.Symmetric : leads ? TaskType.BimanualMore : TaskType.BimanualLess;
    }
}
