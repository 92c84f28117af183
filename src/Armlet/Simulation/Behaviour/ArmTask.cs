using Armlet.Recordings;
using Armlet.Simulation.Kinematics;

namespace Armlet.Simulation.Behaviour;

/// <summary>
/// One of the five task types of Miller et al. 2021. "Less" and "more" say which arm leads: the less or the more affected.
/// </summary>
internal sealed record TaskType(string Name, bool AffectedLeads, bool IsBimanual, bool IsSymmetric = false)
{
    public static TaskType UnimanualLess { get; } = new("unimanual-less", AffectedLeads: false, IsBimanual: false);

    public static TaskType UnimanualMore { get; } = new("unimanual-more", AffectedLeads: true, IsBimanual: false);

    public static TaskType BimanualLess { get; } = new("bimanual-less", AffectedLeads: false, IsBimanual: true);

    public static TaskType BimanualMore { get; } = new("bimanual-more", AffectedLeads: true, IsBimanual: true);

    public static TaskType Symmetric { get; } = new("bimanual-symmetric", AffectedLeads: true, IsBimanual: true, IsSymmetric: true);

    public static IReadOnlyList<TaskType> All { get; } = [UnimanualLess, UnimanualMore, BimanualLess, BimanualMore, Symmetric];
}

/// <summary>A functional task, built from the movement primitives of Guerra et al. 2017.</summary>
internal sealed class ArmTask
{
    public const string Reach = "reach-to-grasp";

    private readonly Script _script;
    private readonly Random _random;
    private readonly string _name;
    private readonly Side _lead;
    private readonly Side[] _movers;
    private readonly Joints _uprightTrunk;
    private double _nowS;

    private ArmTask(Script script, TaskType type)
    {
        (_script, _random, _nowS, _uprightTrunk) = (script, script.Random, script.NowS, script.Body.Trunk.Pose);
        _name = type.IsBimanual ? "handwork" : "reaching";
        _lead = type.AffectedLeads ? script.Person.Affected : script.Person.Affected.Other();
        _movers = type.IsSymmetric ? [_lead, _lead.Other()] : [_lead];
    }

    private Person Person => _script.Person;

    /// <summary>Reaches for an object, moves it and works on it for about the given time, and draws back.</summary>
    public static void Perform(Script script, TaskType type, double workS)
    {
        var task = new ArmTask(script, type);
        Side[] holders = type.IsBimanual && !type.IsSymmetric ? [task._lead.Other()] : [];
        Side[] arms = [.. task._movers, .. holders];
        var restingPoses = arms.ToDictionary(side => side, side => script.Body.Arm(side).Pose);

        task.Carry(Reach, arms, Postures.Target(script.Random));
        for (double untilS = task._nowS + workS; task._nowS < untilS;)
            task.Work(type);
        foreach (var side in holders)
            task.Hold(side);
        task.Travel("release-to-retract", arms, side => restingPoses[side], trunkShare: 0);
        script.Finish(task._name, type: type.Name);
    }

    private void Work(TaskType type)
    {
        if (!type.IsBimanual)
            Carry("transport", _movers, _random.Chance(0.4) ? Postures.AtMouth(_random) : Postures.Target(_random));
        Carry("transport", _movers, Postures.AtWork + Joints.Arm(10, 8, 18, 10, 30).Scatter(_random));
        Manipulate(type.IsBimanual ? _random.Between(2, 4) : _random.Between(0.8, 1.6));
    }

    /// <summary>A weak arm falls short of the target.</summary>
    private void Carry(string primitive, Side[] arms, Joints target) =>
        Travel(primitive, arms, side => Postures.Flat + ((target - Postures.Flat) * Person.RangeOf(side)), primitive == Reach ? 1 : 0.4);

    private void Travel(string primitive, Side[] arms, Func<Side, Joints> target, double trunkShare)
    {
        double durationS = _random.Between(0.85, 1.25) * arms.Max(Person.SlownessOf);
        foreach (var side in arms)
        {
            var wobble = Rhythm(Joints.Arm(0.6, 0.6, 1, 1, 4), 2.2);
            _script.Body.Arm(side).MoveTo(target(side), _nowS, durationS, wobble, Person.RoughnessOf(side));
            _script.Mark(side, primitive, _name, _nowS + durationS);
        }

        // The trunk makes up for the reach that a weak arm lacks.
        double weakness = arms.Max(Person.ImpairmentOf), away = Person.Affected == Side.Left ? 1 : -1;
        var lean = Joints.Trunk(pitch: 2 + (16 * weakness), lean: 6 * weakness * away, twist: -9 * weakness * away);
        _nowS = _script.Body.Trunk.MoveTo(_uprightTrunk + (lean * trunkShare), _nowS, durationS);
    }

    /// <summary>Short uneven strokes about one place, with much turning of the forearm.</summary>
    private void Manipulate(double durationS)
    {
        Joints[] centres = [.. _movers.Select(side => _script.Body.Arm(side).Pose)];
        for (double untilS = _nowS + durationS; _nowS < untilS;)
        {
            double strokeS = _random.Between(0.45, 0.9) * _movers.Max(Person.SlownessOf);
            var stroke = Joints.Arm(5, 4, 9, 9, 28).Scatter(_random);
            var rhythm = Rhythm(Joints.Arm(0.6, 0.6, 1.5, 1.5, 6), 2.4);
            foreach (var (side, centre) in _movers.Zip(centres))
                _script.Body.Arm(side).MoveTo(centre + (stroke * Person.RangeOf(side)), _nowS, strokeS, rhythm, Person.RoughnessOf(side));
            _nowS += strokeS;
        }

        foreach (var side in _movers)
            _script.Mark(side, "manipulation", _name, _nowS);
    }

    /// <summary>The helping hand steadies the object and shifts its grip until the leading hand is done.</summary>
    private void Hold(Side side)
    {
        var arm = _script.Body.Arm(side);
        while (_nowS - arm.EndS > 1e-6)
        {
            double leftS = _nowS - arm.EndS, shiftS = leftS < 2.4 ? leftS : _random.Between(0.9, 1.5);
            var grip = Postures.AtWork + (Joints.Arm(4, 3, 7, 7, 20).Scatter(_random) * Person.RangeOf(side));
            arm.MoveTo(grip, arm.EndS, shiftS, Rhythm(Joints.Arm(0.4, 0.4, 0.8, 0.8, 3), 2.2), Person.RoughnessOf(side));
        }

        _script.Mark(side, "stabilization", _name, _nowS);
    }

    private Sway Rhythm(Joints amplitude, double aroundHz) =>
        new(amplitude, Joints.All(aroundHz) + Joints.All(0.4 * aroundHz).Scatter(_random), Joints.All(Math.PI).Scatter(_random));
}
