using System.Runtime.Intrinsics;

namespace Armlet.Simulation.Kinematics;

/// <summary>The moves of one body part, in time order. Between moves the part is still.</summary>
internal sealed class Track(Joints initial)
{
    private readonly List<Move> _moves = [];

    /// <summary>The pose after the last move.</summary>
    public Joints Pose => _moves.Count > 0 ? _moves[^1].To : initial;

    public double EndS => _moves.Count > 0 ? _moves[^1].EndS : double.NegativeInfinity;

    /// <summary>Adds a move, which waits for the last one to end, and returns its end.</summary>
    public double MoveTo(Joints target, double startS, double durationS, Sway? sway = null, double roughness = 0)
    {
        startS = Math.Max(startS, EndS);
        _moves.Add(new Move(startS, startS + durationS, Pose, target, sway, roughness));
        return EndS;
    }

    /// <param name="cursor">0 at first; it saves the search while times rise.</param>
    /// <param name="stillUntilS">The time up to which the result holds.</param>
    public Vector256<float> At(double timeS, ref int cursor, out double stillUntilS)
    {
        while (cursor < _moves.Count && _moves[cursor].EndS <= timeS)
            cursor++;

        if (cursor == _moves.Count)
        {
            stillUntilS = double.PositiveInfinity;
            return Pose.Values;
        }

        var move = _moves[cursor];
        stillUntilS = move.StartS;
        return timeS < move.StartS ? move.From.Values : move.At(timeS);
    }
}
