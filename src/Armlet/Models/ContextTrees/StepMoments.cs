using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Models.ContextTrees;

/// <summary>The mean and variance of each axis in each step.</summary>
internal sealed record StepMoments(Triaxial Mean, Triaxial Variance)
{
    /// <summary>A last step is kept if at least half of it was recorded.</summary>
    public static StepMoments Of(Triaxial signal, int samplesPerStep)
    {
        int steps = Math.Max(1, (signal.Length + (samplesPerStep / 2)) / samplesPerStep);
        StepMoments moments = new(new(steps), new(steps));
        for (int step = 0, first = 0; step < steps; step++, first += samplesPerStep)
        {
            Range samples = first..Math.Min(first + samplesPerStep, signal.Length);
            var (mean, variance) =
                QuarterSeconds.MeanAndVariance(signal.X.AsSpan(samples), signal.Y.AsSpan(samples), signal.Z.AsSpan(samples));
            for (int axis = 0; axis < 3; axis++)
                (moments.Mean[axis][step], moments.Variance[axis][step]) = (mean[axis], variance[axis]);
        }

        return moments;
    }

    /// <summary>With the forearm as x, pointing to the hand. Reversing x reverses y, as when a watch is put on the other way.</summary>
    /// <param name="mirror">The sign that a mirror image gives each axis, or all ones.</param>
    public StepMoments AlongForearm(ForearmAxis forearm, (int X, int Y, int Z) mirror)
    {
        int x = forearm.Axis, y = x == 0 ? 1 : 0, z = x == 2 ? 1 : 2, ySign = x == 1 ? -forearm.Sign : forearm.Sign;
        float[] Signed(int axis, int sign) => Array.ConvertAll(Mean[axis], value => value * sign);
        return new(
            new(Signed(x, forearm.Sign * mirror.X), Signed(y, ySign * mirror.Y), Signed(z, mirror.Z)),
            new(Variance[x], Variance[y], Variance[z]));
    }
}
