using NodaTime;

namespace Armlet.Recordings;

/// <summary>What a file says about its samples. It never holds a personal field of the device's header.</summary>
internal sealed record RecordingHeader
{
    public required string Path { get; init; }

    public required string Format { get; init; }

    /// <summary>The stated rate or, where the file states none, that of its first samples.</summary>
    public required double NominalRateHz { get; init; }

    /// <summary>
    /// The clock reading at time 0, which is the first stored sample.
    /// Null for a file timed by <c>time_s</c>, whose samples keep the times written in it.
    /// </summary>
    public ClockReading? Origin { get; init; }

    /// <summary>False when the file declares that gravity was removed.</summary>
    public bool HasGravity { get; init; } = true;

    public Channels Channels { get; init; }

    /// <summary>The largest acceleration that the sensor can report.</summary>
    public double? RangeG { get; init; }

    /// <summary>Set when every acceleration is a whole number divided by this, so that its exact value can be restored.</summary>
    public double? UnitsPerG { get; init; }

    /// <summary>True when the file may pass off repeated samples (idle sleep) or rows of zeros (no data) as measurements.</summary>
    public bool MayHoldFill { get; init; }

    /// <summary>The side entered when the device was set up. A hint only.</summary>
    public Side? StatedSide { get; init; }

    /// <summary>True when the format defines sample times as steps of exactly 1 / rate.</summary>
    public bool IsEvenlySampled { get; init; }

    /// <summary>True for ActiGraph devices, whose counts are defined on the samples as stored.</summary>
    public bool IsActiGraph { get; init; }

    /// <summary>The device's clock when it was set up, where the file says so.</summary>
    public LocalDateTime? ConfiguredAt { get; init; }

    /// <summary>True when the origin's stated offset may be the zone's standard one although summer time was in force.</summary>
    public bool StatedOffsetMayOmitSummerTime { get; init; }

    /// <summary>True for a file that Armlet's simulation wrote.</summary>
    public bool IsSimulated { get; init; }

    /// <summary>Which sensor was read, in a file or folder that names its sensors.</summary>
    public string? Sensor { get; init; }

    /// <summary>The counter that synchronised Xsens and Movella sensors share, as it stood at the first sample.</summary>
    public SharedCounter? Counter { get; init; }
}

/// <summary>A date and time as a device's clock showed it.</summary>
/// <param name="StatedOffset">The UTC offset that the file gives for the place of set-up or wear, if any.</param>
internal readonly record struct ClockReading(LocalDateTime Time, ClockKind Kind, Offset? StatedOffset = null);

/// <summary>A counter that starts again at 0 every <paramref name="PeriodS"/>.</summary>
internal readonly record struct SharedCounter(double ReadingS, double PeriodS)
{
    /// <summary>How much later than another sensor of the same recording this one began.</summary>
    public double SecondsAfter(SharedCounter other) => Math.IEEERemainder(ReadingS - other.ReadingS, PeriodS);
}

internal enum ClockKind
{
    /// <summary>Copied from the wall clock at set-up, then free-running: never moved for summer time.</summary>
    Device,

    /// <summary>UTC. <see cref="ClockReading.StatedOffset"/> then only says what the wearer's wall clock showed.</summary>
    Utc,
}
