using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Learning.GoalDirected.Windows;

/// <summary>Acceleration and velocity at 25 Hz, each band-passed from 0.1 to 12 Hz (Nunes 2024).</summary>
internal sealed class NunesSeries : SeriesRecipe
{
    private const double LowCutoffHz = 0.1;

    public override IReadOnlyList<string> Names { get; } =
        ["acceleration x", "acceleration y", "acceleration z", "velocity x", "velocity y", "velocity z"];

    public override double CutoffHz => 12;

    public override double RateHzFor(double slowestRateHz) => 25;

    public override float[][] Derive(Triaxial accelerationG, double rateHz, double cutoffHz)
    {
        var bandPass = Butterworth.BandPass(FilterOrder, LowCutoffHz, cutoffHz, rateHz);
        var acceleration = Filter(bandPass, InMetres(accelerationG));
        var velocity = Filter(bandPass, Integrate(acceleration, rateHz));
        return [acceleration.X, acceleration.Y, acceleration.Z, velocity.X, velocity.Y, velocity.Z];
    }
}
