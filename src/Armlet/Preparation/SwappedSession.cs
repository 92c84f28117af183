using Armlet.Preparation.Wear;
using Armlet.Signals;

namespace Armlet.Preparation;

/// <summary>Turns a session of two bands that changed places into one of two arms, which all later steps read as usual.</summary>
internal static class SwappedSession
{
    /// <param name="swapped">The stretches of the timeline in which each band was on the other wrist, in order.</param>
    /// <param name="survey">Surveys the left or right arm's new source.</param>
    public static PreparedSession Of(
        PreparedSession bands, IReadOnlyList<(int First, int End)> swapped, Func<int, SensorSource, SensorSurvey> survey)
    {
        if (swapped.Count == 0)
            return bands;

        var arms = InParallel.Map(2, side =>
        {
            var own = bands.Sensors[side];
            var parts = Parts(own, FacingAs(own, bands.Sensors[1 - side]), swapped, bands.Timeline.Seconds);
            var source = new SensorSource(own.Site, () => new ArmReader(parts)) { Forearm = own.Forearm };
            var states = new WearState[bands.Timeline.Seconds];
            foreach (var (band, firstS, endS) in parts)
                Array.Copy(band.States, firstS, states, firstS, endS - firstS);
            return new PreparedSensor(source, survey(side, source), new ClockMap(0), 0, Calibration.None("its bands are"), states)
            {
                ForearmPeriods = own.ForearmPeriods,
                OffStretches = [.. parts.SelectMany(OffWithin)],
            };
        });
        return bands with { Sensors = [.. arms, .. bands.Sensors.Skip(2)] };
    }

    private static PreparedSensor FacingAs(PreparedSensor own, PreparedSensor other) =>
        other.Facing(period => other.Source.Forearm ?? period.Estimate.Axis, own.Forearm.GetValueOrDefault());

    private static List<WornBand> Parts(PreparedSensor own, PreparedSensor other, IReadOnlyList<(int First, int End)> swapped, int seconds)
    {
        int[] edges = [0, .. swapped.SelectMany(stretch => new[] { stretch.First, stretch.End }), seconds];
        return [.. edges.Zip(edges.Skip(1)).Select((part, i) => new WornBand(i % 2 == 0 ? own : other, part.First, part.Second))
            .Where(part => part.EndS > part.FirstS)];
    }

    private static IEnumerable<OffStretch> OffWithin(WornBand part) =>
        from off in part.Band.OffStretches
        where off.EndS > part.FirstS && off.StartS < part.EndS
        select off with { StartS = Math.Max(off.StartS, part.FirstS), EndS = Math.Min(off.EndS, part.EndS) };
}
