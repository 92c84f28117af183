using Armlet.Recordings;

namespace Armlet.Simulation.Kinematics;

/// <summary>A trunk and two arms over time.</summary>
/// <param name="Size">Scales the lengths of an average adult.</param>
internal sealed record Body(Track Trunk, Track LeftArm, Track RightArm, double Size)
{
    public Track Arm(Side side) => side == Side.Left ? LeftArm : RightArm;
}
