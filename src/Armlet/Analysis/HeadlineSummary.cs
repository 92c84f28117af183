using Armlet.ArmUse;
using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Analysis;

/// <summary>
/// What the report's first sentence says. Every figure is of the same time: the valid days, or all valid time where there is no such day.
/// </summary>
internal sealed record HeadlineSummary
{
    /// <summary>The valid days. Figures for a day need one, and intervals two.</summary>
    public int Days { get; init; }

    public double ValidHours { get; init; }

    public ArmHeadline? Left { get; init; }

    public ArmHeadline? Right { get; init; }

    public double? FunctionalUseRatio { get; init; }

    public ConfidenceInterval? RatioInterval { get; init; }

    /// <summary>Of hours active by counts, which are all that a file of counts gives.</summary>
    public double? UseRatio { get; init; }

    public ConfidenceInterval? UseRatioInterval { get; init; }

    public double? WalkingHoursPerDay { get; init; }

    public ConfidenceInterval? WalkingInterval { get; init; }

    public double? WalkingHours { get; init; }

    /// <summary>What the intervals mean, or why there are none.</summary>
    public string IntervalNote => Days switch
    {
        0 => "There are too few days for an interval: it takes two valid days, and there is none.",
        1 => "There are too few days for an interval: it takes two valid days, and there is only one.",
        _ => FormattableString.Invariant($"The intervals come from how the {Days} valid days differ, and allow for no other error.")
            + (Days <= 3 ? " So few days make them rough." : ""),
    };

    public static HeadlineSummary Of(AnalysisSummary summary)
    {
        PeriodMeasures[] days = [.. summary.Days.Where(day => day.Valid)];
        Hours Over(Func<PeriodMeasures, double?> measure) =>
            days.Length == 0 ? new([], measure(summary.Overall)) : Hours.OfDays([.. days.Select(measure)]);
        Hours Functional(Side side) => Over(period => period.Arm(side)?.FunctionalHours);
        Hours Active(Side side) => Over(period => period.Arm(side)?.ActiveHours);
        ArmHeadline? Arm(Side side) => summary.Overall.Arm(side) is null ? null : Describe(Functional(side), Active(side));

        var affected = summary.OnTop;
        var walking = Over(period => period.WalkingHours);
        return new HeadlineSummary
        {
            Days = days.Length,
            ValidHours = Over(period => period.ValidHours).Total.GetValueOrDefault(),
            Left = Arm(Side.Left),
            Right = Arm(Side.Right),
            FunctionalUseRatio = Functional(affected).RatioTo(Functional(affected.Other())),
            RatioInterval = Functional(affected).IntervalOfRatioTo(Functional(affected.Other())),
            UseRatio = Active(affected).RatioTo(Active(affected.Other())),
            UseRatioInterval = Active(affected).IntervalOfRatioTo(Active(affected.Other())),
            WalkingHoursPerDay = walking.PerDay,
            WalkingInterval = walking.Interval,
            WalkingHours = walking.Total,
        };
    }

    public ArmHeadline? Arm(Side side) => side == Side.Left ? Left : Right;

    private static ArmHeadline Describe(Hours functional, Hours active) =>
        new(functional.PerDay, functional.Interval, functional.Total, active.PerDay, active.Interval, active.Total);

    /// <summary>One measure in the headline's time.</summary>
    /// <param name="ByDay">Empty without a valid day, and for a measure that is undefined.</param>
    private sealed record Hours(double[] ByDay, double? Total)
    {
        public double? PerDay => Statistics.Mean(ByDay);

        public ConfidenceInterval? Interval => DayIntervals.OfMeanHours(ByDay);

        public static Hours OfDays(double?[] hours) => hours.Contains(null) ? new([], null) : new([.. hours.OfType<double>()], hours.Sum());

        public double? RatioTo(Hours other) => Statistics.Ratio(PerDay ?? Total, other.PerDay ?? other.Total);

        public ConfidenceInterval? IntervalOfRatioTo(Hours other) => DayIntervals.OfRatio(ByDay, other.ByDay);
    }
}

/// <param name="Interval">Of <paramref name="FunctionalHoursPerDay"/>.</param>
/// <param name="FunctionalHours">In all the headline's time, as is <paramref name="ActiveHours"/>.</param>
internal sealed record ArmHeadline(
    double? FunctionalHoursPerDay,
    ConfidenceInterval? Interval,
    double? FunctionalHours,
    double? ActiveHoursPerDay,
    ConfidenceInterval? ActiveInterval,
    double? ActiveHours);
