using System.Runtime.CompilerServices;
using Armlet.Preparation;
using Armlet.Recordings;

namespace Armlet.ArmUse;

/// <summary>Blocks at 30 Hz, where the raw-data variables and movement features are defined. Each result is valid until the next.</summary>
internal sealed class ThirtyHz
{
    public const int RateHz = 30;

    private Triaxial _whole = new(0), _core = new(0);

    /// <summary>Interpolates linearly. The margins are included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Triaxial Convert(Block block)
    {
        int sourceHz = (int)block.Signal.RateHz, seconds = block.Signal.Length / sourceHz;
        if (_whole.Length != seconds * RateHz)
            _whole = new Triaxial(seconds * RateHz);

        // Every second has the same pattern of neighbours and weights.
        Span<int> before = stackalloc int[RateHz];
        Span<float> weights = stackalloc float[RateHz];
        for (int i = 0; i < RateHz; i++)
            (before[i], weights[i]) = (i * sourceHz / RateHz, i * sourceHz % RateHz / (float)RateHz);
        if (sourceHz == RateHz)
            (before[^1], weights[^1]) = (RateHz - 2, 1);

        for (int axis = 0; axis < 3; axis++)
        {
            for (int second = 0; second < seconds; second++)
            {
                ReadOnlySpan<float> source = block.Signal.AccelerationG[axis].AsSpan(second * sourceHz, sourceHz);
                var target = _whole[axis].AsSpan(second * RateHz, RateHz);
                for (int i = 0; i < target.Length; i++)
                    target[i] = source[before[i]] + (weights[i] * (source[before[i] + 1] - source[before[i]]));
            }
        }

        return _whole;
    }

    /// <summary>The block that was converted last.</summary>
    public SignalRun WithoutMargins(Block block)
    {
        if (_core.Length != block.Seconds * RateHz)
            _core = new Triaxial(block.Seconds * RateHz);
        for (int axis = 0; axis < 3; axis++)
            Array.Copy(_whole[axis], block.LeadS * RateHz, _core[axis], 0, _core.Length);
        return new SignalRun(block.FirstS, RateHz, _core);
    }
}
