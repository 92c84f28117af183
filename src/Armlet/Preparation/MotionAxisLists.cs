using Armlet.Recordings;

namespace Armlet.Preparation;

/// <summary>Motion channels as one flat list of axes: acceleration, then rotation and magnetic field where there are any.</summary>
internal static class MotionAxisLists
{
    public static float[][] MotionAxes(this SampleChunk chunk) =>
        [.. Axes(chunk.AccelerationG), .. Axes(chunk.GyroscopeDps), .. Axes(chunk.MagneticFieldUt)];

    public static int MotionAxisCount(this Channels channels) =>
        3 + (channels.HasFlag(Channels.Gyroscope) ? 3 : 0) + (channels.HasFlag(Channels.Magnetometer) ? 3 : 0);

    public static float[][] NewMotionAxes(this Channels channels, int length) =>
        [.. Enumerable.Range(0, channels.MotionAxisCount()).Select(_ => GC.AllocateUninitializedArray<float>(length))];

    public static SignalRun ToRun(this float[][] axes, Channels channels, double startS, double rateHz) => new(
        startS,
        rateHz,
        new Triaxial(axes[0], axes[1], axes[2]),
        channels.HasFlag(Channels.Gyroscope) ? new Triaxial(axes[3], axes[4], axes[5]) : null,
        channels.HasFlag(Channels.Magnetometer) ? new Triaxial(axes[^3], axes[^2], axes[^1]) : null);

    private static float[][] Axes(Triaxial? signal) => signal is null ? [] : [signal.X, signal.Y, signal.Z];
}
