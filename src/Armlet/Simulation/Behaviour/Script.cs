using Armlet.Recordings;
using Armlet.Simulation.Kinematics;
using Armlet.Studies;

namespace Armlet.Simulation.Behaviour;

/// <summary>A stretch of a person's life while it is being planned: the body's moves, and the truth about them.</summary>
internal sealed class Script(Person person, Body body, Random random, double startS)
{
    /// <summary>The primitive of an arm that is not in use, whether it is still or swings (Guerra et al. 2017).</summary>
    public const string Rest = "rest";

    private readonly List<LabelledInterval> _left = [], _right = [];

    public Person Person { get; } = person;

    public Body Body { get; } = body;

    public Random Random { get; } = random;

    /// <summary>How far the plan has come.</summary>
    public double NowS { get; private set; } = startS;

    /// <summary>What the whole person did, without a break: a task type, or rest, each with the activity's name.</summary>
    public List<LabelledInterval> Activities { get; } = [];

    /// <summary>Seated, with both hands in the lap.</summary>
    public static Script Seated(Person person, Random random) =>
        new(person, new Body(new Track(default), new Track(Postures.InLap), new Track(Postures.InLap), person.Size), random, 0);

    /// <summary>The movement primitives of one arm, without a break.</summary>
    public List<LabelledInterval> Primitives(Side side) => side == Side.Left ? _left : _right;

    /// <summary>Ends an activity once every part has come to rest, and no earlier than the given time.</summary>
    public void Finish(string task, double earliestS = double.NegativeInfinity, string type = Rest)
    {
        double endS = Math.Max(Math.Max(earliestS, Body.Trunk.EndS), Math.Max(Body.LeftArm.EndS, Body.RightArm.EndS));
        if (endS <= NowS)
            return;

        Mark(Side.Left, Rest, task, endS);
        Mark(Side.Right, Rest, task, endS);
        Activities.Add(new LabelledInterval(NowS, endS, type, task));
        NowS = endS;
    }

    /// <summary>Labels an arm's time from its last label up to the given time.</summary>
    public void Mark(Side side, string primitive, string task, double endS)
    {
        var labels = Primitives(side);
        double fromS = labels.Count > 0 ? labels[^1].EndS : NowS;
        if (endS > fromS)
            labels.Add(new LabelledInterval(fromS, endS, primitive, task));
    }
}
