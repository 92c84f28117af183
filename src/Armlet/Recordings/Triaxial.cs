using System.Numerics;
using System.Runtime.CompilerServices;

namespace Armlet.Recordings;

/// <summary>A three-axis signal, one array per axis so that loops over time can use vector instructions.</summary>
internal sealed class Triaxial(float[] x, float[] y, float[] z)
{
    public Triaxial(int length)
        : this(new float[length], new float[length], new float[length])
    {
    }

    public float[] X { get; } = x;

    public float[] Y { get; } = y;

    public float[] Z { get; } = z;

    public int Length => X.Length;

    public float[] this[int axis] => axis switch { 0 => X, 1 => Y, 2 => Z, _ => throw new ArgumentOutOfRangeException(nameof(axis)) };

    /// <summary>Applies one operation, such as a filter, to each axis.</summary>
    public Triaxial Map(Func<float[], float[]> perAxis) => new(perAxis(X), perAxis(Y), perAxis(Z));

    public Triaxial Slice(int start, int length) => Map(axis => axis.AsSpan(start, length).ToArray());

    public float[] Magnitude()
    {
        var magnitude = new float[Length];
        Magnitude(magnitude);
        return magnitude;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Magnitude(Span<float> magnitude)
    {
        int i = 0;
        for (; i + Vector<float>.Count <= Length; i += Vector<float>.Count)
        {
            Vector<float> xs = new(X, i), ys = new(Y, i), zs = new(Z, i);
            Vector.SquareRoot((xs * xs) + (ys * ys) + (zs * zs)).CopyTo(magnitude[i..]);
        }

        for (; i < Length; i++)
            magnitude[i] = MathF.Sqrt((X[i] * X[i]) + (Y[i] * Y[i]) + (Z[i] * Z[i]));
    }
}
