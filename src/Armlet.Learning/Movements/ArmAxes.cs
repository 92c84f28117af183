using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Learning.Movements;

/// <summary>
/// Makes an arm's sensor read as if it were on the right arm with x towards the hand, so that one model serves either arm and a
/// band put on the other way round. The z axis is taken to be at right angles to the skin, as in a watch.
/// </summary>
internal static class ArmAxes
{
    private const int SkinAxis = 2;

    public static bool CanTurn(SensorRecording sensor) => sensor.Forearm is { Axis: not SkinAxis } && Sides.OfSite(sensor.Site) is not null;

    public static SignalRun Turn(SignalRun run, SensorRecording sensor)
    {
        if (sensor.Forearm is not { Axis: not SkinAxis } forearm)
        {
            throw new InputException(
                sensor.Path,
                "the model was trained on sensors whose x or y axis runs along the arm, and this one's does not",
                "Check 'forearm', or train a model on this kind of sensor.");
        }

        int mirror = Sides.OfSite(sensor.Site) == Side.Left ? -1 : 1;
        int across = mirror * (forearm.Axis == 0 ? forearm.Sign : -forearm.Sign);
        Triaxial Turned(Triaxial signal, int sign) =>
            new(Signed(signal[forearm.Axis], sign * forearm.Sign), Signed(signal[1 - forearm.Axis], sign * across), Signed(signal.Z, sign));

        // A mirror reverses the sense of rotations and of magnetic fields.
        return run with
        {
            AccelerationG = Turned(run.AccelerationG, 1),
            GyroscopeDps = run.GyroscopeDps is { } gyroscope ? Turned(gyroscope, mirror) : null,
            MagneticFieldUt = run.MagneticFieldUt is { } field ? Turned(field, mirror) : null,
        };
    }

    private static float[] Signed(float[] axis, int sign) => sign > 0 ? axis : Array.ConvertAll(axis, value => -value);
}
