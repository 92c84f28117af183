using Armlet.ArmUse;
using Armlet.Messages;
using Armlet.Models.Running;
using Armlet.Preparation;
using Armlet.Preparation.Forearms;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Analysis;

/// <summary>An arm's hours of functional use in valid time, as its forearm was taken to lie and the next likeliest way.</summary>
internal readonly record struct HoursByDirection(double Assumed, double Otherwise)
{
    /// <summary>By a tenth, and by more than a quarter of a minute.</summary>
    public bool DifferMuch => Math.Abs(Assumed - Otherwise) > Math.Max(0.1 * Math.Max(Assumed, Otherwise), 15 / 3600.0);
}

/// <summary>Says what was found, or only assumed, of the way that each band sat.</summary>
internal static class ForearmChecks
{
    public static bool IsUnsure(PreparedSensor wrist) =>
        wrist.Source.Forearm is null && !wrist.ForearmPeriods.All(period => period.IsCertain);

    /// <summary>Runs the detector again on a wrist whose direction is unsure, to show how much hangs on it.</summary>
    /// <param name="beat">Is called after each block, and may throw to cancel.</param>
    public static HoursByDirection? MeasureIfUnsure(AnalysisRequest request, PreparedSession session, int i, UseEpochs epochs, Action beat)
    {
        var detector = request.Models.Detector;
        var wrist = session.Sensors[i];
        if (!IsUnsure(wrist) || !detector.Model.Sensors.Any(need => need.Forearm))
            return null;

        wrist = wrist.Facing(period => period.IsCertain ? period.Estimate.Axis : period.Estimate.Rival, wrist.Forearm.GetValueOrDefault());
        var turned = session with { Sensors = [.. session.Sensors.Select((sensor, other) => other == i ? wrist : sensor)] };
        var arm = ModelTargets.Arm(wrist.Site, [.. turned.Sensors.Select(SensorRecording.Describing)], request.WeakerSide);
        var otherwise = WristMeasuring.Measure(wrist, new ModelRunner(detector, turned, arm), (_, _) => beat());
        double Hours(WristEpochs measured) =>
            epochs.ValidStretches(..).Sum(valid => WristTotals.Of(measured, valid.First, valid.End).FunctionalS ?? 0) / 3600;
        return new HoursByDirection(Hours(epochs.Wrists[i]), Hours(otherwise));
    }

    /// <param name="hours">Null where the direction is sure, or the detector does not read it.</param>
    public static IEnumerable<Finding> Doubts(PreparedSensor wrist, Timeline timeline, HoursByDirection? hours)
    {
        var setting = new Setting($"forearm-{wrist.Side?.Name()}");
        var periods = wrist.ForearmPeriods;
        string From(ForearmPeriod period) => timeline.Show(Math.Max(0, wrist.SecondOfMinute(period.FirstMinute)));
        if (wrist.Source.Forearm is { } given)
        {
            foreach (var period in periods.Where(period => period.IsCertain && period.Estimate.Axis != given).Take(1))
            {
                string when = periods.Count > 1 ? $" from {From(period)} on, as if the band was turned" : "";
                yield return FindingKind.ForearmContradicted.Of(
                    $"The forearm was given as {given}, which is used, but the movements point to {period.Estimate.Axis}{when}.");
            }
            yield break;
        }

        if (periods.Count > 1)
        {
            string turns = string.Join(", ", periods.Skip(1).Select(period => $"{period.Estimate.Axis} from about {From(period)}"));
            yield return FindingKind.BandTurned.Of(
                $"The band was put back another way round: from elbow to hand ran {periods[0].Estimate.Axis} at first, then {turns}. "
                + $"That was allowed for.",
                $"If it was never turned, give {setting}.");
        }

        if (periods.FirstOrDefault(period => !period.IsCertain) is { } unsure)
        {
            string cause = unsure.Estimate.Note
                ?? $"After a time off the wrist the band may have sat another way round. {unsure.Estimate.Axis} was assumed throughout.";
            string when = periods.Count > 1 ? $" That is from {From(unsure)} on." : "";
            var finding = FindingKind.ForearmUnsure.Of($"{cause}{when}{Effect(unsure, hours)}", $"Give {setting} if that is wrong.");
            yield return hours is { DifferMuch: false } ? finding.AsNote() : finding;
        }
    }

    private static string Effect(ForearmPeriod unsure, HoursByDirection? hours) => hours switch
    {
        null => "",
        { DifferMuch: true } both => $" This arm's functional use in all valid time is {ValidTime.Length(both.Assumed * 3600)} that way, "
            + $"and would be {ValidTime.Length(both.Otherwise * 3600)} with {unsure.Estimate.Rival}.",
        _ => $" With {unsure.Estimate.Rival}, the next likeliest, this arm's functional use would be much the same.",
    };
}
