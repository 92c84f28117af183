using System.Numerics;
using Armlet.Preparation;
using Armlet.Preparation.Wear;
using Armlet.Recordings;

namespace Armlet.ArmUse;

/// <summary>All that is kept of one wrist: a few numbers for each second of the timeline.</summary>
internal sealed record WristEpochs(Side Side, WearState[] States, AxisCounts[] Counts)
{
    /// <summary>The Lang laboratory's threshold on the vector magnitude of one second's counts.</summary>
    public const double ActiveCounts = 2;

    /// <summary>Above 1 for a file of longer count epochs, whose counts stand in each epoch's first second.</summary>
    public int EpochS { get; init; } = 1;

    /// <summary>Bit q is set when quarter q of the second is functional use. Null without raw samples.</summary>
    public byte[]? FunctionalSteps { get; init; }

    /// <summary>Whether this wrist shows walking for most of the second. Null unless the detector knows walking.</summary>
    public bool[]? IsWalking { get; init; }

    /// <summary>Null without raw samples.</summary>
    public MovementSums[]? Movement { get; init; }

    /// <summary>Whether the sensor moved or was warm around a second. Null without raw samples.</summary>
    public Func<int, bool>? ShowsWear { get; init; }

    /// <summary>Why detection took a stretch for non-wear. Other non-wear is from a diary. Null where the causes are unknown.</summary>
    public IReadOnlyList<OffStretch>? OffStretches { get; init; }

    public static double StepSeconds(int steps) => BitOperations.PopCount((uint)steps) * SummaryRun.StepS;

    /// <summary>Null where nothing was recorded, or what was cannot be trusted.</summary>
    public bool? IsWorn(int second) => States[second] is WearState.NoData or WearState.Clipped ? null : States[second] == WearState.Worn;

    public bool HasCounts(int second) => States[second] != WearState.NoData && EpochS == 1;

    public bool IsActive(int second) => Counts[second].VectorMagnitude >= ActiveCounts;

    public double? FunctionalS(int second) => FunctionalSteps is null ? null : StepSeconds(FunctionalSteps[second]);
}
