using Armlet.Recordings;

namespace Armlet.Learning.GoalDirected.Windows;

/// <summary>One frame for either wrist, whichever way round the band is worn: x points to the hand, and a left arm is mirrored.</summary>
internal static class WristFrame
{
    /// <summary>Unless z runs along the forearm it is taken to point out of the device's face, so that only x and y turn.</summary>
    public static Triaxial Of(Triaxial acceleration, ForearmAxis forearm, Side? side)
    {
        var (across, acrossSign, outward) = forearm.Axis switch { 0 => (1, 1, 2), 1 => (0, -1, 2), _ => (0, 1, 1) };
        return new Triaxial(
            Signed(acceleration[forearm.Axis], forearm.Sign),
            Signed(acceleration[across], acrossSign * forearm.Sign * (side == Side.Left ? -1 : 1)),
            acceleration[outward]);
    }

    private static float[] Signed(float[] axis, int sign) => sign > 0 ? axis : Array.ConvertAll(axis, value => -value);
}
