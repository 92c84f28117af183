using Armlet.Messages;
using Armlet.Preparation.Forearms;
using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Preparation.Wear;

/// <summary>Judges the wear of a session's wrists, each with the other in view.</summary>
/// <param name="clocks">From the timeline to each sensor's own times.</param>
internal sealed class SessionWear(IReadOnlyList<SurveyedSensor> sensors, ClockMap[] clocks, Side? affected)
{
    private const int StepsPerWindow = SensorSurvey.WindowS * SummaryRun.StepsPerSecond;

    private readonly WearSigns?[] _signs =
        InParallel.Map(sensors.Count, i => Sides.IsWrist(sensors[i].Source.Site) ? new WearSigns(sensors[i].Survey.Windows) : null);

    /// <returns>A cause for each of the sensor's windows; none for a sensor that is not on a wrist.</returns>
    public OffCause[] FindNonWear(int own, ICollection<Finding> doubts)
    {
        if (_signs[own] is not { } signs)
            return [];

        var (source, survey) = sensors[own];
        var side = Sides.OfSite(source.Site).GetValueOrDefault();
        var found = ForearmPeriods.Whole(survey.Forearm, DeviceAxes.Prior(survey.Header, side)).Estimate;
        var detection = new WearDetection(signs, OtherWrist.None, MayBeParetic: affected != side.Other())
        {
            Forearm = (source.Forearm ?? found.Axis, source.Forearm is not null || found.IsCertain),
        };
        int other = sensors.ToList().FindIndex(sensor => sensor.Source.Site == side.Other().WristSite());
        if (other < 0)
            return detection.FindNonWear(doubts);

        var otherSurvey = sensors[other].Survey;
        double OthersTimeS(double window) => clocks[other].ToOwn(clocks[own].ToTimeline(survey.OriginS + (window * SensorSurvey.WindowS)));
        int OthersStep(int window) => (int)Math.Round((OthersTimeS(window) - otherSurvey.OriginS) * SummaryRun.StepsPerSecond);
        detection = detection with
        {
            Other = new OtherWrist(_signs[other]!, window => otherSurvey.WindowAt(OthersTimeS(window + 0.5))),
            Loudness = window => (Loudness(survey, window * StepsPerWindow), Loudness(otherSurvey, OthersStep(window))),
        };
        return detection.FindNonWear(doubts);
    }

    private static float Loudness(SensorSurvey survey, int firstStep)
    {
        int sum = 0;
        for (int step = Math.Max(0, firstStep); step < Math.Min(firstStep + StepsPerWindow, survey.Movement.Length); step++)
            sum += survey.Movement[step];
        return sum / (float)StepsPerWindow;
    }
}
