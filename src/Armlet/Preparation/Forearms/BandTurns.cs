using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Preparation.Forearms;

/// <summary>Turns a band's samples so that they read as if it had sat one way round throughout.</summary>
/// <param name="periods">From when, on the sensor's own clock, each direction held. The first holds before its time too.</param>
/// <param name="shown">The direction that the turned samples have.</param>
internal sealed class BandTurns(IReadOnlyList<(double FromS, ForearmAxis Axis)> periods, ForearmAxis shown)
{
    /// <summary>Turns acceleration, rotation and magnetic field in place.</summary>
    /// <param name="timeS">Of a sample, on the sensor's own clock.</param>
    public void Apply(float[][] axes, int count, Func<int, double> timeS)
    {
        int SampleAt(double ownS)
        {
            int low = 0, high = count;
            while (low < high)
            {
                int middle = (low + high) / 2;
                if (timeS(middle) < ownS)
                    low = middle + 1;
                else
                    high = middle;
            }
            return low;
        }

        for (int i = 0; i < periods.Count; i++)
        {
            int first = i == 0 ? 0 : SampleAt(periods[i].FromS), end = i + 1 < periods.Count ? SampleAt(periods[i + 1].FromS) : count;
            for (int x = 0; periods[i].Axis != shown && first < end && x < axes.Length; x += 3)
                Turn(axes.AsSpan(x, 3), first, end, new ArmFrame(periods[i].Axis, null), new ArmFrame(shown, null));
        }
    }

    private static void Turn(ReadOnlySpan<float[]> axes, int first, int end, ArmFrame from, ArmFrame to)
    {
        for (int sample = first; sample < end; sample++)
        {
            float along = from.X.Sign * axes[from.X.Axis][sample];
            float across = from.Y.Sign * axes[from.Y.Axis][sample];
            float outward = from.Z.Sign * axes[from.Z.Axis][sample];
            axes[to.X.Axis][sample] = to.X.Sign * along;
            axes[to.Y.Axis][sample] = to.Y.Sign * across;
            axes[to.Z.Axis][sample] = to.Z.Sign * outward;
        }
    }
}
