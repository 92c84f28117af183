using Armlet.Preparation;
using Armlet.Recordings;

namespace Armlet.ArmUse;

/// <summary>Tells functional use from everything else in one wrist's blocks, which it is given in order.</summary>
internal interface IUseDetector
{
    /// <summary>How far before and after a moment it looks.</summary>
    int ContextS { get; }

    /// <summary>What it reads beside acceleration.</summary>
    Channels Channels { get; }

    /// <summary>Decides each quarter second of the block, without its margins.</summary>
    void Detect(Block block, Span<bool> isFunctional);
}

internal sealed class GmacDetector(ForearmAxis forearm) : IUseDetector
{
    private Gmac? _gmac;

    public int ContextS => 0;

    public Channels Channels => Channels.None;

    public void Detect(Block block, Span<bool> isFunctional)
    {
        if (block.FollowsGap || _gmac is null)
            _gmac = new Gmac(block.Signal.RateHz, forearm);
        float[] shares = _gmac.QuarterSeconds(block.Signal, block.FirstSample, block.FirstSample + block.Samples);
        for (int step = 0; step < isFunctional.Length; step++)
            isFunctional[step] = shares[step] >= 0.5f;
    }
}
