using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Armlet.Recordings;
using NodaTime;

namespace Armlet.Simulation;

/// <summary>Writes the file of an Axivity AX3 set to ±8 g and packed samples, marked as simulated.</summary>
internal sealed class CwaWriter
{
    public const int SamplesPerBlock = 120;

    private const int UnitsPerG = 256, FractionsPerSecond = 32_768, SessionId = 1;

    private readonly Stream _stream;
    private readonly LocalDateTime _start;
    private readonly double _nominalRateHz;
    private readonly byte[] _block = new byte[512];
    private int _sequence;

    public CwaWriter(Stream stream, LocalDateTime start, double nominalRateHz, ushort deviceId)
    {
        (_stream, _start, _nominalRateHz) = (stream, start, nominalRateHz);
        Span<byte> header = stackalloc byte[1024];
        header[64..].Fill((byte)' ');
        "MD"u8.CopyTo(header);
        BinaryPrimitives.WriteUInt16LittleEndian(header[2..], 1020);
        BinaryPrimitives.WriteUInt16LittleEndian(header[5..], deviceId);
        BinaryPrimitives.WriteInt32LittleEndian(header[7..], SessionId);
        header[36] = RateCode;
        "_n=armlet-simulated"u8.CopyTo(header[64..]);
        stream.Write(header);
    }

    public static IReadOnlyList<double> RatesHz { get; } = [12.5, 25, 50, 100, 200];

    private byte RateCode => (byte)(0x40 | (15 - (int)Math.Round(Math.Log2(3200 / _nominalRateHz))));

    /// <param name="clockS">The device's clock at the block's first sample, counted from the start.</param>
    public void WriteBlock(Triaxial accelerationG, int firstSample, double clockS, double temperatureC)
    {
        var block = _block.AsSpan();
        var time = _start.PlusNanoseconds((long)(clockS * 1e9));
        int fraction = (int)((long)time.NanosecondOfSecond * FractionsPerSecond / 1_000_000_000);
        "AX"u8.CopyTo(block);
        BinaryPrimitives.WriteUInt16LittleEndian(block[2..], 508);
        BinaryPrimitives.WriteUInt16LittleEndian(block[4..], (ushort)(0x8000 | fraction));
        BinaryPrimitives.WriteInt32LittleEndian(block[6..], SessionId);
        BinaryPrimitives.WriteInt32LittleEndian(block[10..], _sequence++);
        BinaryPrimitives.WriteInt32LittleEndian(block[14..], Pack(time));
        BinaryPrimitives.WriteUInt16LittleEndian(block[20..], (ushort)Math.Round((temperatureC + 50) * 256 / 75));
        (block[23], block[24], block[25]) = (190, RateCode, 0x30);

        // Readers add the fraction's worth of samples back, which pins the time to the first sample.
        BinaryPrimitives.WriteInt16LittleEndian(block[26..], (short)-(int)(fraction * _nominalRateHz / FractionsPerSecond));
        BinaryPrimitives.WriteUInt16LittleEndian(block[28..], SamplesPerBlock);
        for (int i = 0, sample = firstSample; i < SamplesPerBlock; i++, sample++)
        {
            var units = new Vector3(accelerationG.X[sample], accelerationG.Y[sample], accelerationG.Z[sample]) * UnitsPerG;
            BinaryPrimitives.WriteInt32LittleEndian(block[(30 + (4 * i))..], Pack(units));
        }

        int sum = 0;
        foreach (ushort word in MemoryMarshal.Cast<byte, ushort>(block[..510]))
            sum += word;
        BinaryPrimitives.WriteUInt16LittleEndian(block[510..], (ushort)-sum);
        _stream.Write(block);
    }

    private static int Pack(LocalDateTime time) =>
        ((time.Year - 2000) << 26) | (time.Month << 22) | (time.Day << 17) | (time.Hour << 12) | (time.Minute << 6) | time.Second;

    /// <summary>Three ten-bit values that share a two-bit exponent.</summary>
    private static int Pack(Vector3 units)
    {
        const float Largest = 511;
        int exponent = 0;
        for (; exponent < 2 && Vector3.GreaterThanAny(Vector3.Abs(units), new Vector3(Largest)); exponent++)
            units /= 2;
        var whole = Vector128.ConvertToInt32Native(
            Vector3.Round(Vector3.ClampNative(units, new Vector3(-Largest), new Vector3(Largest)))
                .AsVector128Unsafe()) & Vector128.Create(0x3FF);
        return whole[0] | (whole[1] << 10) | (whole[2] << 20) | (exponent << 30);
    }
}
