using System.Runtime.CompilerServices;

namespace Armlet.Signals;

/// <summary>A second-order filter section, with a0 = 1.</summary>
internal readonly record struct Biquad(double B0, double B1, double B2, double A1, double A2)
{
    public double GainAtZeroHz => (B0 + B1 + B2) / (1 + A1 + A2);

    /// <summary>One sample in transposed direct form II.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Step(double input, ref double state1, ref double state2)
    {
        double output = (B0 * input) + state1;
        state1 = (B1 * input) + state2 - (A1 * output);
        state2 = (B2 * input) - (A2 * output);
        return output;
    }

    /// <summary>The state after an endless run of one input, from which there is no start-up transient.</summary>
    public (double State1, double State2) SettledOn(double input)
    {
        double output = GainAtZeroHz * input;
        return (output - (B0 * input), (B2 * input) - (A2 * output));
    }
}
