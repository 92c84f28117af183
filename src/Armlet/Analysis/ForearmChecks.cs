using Armlet.Messages;
using Armlet.Preparation;
using Armlet.Preparation.Forearms;
using Armlet.Recordings;
using static System.FormattableString;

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
    public static bool IsUnsure(PreparedSensor wrist) => wrist.Source.Forearm is null && !wrist.ForearmPeriods.All(period => period.IsCertain);

    /// <summary>The wrist read the next likeliest way, in each period that is unsure.</summary>
    public static PreparedSensor Otherwise(PreparedSensor wrist) =>
        wrist.Facing(period => period.IsCertain ? period.Estimate.Axis : period.Estimate.Rival, wrist.Forearm.GetValueOrDefault());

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
        _ => Invariant($" With {unsure.Estimate.Rival}, the next likeliest, this arm's functional use would be much the same."),
    };
}
