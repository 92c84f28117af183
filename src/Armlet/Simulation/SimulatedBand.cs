using System.Numerics;
using Armlet.Recordings;
using Armlet.Simulation.Behaviour;
using Armlet.Simulation.Kinematics;

namespace Armlet.Simulation;

/// <summary>A wrist band with the small faults of a real one.</summary>
/// <param name="ClockOffsetS">Its clock minus true time, at the start.</param>
internal sealed record SimulatedBand(VirtualSensor Sensor, double TrueRateHz, double ClockOffsetS, double DriftSPerDay)
{
    /// <summary>The left band keeps true time and is worn the other way round; the right one's clock is ahead and gains.</summary>
    public static SimulatedBand Draw(Side side, SimulatedPatientOptions options)
    {
        var random = Draws.For(options.Seed, (long)side, 4);
        Vector3 Errors(double most) => Vector3.Create([.. Enumerable.Range(0, 3).Select(_ => (float)random.Between(-most, most))]);
        var sensor = new VirtualSensor(side.WristSite(), random.Next())
        {
            IsReversed = side == Side.Left,
            Scale = Vector3.One + Errors(0.02),
            OffsetG = Errors(0.03),
        };
        double rateHz = options.RateHz * random.Between(0.984, 0.994);
        return side == Side.Left ? new(sensor, rateHz, 0, 0) : new(sensor, rateHz, random.Between(1, 3), random.Between(1.5, 4));
    }

    public double ClockS(double trueTimeS) => ClockOffsetS + (trueTimeS * (1 + (DriftSPerDay / 86_400)));
}
