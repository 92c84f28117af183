using System.Runtime.Intrinsics;

namespace Armlet.Simulation.Kinematics;

/// <summary>A value for each joint of an arm or of the trunk, in one vector so that all joints move in one instruction.</summary>
internal readonly record struct Joints(Vector256<float> Values)
{
    /// <summary>In degrees. With all at 0 the arm hangs with the thumb forward.</summary>
    public static Joints Arm(double flexion = 0, double abduction = 0, double rotation = 0, double elbow = 0, double pronation = 0) =>
        new(Vector256.Create((float)flexion, (float)abduction, (float)rotation, (float)elbow, (float)pronation, 0, 0, 0));

    /// <summary>Angles in degrees, and the place of the hips in metres. With all at 0 the person sits upright.</summary>
    public static Joints Trunk(
        double heading = 0, double pitch = 0, double lean = 0, double twist = 0, double forwardM = 0, double leftM = 0, double upM = 0) =>
        new(Vector256.Create((float)heading, (float)pitch, (float)lean, (float)twist, (float)forwardM, (float)leftM, (float)upM, 0));

    public static Joints All(double value) => new(Vector256.Create((float)value));

    public static Joints operator +(Joints first, Joints second) => new(first.Values + second.Values);

    public static Joints operator -(Joints first, Joints second) => new(first.Values - second.Values);

    public static Joints operator *(Joints joints, double factor) => new(joints.Values * (float)factor);

    /// <summary>Each joint drawn evenly between minus and plus its value here.</summary>
    public Joints Scatter(Random random)
    {
        Span<float> shares = stackalloc float[Vector256<float>.Count];
        foreach (ref float share in shares)
            share = (2 * random.NextSingle()) - 1;
        return new(Values * Vector256.Create<float>(shares));
    }
}
