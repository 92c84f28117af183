using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Armlet.Devices;

/// <summary>Samples of three signed 12-bit values, packed without padding, most significant bit first.</summary>
internal static class TwelveBit
{
    /// <summary>Bytes that must be readable after the last sample.</summary>
    public const int Padding = 8;

    public static int SampleCount(int bytes) => bytes * 2 / 9;

    /// <param name="strideBits">36, or more where other values lie between the samples.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unpack(ReadOnlySpan<byte> bytes, int strideBits, float scale, Span<float> first, Span<float> second, Span<float> third)
    {
        for (int i = 0, bit = 0; i < first.Length; i++, bit += strideBits)
        {
            long bits = BinaryPrimitives.ReadInt64BigEndian(bytes.Slice(bit >> 3, 8)) << (bit & 7);
            first[i] = (int)(bits >> 52) * scale;
            second[i] = (int)(bits << 12 >> 52) * scale;
            third[i] = (int)(bits << 24 >> 52) * scale;
        }
    }
}
