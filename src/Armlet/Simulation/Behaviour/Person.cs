using Armlet.Recordings;

namespace Armlet.Simulation.Behaviour;

/// <summary>
/// A simulated person. Build and habits vary apart from impairment, so that impairment is not the only thing that differs.
/// </summary>
/// <param name="Affected">The weak arm; for a control, the non-dominant one.</param>
/// <param name="Impairment">From 0 (none) to 1 (severe).</param>
internal sealed record Person(Side Affected, double Impairment, double Size, double Tempo, double Range)
{
    public static Person Draw(Side affected, double impairment, Random random) =>
        new(affected, impairment, random.Between(0.92, 1.08), random.Between(0.9, 1.1), random.Between(0.92, 1.08));

    public double ImpairmentOf(Side side) => side == Affected ? Impairment : 0;

    /// <summary>Multiplies the duration of a move.</summary>
    public double SlownessOf(Side side) => (1 + (0.9 * ImpairmentOf(side))) / Tempo;

    /// <summary>Multiplies the extent of a move.</summary>
    public double RangeOf(Side side) => Range * (1 - (0.45 * ImpairmentOf(side)));

    public double RoughnessOf(Side side) => 0.7 * ImpairmentOf(side);
}
