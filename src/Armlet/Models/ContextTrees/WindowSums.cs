using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Armlet.Models.ContextTrees;

/// <summary>Sums over sliding windows, each kept at its window's start. Every span needs one vector of room beyond its values.</summary>
/// <remarks>
/// TensorPrimitives could do this, but starts unoptimised and took a second longer over the first week of data.
/// These are compiled in full at once.
/// </remarks>
internal static class WindowSums
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Square(ReadOnlySpan<float> values, int length, Span<float> squares)
    {
        ReadOnlySpan<Vector<float>> from = Vectors(values, length);
        var to = MemoryMarshal.Cast<float, Vector<float>>(squares);
        for (int i = 0; i < from.Length; i++)
            to[i] = from[i] * from[i];
    }

    /// <summary>From sums over <paramref name="part"/> steps, those over <paramref name="whole"/>, an odd multiple of it.</summary>
    /// <param name="length">The number of single steps.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<float> Widen(ReadOnlySpan<float> parts, int part, int whole, int length, Span<float> sums)
    {
        int count = length - whole + 1;
        var to = MemoryMarshal.Cast<float, Vector<float>>(sums);
        ReadOnlySpan<Vector<float>> sofar = Vectors(parts, count);
        for (int offset = part; offset < whole; offset += 2 * part)
        {
            ReadOnlySpan<Vector<float>> one = Vectors(parts[offset..], count), other = Vectors(parts[(offset + part)..], count);
            for (int i = 0; i < one.Length; i++)
                to[i] = sofar[i] + one[i] + other[i];
            sofar = to;
        }

        return sums;
    }

    /// <summary>The sum of squares about each window's mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Spread(ReadOnlySpan<float> sums, ReadOnlySpan<float> squares, int span, int count, Span<float> spreads)
    {
        ReadOnlySpan<Vector<float>> sum = Vectors(sums, count), square = Vectors(squares, count);
        var to = MemoryMarshal.Cast<float, Vector<float>>(spreads);
        var share = new Vector<float>(1f / span);
        for (int i = 0; i < sum.Length; i++)
            to[i] = square[i] - (sum[i] * sum[i] * share);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector<float>> Vectors(ReadOnlySpan<float> values, int count) =>
        MemoryMarshal.Cast<float, Vector<float>>(values[..(count + Vector<float>.Count - 1)]);
}
