using System.Numerics;
using Armlet.Devices.Bundles;
using Armlet.Recordings;

namespace Armlet.Preparation.Forearms;

/// <summary>What a device's make and side say of the forearm, as scores to add to those of its movements.</summary>
internal static class DeviceAxes
{
    /// <summary>Enough to settle which axis it is. Its sign still depends on how the band was put on.</summary>
    private const float FixedByStrap = 3;

    /// <summary>In nearly every wrist device, z points out of the face.</summary>
    public static DirectionScores OfAnyDevice { get; } = EitherWay(-1.5f * Vector3.UnitZ);

    public static DirectionScores Prior(RecordingHeader header, Side? side) => OfAnyDevice + header.Format switch
    {
        "geneactiv-bin" or "geneactiv-csv" or "empatica-e4" => EitherWay(FixedByStrap * Vector3.UnitY),
        "sensor-logger" when SensorFileName.Of(Path.GetFileNameWithoutExtension(header.Sensor ?? header.Path)) is
        { Wearable: Wearable.Watch } watch => EitherWay(FixedByStrap * Vector3.UnitX) + OfWatch(watch, side),
        _ => default,
    };

    /// <summary>
    /// A watch's x points to three o'clock: to a left hand, and to a right elbow. Clear movements overrule this, since a display can be
    /// turned. Only Wear OS writes total acceleration; an Apple Watch's sign depends on its crown and on the app's settings.
    /// </summary>
    private static DirectionScores OfWatch(SensorFileName watch, Side? side)
    {
        var lead = (float)ForearmEstimate.SureMargin * Vector3.UnitX;
        return (watch.Sensor, side) switch
        {
            ("totalacceleration", Side.Left) => new DirectionScores(lead, default),
            ("totalacceleration", Side.Right) => new DirectionScores(default, lead),
            _ => default,
        };
    }

    private static DirectionScores EitherWay(Vector3 scores) => new(scores, scores);
}
