using Armlet.Recordings;
using NodaTime;

namespace Armlet.Simulation;

internal sealed record SimulatedPatientOptions
{
    public int Seed { get; init; } = 1;

    public Side Affected { get; init; } = Side.Left;

    /// <summary>From 0 (none) to 1 (severe).</summary>
    public double Impairment { get; init; } = 0.55;

    /// <summary>The wall clock at time 0. The patient sleeps from 22:45 to 07:00 by this clock.</summary>
    public LocalDateTime Start { get; init; } = new(2026, 6, 1, 9, 0);

    /// <summary>The length of the files. A stream has no end.</summary>
    public double Hours { get; init; } = 72;

    /// <summary>For files, a rate that Axivity devices have: 12.5, 25, 50, 100 or 200.</summary>
    public double RateHz { get; init; } = 50;

    /// <summary>When both bands are taken off, once. This and the length are rounded to quarters of an hour.</summary>
    public double OffWristAfterHours { get; init; } = 29;

    public double OffWristHours { get; init; } = 2;
}
