using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Armlet.Biomarkers.Features;

/// <summary>The filtered acceleration and velocity of one period, axis by axis.</summary>
internal sealed class MotionBuffer
{
    /// <summary>34 s. Longer periods are cut, which bounds memory and keeps them near the length of the paper's.</summary>
    public const int Capacity = 1024;

    /// <summary>Rows are a little further apart than they are long, or they would all compete for the same cache lines.</summary>
    private const int Stride = Capacity + 16;

    private readonly float[] _rows = new float[6 * Stride];

    public int Count { get; set; }

    /// <summary>One axis, padded with zeros to whole vectors.</summary>
    /// <param name="signal">0 for acceleration in m/s², 1 for velocity in m/s.</param>
    public ReadOnlySpan<float> PaddedAxis(int signal, int axis)
    {
        var row = _rows.AsSpan(((3 * signal) + axis) * Stride, PeriodSums.Padded(Count));
        row[Count..].Clear();
        return row;
    }

    /// <param name="sample">Acceleration in the first three lanes of the lower half, and velocity in those of the upper.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector256<float> sample)
    {
        var column = _rows.AsSpan(Count++, (5 * Stride) + 1);
        Vector128<float> acceleration = sample.GetLower(), velocity = sample.GetUpper();
        column[0] = acceleration[0];
        column[Stride] = acceleration[1];
        column[2 * Stride] = acceleration[2];
        column[3 * Stride] = velocity[0];
        column[4 * Stride] = velocity[1];
        column[5 * Stride] = velocity[2];
    }
}
