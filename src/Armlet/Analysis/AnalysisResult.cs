using Armlet.ArmUse;
using Armlet.Biomarkers.Features;
using Armlet.Preparation;
using Armlet.Recordings;

namespace Armlet.Analysis;

/// <summary>A summary with the detail behind it, from which tables, reports and reminders are made.</summary>
/// <param name="Gaps">Lost data, timed on the timeline.</param>
/// <param name="Features">Null without raw samples.</param>
internal sealed record AnalysisResult(
    AnalysisRequest Request, AnalysisSummary Summary, UseEpochs Epochs, IReadOnlyList<(Side Side, Gap Gap)> Gaps,
    RecordingFeatures? Features)
{
    /// <summary>What the models beside the detector found.</summary>
    public IReadOnlyList<ActivityTrack> Activities { get; init; } = [];

    /// <summary>From midnight to midnight, however the summary's days are cut, for joining with other recordings' days.</summary>
    public IEnumerable<(DayMeasures Measures, TimelineDay Span)> CalendarDays()
    {
        var calendar = Epochs.Timeline with { DayStart = default, IsOneDay = false };
        var days = calendar == Epochs.Timeline ? Summary.Days : SummaryBuilder.Days(Request, Epochs.On(calendar), Activities);
        return days.Zip(calendar.Days());
    }
}

/// <summary>Looks measures up in a summary.</summary>
internal static class SummaryLookup
{
    /// <summary>The mean over the valid days; null where there are none.</summary>
    public static double? PerValidDay(this AnalysisSummary summary, Func<DayMeasures, double?> measure) =>
        summary.Days.Where(day => day.Valid).Average(measure);

    public static ArmMeasures? Arm(this PeriodMeasures measures, Side side) => side == Side.Left ? measures.Left : measures.Right;

    public static WristSummary? Wrist(this AnalysisSummary summary, Side side) => side == Side.Left ? summary.Left : summary.Right;
}
