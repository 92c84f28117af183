namespace Armlet.Clinic.Labelling.Marks;

/// <summary>One moment on the page's axis and on another clock.</summary>
internal sealed record ClockPoint(double AxisS, double OwnS);

/// <summary>
/// Relates a clock to the page's axis, which is the left sensor's time as a study counts it. Drift is spread between the points and
/// never extended beyond them. label-clock.js does the same in the page.
/// </summary>
/// <param name="points">In time order; none for a clock that is the axis.</param>
internal sealed class ArmClock(IReadOnlyList<ClockPoint> points)
{
    /// <summary>Claps nearer than this are one clap, confirmed for the video and for the tablet.</summary>
    private const double SameClapS = 1;

    public bool IsKnown => points.Count > 0;

    /// <summary>A clap that both sensors felt aligns them more closely than their shared movement.</summary>
    /// <param name="byMovement">The right sensor's clock, as the preparation found it.</param>
    public static ArmClock Of(Lane lane, IEnumerable<Clap> claps, IReadOnlyList<ClockPoint> byMovement)
    {
        if (lane != Lane.Right)
            return new([]);

        List<ClockPoint> felt = [];
        foreach (var clap in claps.OrderBy(clap => clap.LeftS))
        {
            if (clap is { LeftS: { } leftS, RightS: { } rightS } && (felt.Count == 0 || leftS - felt[^1].AxisS >= SameClapS))
                felt.Add(new(leftS, rightS));
        }

        return new(felt.Count > 0 ? felt : byMovement);
    }

    public static ArmClock OfVideo(IReadOnlyList<Clap> claps, IReadOnlyList<ClockPoint> byMovement)
    {
        var right = Of(Lane.Right, claps, byMovement);
        ClockPoint PointOf(Clap clap) => new(clap.LeftS ?? right.ToAxis(clap.RightS.GetValueOrDefault()), clap.SourceS);
        return new([.. claps.Where(clap => clap.Source == TimeSource.Video).Select(PointOf).OrderBy(point => point.AxisS)]);
    }

    public double ToOwn(double axisS) => axisS + OffsetAt(axisS, point => point.AxisS);

    public double ToAxis(double ownS) => ownS - OffsetAt(ownS, point => point.OwnS);

    public Mark ToOwn(Mark mark) => mark with { StartS = ToOwn(mark.StartS), EndS = ToOwn(mark.EndS) };

    private double OffsetAt(double timeS, Func<ClockPoint, double> timeOf)
    {
        var before = points.LastOrDefault(point => timeOf(point) <= timeS);
        var after = points.FirstOrDefault(point => timeOf(point) > timeS);
        if (before is null || after is null)
            return (before ?? after) is { } nearest ? nearest.OwnS - nearest.AxisS : 0;
        double share = (timeS - timeOf(before)) / (timeOf(after) - timeOf(before));
        return double.Lerp(before.OwnS - before.AxisS, after.OwnS - after.AxisS, share);
    }
}
