using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Armlet.Recordings;

namespace Armlet.Devices.Axivity;

internal static class Interleaved
{
    /// <summary>Takes the first three of every <paramref name="stride"/> little-endian 16-bit values as x, y and z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Split(ReadOnlySpan<byte> bytes, int stride, int count, float scale, Triaxial into, int at)
    {
        var values = MemoryMarshal.Cast<byte, short>(bytes);
        Span<float> x = into.X.AsSpan(at, count), y = into.Y.AsSpan(at, count), z = into.Z.AsSpan(at, count);
        for (int i = 0, from = 0; i < x.Length; i++, from += stride)
        {
            z[i] = values[from + 2] * scale;
            y[i] = values[from + 1] * scale;
            x[i] = values[from] * scale;
        }
    }
}
