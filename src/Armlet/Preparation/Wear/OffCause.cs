namespace Armlet.Preparation.Wear;

/// <summary>Why a sensor was taken to be off the wrist.</summary>
internal enum OffCause : byte
{
    /// <summary>It was worn.</summary>
    None,

    /// <summary>It lay still, and was cold or cooled quickly.</summary>
    LayCold,

    /// <summary>It moved, as in a bag or the post, but was cold.</summary>
    CarriedCold,

    /// <summary>It lay still for longer than an arm does.</summary>
    LayLong,

    /// <summary>It lay in a posture that no arm holds.</summary>
    Posture,

    /// <summary>It moved as one with the other sensor.</summary>
    Together,
}

/// <summary>A stretch of the timeline that was found to be non-wear.</summary>
internal readonly record struct OffStretch(double StartS, double EndS, OffCause Cause);
