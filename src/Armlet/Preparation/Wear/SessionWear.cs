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

    /// <param name="doubts">A list for each sensor.</param>
    /// <returns>A cause for each of each sensor's windows; none for a sensor that is not on a wrist.</returns>
    public OffCause[][] FindNonWear(IReadOnlyList<List<Finding>> doubts)
    {
        var causes = InParallel.Map(sensors.Count, i => FindNonWear(i, doubts[i]));
        for (int own = 0; own < sensors.Count; own++)
        {
            // Two loose bands turn a little differently, so only one's view may show that they travelled together.
            int other = OtherWristOf(own);
            for (int window = 0; other >= 0 && window < causes[own].Length; window++)
            {
                int same = sensors[other].Survey.WindowAt(OthersTimeS(own, other, window + 0.5));
                bool isWarm = _signs[own]!.TemperatureC(window) >= WearSigns.SkinC;
                if (causes[own][window] == OffCause.None && causes[other].ElementAtOrDefault(same) == OffCause.Together && !isWarm)
                    causes[own][window] = OffCause.Together;
            }
        }
        return causes;
    }

    private int OtherWristOf(int own) => _signs[own] is null
        ? -1
        : Enumerable.Range(0, sensors.Count).FirstOrDefault(other => other != own && _signs[other] is not null, -1);

    private double OthersTimeS(int own, int other, double window) =>
        clocks[other].ToOwn(clocks[own].ToTimeline(sensors[own].Survey.OriginS + (window * SensorSurvey.WindowS)));

    private OffCause[] FindNonWear(int own, ICollection<Finding> doubts)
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
        int other = OtherWristOf(own);
        if (other < 0)
            return detection.FindNonWear(doubts);

        var otherSurvey = sensors[other].Survey;
        int OthersStep(int window) => (int)Math.Round((OthersTimeS(own, other, window) - otherSurvey.OriginS) * SummaryRun.StepsPerSecond);
        detection = detection with
        {
            Other = new OtherWrist(_signs[other]!, window => otherSurvey.WindowAt(OthersTimeS(own, other, window + 0.5))),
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
