namespace Armlet.Preparation;

/// <summary>Some of a session's sensors as tracks on one axis: the timeline, or the times by which the first of them is labelled.</summary>
internal sealed class SessionTracks
{
    /// <summary>A model that was trained on unaligned clocks keeps them, unless they are further apart than this.</summary>
    private const double ToleratedS = 0.5;

    private readonly PreparedSensor _lead;
    private readonly bool _isOnTimeline;

    public SessionTracks(IReadOnlyList<PreparedSensor> sensors, SignalPreparation preparation, bool onTimeline)
    {
        _lead = sensors[0];
        ClockMap AxisOf(PreparedSensor sensor) => onTimeline ? sensor.Clock : FromLeadsLabels(sensor, preparation);
        BySite = sensors.ToDictionary(
            sensor => sensor.Site,
            sensor => SignalTrack.Of(sensor.Survey, sensor.Calibration, preparation, sensor.Clock, AxisOf(sensor)) with
            {
                Turns = sensor.Turns,
            });
        Lead = BySite[_lead.Site];
        _isOnTimeline = Lead.Clock == _lead.Clock;
    }

    public IReadOnlyDictionary<string, SignalTrack> BySite { get; }

    public SignalTrack Lead { get; }

    public double ToTimelineS(double axisS) => _isOnTimeline ? axisS : _lead.Clock.ToTimeline(Lead.Clock.ToOwn(axisS));

    public double FromTimelineS(double timelineS) => _isOnTimeline ? timelineS : Lead.Clock.ToTimeline(_lead.Clock.ToOwn(timelineS));

    /// <summary>The time that a label of the first sensor would give.</summary>
    public double ToSessionS(double axisS) => Lead.Clock.ToOwn(axisS) + _lead.ShiftS;

    private ClockMap FromLeadsLabels(PreparedSensor sensor, SignalPreparation preparation)
    {
        var unaligned = new ClockMap(-sensor.ShiftS);
        var aligned = new ClockMap(sensor.Clock.ToOwn(_lead.Clock.ToTimeline(-_lead.ShiftS)), sensor.Clock.Rate / _lead.Clock.Rate);
        double ApartS(double ownS) => Math.Abs(aligned.ToTimeline(ownS) - unaligned.ToTimeline(ownS));
        double toleratedS = preparation == SignalPreparation.AsStored ? ToleratedS : 1e-5;
        return Math.Max(ApartS(sensor.Survey.StartS), ApartS(sensor.Survey.EndS)) < toleratedS ? unaligned : aligned;
    }
}
