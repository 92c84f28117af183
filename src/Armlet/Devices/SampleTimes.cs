using System.Numerics;
using System.Runtime.CompilerServices;
using Armlet.Recordings;
using NodaTime;

namespace Armlet.Devices;

/// <summary>Readers count clock time in seconds since 1970 on the file's own clock.</summary>
internal static class SampleTimes
{
    /// <summary>The year 2200. A later clock reading is damage.</summary>
    public const double LatestS = 7_258_118_400;

    /// <summary>The year 1900.</summary>
    public const double EarliestS = -2_208_988_800;

    /// <summary>To the microsecond, which is all that a double holds of such a count.</summary>
    public static ClockReading Reading(double clockS, ClockKind kind, Offset? statedOffset = null) =>
        new(Instant.FromUnixTimeTicks((long)Math.Round(clockS * 1e6) * 10).InUtc().LocalDateTime, kind, statedOffset);

    public static double ClockS(this ClockReading reading) => reading.Time.InUtc().ToInstant().ToUnixTimeTicks() / 1e7;

    public static Offset? OffsetOf(double? seconds) => seconds is >= -64_800 and <= 64_800 ? Offset.FromSeconds((int)seconds) : null;

    /// <summary>Sets time i to startS + (firstStep + i) × stepS.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(Span<double> timeS, double startS, double stepS, double firstStep = 0)
    {
        var steps = Vector<double>.Indices + new Vector<double>(firstStep);
        int i = 0;
        for (; i <= timeS.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(startS) + (steps * stepS)).StoreUnsafe(ref timeS[i]);
            steps += new Vector<double>(Vector<double>.Count);
        }
        for (; i < timeS.Length; i++)
            timeS[i] = startS + ((firstStep + i) * stepS);
    }
}
