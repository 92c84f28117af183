using System.Numerics;
using System.Runtime.CompilerServices;
using Armlet.Recordings;

namespace Armlet.Models.ContextTrees;

/// <summary>Describes each quarter second in ways that neither a turn of the band about the wrist nor a mirror image changes.</summary>
/// <param name="readsCalibration">Adds the mean's departure from 1 g, which tells as much about the sensor as about the arm.</param>
internal sealed class ForearmChannels(SummaryRun run, ForearmAxis forearm, bool readsCalibration) : IStepChannels
{
    /// <summary>The channel that holds all movement within and between steps, as a variance per axis in g².</summary>
    public const int Energy = 0;

    /// <summary>How many steps to either side a step's channels depend on.</summary>
    public const int Reach = 1;

    // Added before a logarithm, so that it does not magnify differences that are only sensor noise.
    private const float VarianceFloorG2 = 0.005f * 0.005f;
    private const float ChangeFloor = 2 * 0.004f * 0.004f;

    // Keeps the direction defined in free fall.
    private const float LeastNormG2 = 1e-4f;

    public int Count => CountFor(readsCalibration);

    public int Steps => run.Length;

    public static int CountFor(bool readsCalibration) => readsCalibration ? 10 : 9;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int first, int steps, Span<float> channels, int stride)
    {
        Triaxial variances = run.VarianceG2;
        int axis = forearm.Axis;
        float[] alongG2 = variances[axis], sideG2 = variances[(axis + 1) % 3], faceG2 = variances[(axis + 2) % 3];
        for (int i = 0; i < steps; i += Vector<float>.Count)
        {
            int step = first + i;
            Direction before = DirectionAt(step - 1), now = DirectionAt(step), after = DirectionAt(step + 1);
            Vector<float> along = Load(alongG2, step), across = (Load(sideG2, step) + Load(faceG2, step)) * 0.5f;
            Vector<float> variance = (along + across + across) * (1 / 3f), turn = (now.Turn(before) + now.Turn(after)) * 0.5f;
            Vector<float> bounce = (Square(now.NormG - before.NormG) + Square(now.NormG - after.NormG)) * 0.5f;
            Vector<float> logAlong = Log(along, VarianceFloorG2), logAcross = Log(across, VarianceFloorG2);
            Vector<float> logTurn = Log(turn, 2 * ChangeFloor);

            (variance + ((turn + bounce) * (1 / 3f))).CopyTo(channels[((Energy * stride) + i)..]);
            (now.Along * forearm.Sign).CopyTo(channels[(stride + i)..]);
            logAlong.CopyTo(channels[((2 * stride) + i)..]);
            logAcross.CopyTo(channels[((3 * stride) + i)..]);
            logTurn.CopyTo(channels[((4 * stride) + i)..]);
            Log((now.Roll(before) + now.Roll(after)) * 0.5f, ChangeFloor).CopyTo(channels[((5 * stride) + i)..]);
            Log(bounce, ChangeFloor).CopyTo(channels[((6 * stride) + i)..]);
            (logAlong - logAcross).CopyTo(channels[((7 * stride) + i)..]);
            (Log(variance, VarianceFloorG2) - logTurn).CopyTo(channels[((8 * stride) + i)..]);
            if (readsCalibration)
                Vector.Abs(now.NormG - Vector<float>.One).CopyTo(channels[((9 * stride) + i)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Square(Vector<float> values) => values * values;

    /// <summary>
    /// A float's bits, read as a whole number, rise with its logarithm: exactly at powers of two, and straight between them.
    /// That serves trees as well as the true one, costs far less, and is the same on every processor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Log(Vector<float> values, float floor)
    {
        var floors = new Vector<float>(floor);
        return Vector.ConvertToSingle(Vector.AsVectorInt32(values + floors) - Vector.AsVectorInt32(floors)) * (1f / (1 << 23));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Load(float[] values, int first) =>
        first >= 0 && first <= values.Length - Vector<float>.Count ? new Vector<float>(values, first) : LoadHoldingEnds(values, first);

    private static Vector<float> LoadHoldingEnds(float[] values, int first)
    {
        Span<float> lanes = stackalloc float[Vector<float>.Count];
        for (int lane = 0; lane < lanes.Length; lane++)
            lanes[lane] = values[Math.Clamp(first + lane, 0, values.Length - 1)];
        return new Vector<float>(lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Direction DirectionAt(int step)
    {
        Triaxial means = run.MeanG;
        int axis = forearm.Axis;
        Vector<float> along = Load(means[axis], step), side = Load(means[(axis + 1) % 3], step), face = Load(means[(axis + 2) % 3], step);
        var norm = Vector.SquareRoot(Square(along) + (Square(side) + Square(face)) + new Vector<float>(LeastNormG2));
        var scale = Vector<float>.One / norm;
        return new Direction(along * scale, side * scale, face * scale, norm);
    }

    /// <summary>The mean acceleration as a unit vector and a length.</summary>
    private readonly record struct Direction(Vector<float> Along, Vector<float> Side, Vector<float> Face, Vector<float> NormG)
    {
        /// <summary>The square of the angle between the two, for small angles.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> Turn(in Direction other) =>
            Square(Along - other.Along) + (Square(Side - other.Side) + Square(Face - other.Face));

        /// <summary>The same about the forearm alone. It fades as the forearm nears the vertical, where gravity cannot show it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> Roll(in Direction other) => Square((Side * other.Face) - (Face * other.Side));
    }
}
