using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Learning.GoalDirected.Windows;

/// <summary>Jerk, acceleration, velocity and displacement with their magnitudes, and three products of axes (Lee 2018).</summary>
internal sealed class LeeSeries : SeriesRecipe
{
    private const double DriftCutoffHz = 0.25;

    /// <summary>Five samples to the fastest wave that the filter keeps. The paper's 256 Hz would only cost time.</summary>
    private const double FastestRateHz = 50;

    private static readonly string[] s_quantities = ["jerk", "acceleration", "velocity", "displacement"];
    private static readonly string[] s_parts = ["x", "y", "z", "magnitude"];

    public override IReadOnlyList<string> Names { get; } =
    [
        .. s_quantities.SelectMany(quantity => s_parts.Select(part => $"{quantity} {part}")),
        "acceleration x·y", "acceleration x·z", "acceleration y·z",
    ];

    public override double CutoffHz => 10;

    public override double RateHzFor(double slowestRateHz) => Math.Min(FastestRateHz, Math.Round(slowestRateHz));

    public override float[][] Derive(Triaxial accelerationG, double rateHz, double cutoffHz)
    {
        var orientation = Butterworth.LowPass(FilterOrder, DriftCutoffHz, rateHz);
        var drift = Butterworth.HighPass(FilterOrder, DriftCutoffHz, rateHz);
        var inertial = InMetres(accelerationG)
            .Map(axis => Combine(axis, ZeroPhase.Filter(orientation, axis, padSamples: 0), (a, b) => a - b));
        var acceleration = Filter(Butterworth.LowPass(FilterOrder, cutoffHz, rateHz), inertial);
        var velocity = Filter(drift, Integrate(acceleration, rateHz));
        var displacement = Filter(drift, Integrate(velocity, rateHz));
        float[] Product(int first, int second) => Combine(acceleration[first], acceleration[second], (a, b) => a * b);
        return
        [
            .. WithMagnitude(acceleration.Map(axis => Differentiate(axis, rateHz))),
            .. WithMagnitude(acceleration), .. WithMagnitude(velocity), .. WithMagnitude(displacement),
            Product(0, 1), Product(0, 2), Product(1, 2),
        ];
    }

    /// <summary>The paper's magnitude is the root mean square of the three axes.</summary>
    private static float[][] WithMagnitude(Triaxial signal) =>
        [signal.X, signal.Y, signal.Z, Array.ConvertAll(signal.Magnitude(), length => length / MathF.Sqrt(3))];

    private static float[] Differentiate(float[] axis, double rateHz)
    {
        var slope = new float[axis.Length];
        for (int i = 1; i < axis.Length - 1; i++)
            slope[i] = (axis[i + 1] - axis[i - 1]) * (float)(rateHz / 2);
        return slope;
    }

    private static float[] Combine(float[] first, float[] second, Func<float, float, float> operation)
    {
        var result = new float[first.Length];
        for (int i = 0; i < result.Length; i++)
            result[i] = operation(first[i], second[i]);
        return result;
    }
}
