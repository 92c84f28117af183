using Armlet.Messages;
using Armlet.Preparation.Forearms;
using Armlet.Preparation.Wear;
using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Preparation;

internal sealed record SurveyedSensor(SensorSource Source, SensorSurvey Survey);

/// <summary>
/// Any number of sensors on one timeline, with every decision taken that lies between surveying and reading them again.
/// Training, evaluating, predicting and analysing all start from this.
/// </summary>
/// <param name="Sensors">The wrists first, left before right.</param>
/// <param name="Differences">For each sensor, how its clock differs from the first one's; null where that did not show.</param>
internal sealed record PreparedSession(
    Timeline Timeline, IReadOnlyList<PreparedSensor> Sensors, IReadOnlyList<ClockDifference?> Differences)
{
    public IEnumerable<PreparedSensor> Wrists => Sensors.Where(sensor => Sides.IsWrist(sensor.Site));

    public PreparedSensor this[string site] => Sensors.First(sensor => sensor.Site == site);

    /// <summary>The order in which sensors are given, since the first one's clock is taken as true.</summary>
    public static int Rank(string site) => Sides.IsWrist(site) ? (int)Sides.OfSite(site).GetValueOrDefault() : 2;

    /// <param name="sensors">In the order of <see cref="Rank"/>.</param>
    /// <param name="warnings">Takes the doubts about each sensor's wear.</param>
    /// <param name="differences">Those of <see cref="Synchronisation.Compare"/>, if they are known already.</param>
    /// <param name="movedAtS">Gives the seconds at which the user says that the bands were moved, and so perhaps turned.</param>
    public static PreparedSession Of(
        IReadOnlyList<SurveyedSensor> sensors, SessionAxis axis, Side? affected, ICollection<Finding> warnings,
        IReadOnlyList<ClockDifference?>? differences = null, Func<Timeline, IEnumerable<int>>? movedAtS = null)
    {
        differences ??= Synchronisation.Compare(sensors, axis);
        var (timeline, clocks) = Synchronisation.Place(sensors, axis, differences);
        List<Finding>[] doubts = [.. sensors.Select(_ => new List<Finding>())];
        var causes = new SessionWear(sensors, clocks, affected).FindNonWear(doubts);
        int[] movesS = [.. movedAtS?.Invoke(timeline) ?? []];
        var prepared = InParallel.Map(sensors.Count, i => Prepare(sensors[i], clocks[i], axis.ShiftsS[i], timeline, causes[i], movesS));

        foreach (var (sensor, found) in prepared.Zip(doubts))
            found.ForEach(finding => warnings.Add(finding.AtSite(sensor.Site)));
        return new PreparedSession(timeline, prepared, differences);
    }

    /// <param name="causes">For each of the survey's windows; empty for a sensor whose wear is not judged.</param>
    private static PreparedSensor Prepare(
        SurveyedSensor surveyed, ClockMap clock, double shiftS, Timeline timeline, OffCause[] causes, int[] movesS)
    {
        var (source, survey) = surveyed;
        var calibration = survey.Header.HasGravity ? AutoCalibration.Fit(survey.Windows) : Calibration.None("it has gravity removed");
        var off = OffStretches(survey, clock, causes);
        var prior = DeviceAxes.Prior(survey.Header, Sides.OfSite(source.Site));
        int[] movedMinutes = Array.ConvertAll(movesS, second => survey.WindowAt(clock.ToOwn(second)) / WearSigns.Minute);
        var sensor = new PreparedSensor(source, survey, clock, shiftS, calibration, States(survey, clock, timeline, off))
        {
            OffStretches = off,

            // The clips of a file of quarter seconds are not turned.
            ForearmPeriods = survey.Summaries is null
                ? ForearmPeriods.Find(survey.Forearm, survey.Windows, causes, prior, movedMinutes)
                : [ForearmPeriods.Whole(survey.Forearm, prior)],
        };
        return sensor is { Source.Forearm: null, Forearm: { } shown } ? sensor.Facing(period => period.Estimate.Axis, shown) : sensor;
    }

    /// <summary>A bag is put down now and then, so each time off is told whole: as carried if a fifth of it was.</summary>
    private static List<OffStretch> OffStretches(SensorSurvey survey, ClockMap clock, OffCause[] causes)
    {
        double TimeS(int window) => clock.ToTimeline(survey.OriginS + (window * SensorSurvey.WindowS));
        static OffCause Chief(OffCause[] during) =>
            during.CountBy(cause => cause).MaxBy(same => same.Value * (same.Key is OffCause.CarriedCold or OffCause.Together ? 4 : 1)).Key;
        return
        [
            .. Stretches.Where(0, causes.Length, window => causes[window] != OffCause.None)
                .Select(off => new OffStretch(TimeS(off.First), TimeS(off.End), Chief(causes[off.First..off.End]))),
        ];
    }

    private static WearState[] States(SensorSurvey survey, ClockMap clock, Timeline timeline, List<OffStretch> off)
    {
        var states = WearStates.Recorded(survey.Spans, clock, timeline.Seconds);
        double TimeS(int window) => clock.ToTimeline(survey.OriginS + (window * SensorSurvey.WindowS));
        foreach (var stretch in off)
            states.Mark(stretch.StartS, stretch.EndS, WearState.Worn, WearState.NonWear);
        foreach (var (first, end) in Stretches.Of(Array.ConvertAll(survey.Windows, window => window.IsClipped), ..))
            states.Mark(TimeS(first), TimeS(end), WearState.Worn, WearState.Clipped);
        foreach (var gap in survey.Gaps.Where(gap => gap.Cause == GapCause.Impossible).Select(clock.ToTimeline))
            states.Mark(gap.StartS, gap.EndS, WearState.NoData, WearState.Clipped);
        return states;
    }
}
