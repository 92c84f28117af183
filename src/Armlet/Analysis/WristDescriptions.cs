using Armlet.ArmUse;
using Armlet.Models;
using Armlet.Models.Running;
using Armlet.Preparation;
using Armlet.Recordings;

namespace Armlet.Analysis;

/// <summary>Describes each wrist's recording, and what preparation decided about it.</summary>
internal static class WristDescriptions
{
    private const double HourS = 3600;

    /// <param name="bands">The session before any swap. A device is described under the wrist that its file was given for.</param>
    public static AnalysisSummary AddTo(
        AnalysisSummary summary, PreparedSession bands, PreparedSession session, UseEpochs epochs, IModel detector,
        IReadOnlyList<HoursByDirection?> byDirection)
    {
        WristSummary? Of(Side side) => epochs[side] is not { } wrist ? null : Describe(wrist, bands[side.WristSite()]) with
        {
            FunctionalHoursIfTurned = byDirection[side == epochs.Wrists[0].Side ? 0 : 1]?.Otherwise,
            ReadAloneHours = WristsRead.AloneS(detector, session, session[side.WristSite()]) / HourS,
        };
        var clocks = epochs.Wrists.Count == 2 ? session.Differences[1] : null;
        return summary with
        {
            WristsRead = WristsRead.Of(detector, session),
            Simulated = summary.Simulated || session.Sensors.Any(sensor => sensor.Survey.Header.IsSimulated),
            Alignment = new() { OffsetS = clocks?.OffsetS, DriftSPerDay = clocks?.DriftSPerDay, Stretches = clocks?.Stretches ?? 0 },
            Left = Of(Side.Left),
            Right = Of(Side.Right),
        };
    }

    /// <summary>The part that follows from the epochs alone.</summary>
    public static WristSummary Totals(WristEpochs wrist, string format)
    {
        var states = wrist.States.AsSpan();
        int firstS = Math.Max(0, states.IndexOfAnyExcept(WearState.NoData)), endS = states.LastIndexOfAnyExcept(WearState.NoData) + 1;
        var totals = WristTotals.Of(wrist, firstS, endS);
        return new WristSummary
        {
            Format = format,
            RecordedHours = totals.RecordedS / HourS,
            WornHours = totals.WornS / HourS,
            NonWearHours = totals.NonWearS / HourS,
            MissingHours = (endS - firstS - totals.RecordedS) / HourS,
            ActiveHours = totals.ActiveS / HourS,
            FunctionalHours = totals.FunctionalS / HourS,
        };
    }

    private static WristSummary Describe(WristEpochs epochs, PreparedSensor wrist)
    {
        var (survey, calibration) = (wrist.Survey, wrist.Calibration);
        return Totals(epochs, survey.Header.Format) with
        {
            Forearm = wrist.Forearm.ToString(),
            ForearmSource = wrist.Source.Forearm is not null ? "given" : ForearmChecks.IsUnsure(wrist) ? "assumed" : "found",
            NominalRateHz = survey.Header.NominalRateHz,
            MeasuredRateHz = survey.MeasuredRateHz,
            ClippedHours = survey.Header.RangeG is null ? null : wrist.States.AsSpan().Count(WearState.Clipped) / HourS,
            Calibration = new CalibrationSummary
            {
                Applied = calibration.Applied,
                ErrorBeforeMg = calibration.ErrorBeforeMg,
                ErrorAfterMg = calibration.ErrorAfterMg,
                OffsetG = calibration.Applied ? [calibration.OffsetG.X, calibration.OffsetG.Y, calibration.OffsetG.Z] : null,
                Scale = calibration.Applied ? [calibration.Scale.X, calibration.Scale.Y, calibration.Scale.Z] : null,
            },
        };
    }
}
