using Armlet.Simulation.Kinematics;

namespace Armlet.Simulation.Behaviour;

/// <summary>The poses that activities start from and return to.</summary>
internal static class Postures
{
    public static Joints Hanging { get; } = Joints.Arm(flexion: 0, abduction: 6, rotation: 10, elbow: 12, pronation: 15);

    public static Joints InLap { get; } = Joints.Arm(flexion: 8, abduction: 8, rotation: 35, elbow: 62, pronation: 60);

    /// <summary>Forearm level and palm down, which is also how a band lies on a table.</summary>
    public static Joints Flat { get; } = Joints.Arm(elbow: 90, pronation: 90);

    public static Joints AtWork { get; } = Joints.Arm(flexion: 28, abduction: 16, rotation: 28, elbow: 76, pronation: 40);

    public static Joints Standing { get; } = Joints.Trunk(upM: 0.4);

    /// <summary>Where a hand takes or puts an object: mostly on a table, sometimes on a shelf.</summary>
    public static Joints Target(Random random) =>
        (random.Chance(0.25) ? Joints.Arm(78, 14, 10, 38, 40) : Joints.Arm(52, 14, 10, 44, 40)) + Joints.Arm(12, 12, 22, 12, 38)
            .Scatter(random);

    public static Joints AtMouth(Random random) => Joints.Arm(38, 22, 35, 118, 10) + Joints.Arm(6, 6, 6, 8, 20).Scatter(random);

    /// <summary>On the back or on either side.</summary>
    public static Joints Lying(Random random) => Joints.Trunk(pitch: -88, twist: (85 * random.Next(-1, 2)) + random.Between(-15, 15));

    public static Joints ArmInBed(Random random) => Joints.Arm(25, 25, 30, 65, 20) + Joints.Arm(30, 22, 55, 60, 85).Scatter(random);
}
