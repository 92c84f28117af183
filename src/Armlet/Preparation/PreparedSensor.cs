using Armlet.Preparation.Forearms;
using Armlet.Preparation.Wear;
using Armlet.Recordings;

namespace Armlet.Preparation;

/// <summary>One sensor with all decided that later passes need: its clock, correction, direction and wear.</summary>
/// <param name="Clock">From the timeline to the sensor's own times, as shared movement has aligned them.</param>
/// <param name="ShiftS">Added to the sensor's own times, gives those by which labels and predictions are timed.</param>
/// <param name="States">One for each second of the timeline.</param>
internal sealed record PreparedSensor(
    SensorSource Source, SensorSurvey Survey, ClockMap Clock, double ShiftS, Calibration Calibration, WearState[] States)
{
    public string Site => Source.Site;

    public Side? Side => Sides.OfSite(Site);

    /// <summary>The finder knows how a forearm moves under gravity, so it serves nowhere else.</summary>
    public bool ShowsForearm => Survey.Header.HasGravity && Sides.WithoutSide(Site) is "wrist" or "forearm";

    /// <summary>What the movements say of the forearm, whatever the user said. In order, and never empty.</summary>
    public required IReadOnlyList<ForearmPeriod> ForearmPeriods { get; init; }

    /// <summary>That of the period with most movement.</summary>
    public ForearmEstimate FoundForearm => ForearmPeriods.MaxBy(period => period.Estimate.MovingMinutes)!.Estimate;

    /// <summary>The user's word, or else what the survey found; null where neither tells.</summary>
    public ForearmAxis? Forearm => Source.Forearm ?? (ShowsForearm ? FoundForearm.Axis : null);

    /// <summary>Brings every period's samples to the direction of <see cref="Forearm"/>. Null where they all have it.</summary>
    public BandTurns? Turns { get; init; }

    /// <summary>Why each stretch of non-wear was taken for such, before any diary.</summary>
    public IReadOnlyList<OffStretch> OffStretches { get; init; } = [];

    public bool ShowsWear(int second) =>
        Survey.WindowAt(Clock.ToOwn(second + 0.5)) is >= 0 and var window && window < Survey.Windows.Length
            && Survey.Windows[window].ShowsWear;

    /// <summary>Where one of the survey's minutes begins on the timeline.</summary>
    public double SecondOfMinute(int minute) => Clock.ToTimeline(Survey.OriginS + (60.0 * minute));

    /// <summary>The same sensor, read with one direction for each of its <see cref="ForearmPeriods"/>.</summary>
    public PreparedSensor Facing(Func<ForearmPeriod, ForearmAxis> direction, ForearmAxis shown)
    {
        List<(double FromS, ForearmAxis Axis)> periods =
            [.. ForearmPeriods.Select(period => (Survey.OriginS + (60.0 * period.FirstMinute), direction(period)))];
        return this with { Turns = periods.TrueForAll(period => period.Axis == shown) ? null : new BandTurns(periods, shown) };
    }
}
