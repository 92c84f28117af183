using Armlet.Learning.Neural;
using Armlet.Models;

namespace Armlet.Learning.GoalDirected.Networks;

/// <summary>The windows that a network trains on, and their scaling.</summary>
internal sealed class NetworkInputs
{
    /// <summary>Enough to judge an epoch by, while costing far less than the epoch.</summary>
    private const int MostHeldOutWindows = 2000;
    private const double MostRollRadians = Math.PI / 6;
    private const double MostLogGain = 0.25;

    private readonly NunesProtocol _protocol;
    private readonly FitContext _context;
    private readonly bool _augments;

    public NetworkInputs(NunesProtocol protocol, FitContext context)
    {
        (_protocol, _context, _augments) = (protocol, context, NetworkSchedule.Augments(context));
        Training = protocol.Training();
        Scaling = Standardizer.Fit(Training.Windows, protocol.Source.ChannelCount);
        if (protocol.HeldOut(Scaling.Apply) is var (windows, classes))
        {
            int every = (windows.Count + MostHeldOutWindows - 1) / MostHeldOutWindows;
            HeldOut = new([.. windows.Where((_, i) => i % every == 0)], [.. classes.Where((_, i) => i % every == 0)]);
        }
    }

    public Standardizer Scaling { get; }

    /// <summary>Not yet scaled: pass each through <see cref="Draw"/>.</summary>
    public Examples Training { get; }

    public Examples? HeldOut { get; }

    public float[] Draw(float[] window, Random random) => Scaling.Apply(_augments ? Vary(window, random) : [.. window]);

    public void Train(Network network, TrainingLoop loop) =>
        loop.Classify(network, Training, HeldOut, _protocol.ClassCount, _context, Draw);

    /// <summary>The same movement larger or smaller and, where x is the forearm, with the band slipped or on the other wrist.</summary>
    private float[] Vary(float[] window, Random random)
    {
        var source = _protocol.Source;
        double Within(double most) => most * ((2 * random.NextDouble()) - 1);
        float gain = (float)Math.Exp(Within(MostLogGain));
        float[] varied = Array.ConvertAll(window, value => value * gain);
        int length = source.Grid.Length, perSensor = window.Length / source.Sensors.Count;
        for (int sensor = 0; sensor < source.Sensors.Count; sensor++)
        {
            if (!source.Sensors[sensor].Forearm)
                continue;

            var (sin, cos) = MathF.SinCos((float)Within(MostRollRadians));
            int mirror = random.Next(2) == 0 ? 1 : -1;
            for (int x = sensor * perSensor; x < (sensor + 1) * perSensor; x += 3 * length)
            {
                for (int y = x + length, z = y + length; z < x + (3 * length); y++, z++)
                    (varied[y], varied[z]) = (mirror * ((cos * varied[y]) - (sin * varied[z])), (sin * varied[y]) + (cos * varied[z]));
            }
        }

        return varied;
    }
}
