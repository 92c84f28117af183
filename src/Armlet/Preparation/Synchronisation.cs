using Armlet.Recordings;
using NodaTime;

namespace Armlet.Preparation;

/// <summary>Lays recordings on a common timeline. The first one's clock is taken as true.</summary>
internal static class Synchronisation
{
    /// <summary>For each sensor, how its clock differs from the first one's; null where that does not show.</summary>
    public static ClockDifference?[] Compare(IReadOnlyList<SurveyedSensor> sensors, SessionAxis axis) =>
    [
        .. sensors.Select((sensor, i) =>
            i == 0 ? null : ClockAlignment.Estimate(sensors[0].Survey, sensor.Survey, axis.ShiftsS[0] - axis.ShiftsS[i])),
    ];

    public static (Timeline Timeline, ClockMap[] Clocks) Place(
        IReadOnlyList<SurveyedSensor> sensors, SessionAxis axis, IReadOnlyList<ClockDifference?> differences)
    {
        var first = sensors[0].Survey;
        var clocks = axis.Clocks();
        for (int i = 1; i < sensors.Count; i++)
        {
            var survey = sensors[i].Survey;
            double drift = (differences[i]?.DriftSPerDay ?? 0) / NodaConstants.SecondsPerDay;
            double offsetS = AppliedOffsetS(differences[i], survey.Header.NominalRateHz);

            // An offset holds at the start of the time that the two share, which is another once they are hours apart.
            double distantS = Math.Abs(offsetS) > ClockAlignment.LongestLagS ? offsetS : 0;
            double sharedFromS = Math.Max(clocks[0].ToTimeline(first.StartS), clocks[i].ToTimeline(survey.StartS) - distantS);
            clocks[i] = new ClockMap(clocks[i].OffsetS + offsetS - (drift * sharedFromS), 1 + drift);
        }

        // A sensor that is there for a model's sake must not change the days of the wrists.
        int wrists = sensors.Count(sensor => Sides.IsWrist(sensor.Source.Site));
        RecordedExtent[] extents = [.. sensors.Take(wrists > 0 ? wrists : sensors.Count).Select(sensor => sensor.Survey.Extent)];
        return (Span(extents, clocks, axis), clocks);
    }

    /// <summary>The timeline that covers these recordings and starts on a whole second. Moves all the clocks onto it.</summary>
    public static Timeline Span(IReadOnlyList<RecordedExtent> extents, ClockMap[] clocks, SessionAxis axis)
    {
        double firstS = extents.Select((extent, i) => clocks[i].ToTimeline(extent.StartS)).Min();
        double endS = extents.Select((extent, i) => clocks[i].ToTimeline(extent.EndS)).Max();
        var zero = axis.Zero ?? NodaConstants.UnixEpoch;
        double fractionS = zero.ToUnixTimeSecondsAndNanoseconds().nanoseconds / 1e9;
        double wholeS = Math.Round(firstS + fractionS), startS = wholeS - fractionS;
        Timeline.CheckSpan(endS - startS, extents[^1].Path);

        for (int i = 0; i < clocks.Length; i++)
            clocks[i] = clocks[i].StartingAt(startS);
        int seconds = Math.Max(0, (int)Math.Round(endS - startS));
        return axis.Zero is null
            ? new Timeline(null, axis.Zone, seconds, startS)
            : new Timeline(Instant.FromUnixTimeSeconds(zero.ToUnixTimeSeconds() + (long)wholeS), axis.Zone, seconds);
    }

    /// <summary>A constant shift by part of a sample would smooth one wrist alone, and so tilt the ratios.</summary>
    private static double AppliedOffsetS(ClockDifference? difference, double rateHz) => difference switch
    {
        null => 0,
        { DriftSPerDay: null } => Math.Round(difference.OffsetS * rateHz) / rateHz,
        _ => difference.OffsetS,
    };
}

/// <summary>When a recording starts and ends, on its own axis.</summary>
internal sealed record RecordedExtent(string Path, double StartS, double EndS);
