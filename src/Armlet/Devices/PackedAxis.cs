using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Armlet.Devices;

/// <summary>One axis of samples that are packed x, y, z after each other, unpacked four at a time.</summary>
internal sealed class PackedAxis
{
    /// <summary>Bytes that must be readable after the last sample.</summary>
    public const int Padding = 32;
    private const byte Zero = 0x80;
    private readonly Vector128<byte> _fromFirstPair;
    private readonly Vector128<byte> _fromSecondPair;
    private readonly Vector128<int> _align;
    private readonly int _pairBytes;
    private readonly int _valueBits;

    /// <param name="valueBits">12 for values that come most significant bit first, or 16 for little-endian words.</param>
    private PackedAxis(int position, int valueBits, int sampleBits)
    {
        (_pairBytes, _valueBits) = (sampleBits / 4, valueBits);
        Span<byte> first = stackalloc byte[16], second = stackalloc byte[16];
        Span<int> align = stackalloc int[4];
        first.Fill(Zero);
        second.Fill(Zero);
        for (int lane = 0; lane < 4; lane++)
        {
            // The two bytes that hold the value go to the top of its lane.
            int bit = (lane % 2 * sampleBits) + (position * valueBits), high = (4 * lane) + (valueBits == 12 ? 3 : 2);
            var picks = lane < 2 ? first : second;
            (picks[high], picks[high ^ 1], align[lane]) = ((byte)(bit / 8), (byte)((bit / 8) + 1), 1 << (bit % 8));
        }
        (_fromFirstPair, _fromSecondPair, _align) =
            (Vector128.Create<byte>(first), Vector128.Create<byte>(second), Vector128.Create<int>(align));
    }

    /// <summary>The three axes in their stored order.</summary>
    /// <param name="sampleBits">36 or 48.</param>
    public static PackedAxis[] Of(int valueBits, int sampleBits) =>
        [new(0, valueBits, sampleBits), new(1, valueBits, sampleBits), new(2, valueBits, sampleBits)];

    /// <summary>Sets each value to stored × scale + shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Unpack(ReadOnlySpan<byte> bytes, Span<float> values, float scale, float shift = 0)
    {
        var (fromFirst, fromSecond, align, pairBytes, spareBits) = (_fromFirstPair, _fromSecondPair, _align, _pairBytes, 32 - _valueBits);
        for (int i = 0, at = 0; i < values.Length; i += 4, at += 2 * pairBytes)
        {
            var lanes = Vector128.ShuffleNative(Vector128.Create(bytes[at..]), fromFirst)
                | Vector128.ShuffleNative(Vector128.Create(bytes[(at + pairBytes)..]), fromSecond);
            var four = (Vector128.ConvertToSingle((lanes.AsInt32() * align) >> spareBits) * scale) + Vector128.Create(shift);
            if (i + 4 <= values.Length)
            {
                four.StoreUnsafe(ref values[i]);
                continue;
            }
            for (int lane = 0; i + lane < values.Length; lane++)
                values[i + lane] = four[lane];
        }
    }
}
