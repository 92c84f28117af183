using Armlet.ArmUse;
using Armlet.Devices.Empatica;
using Armlet.Messages;
using Armlet.Preparation;
using Armlet.Recordings;
using NodaTime;
using NodaTime.Text;
using static System.FormattableString;

namespace Armlet.Analysis;

/// <summary>What an analysis asks of its wrists, beyond what a model does: refusals, and doubts about what preparation decided.</summary>
internal static class WristChecks
{
    private const double LeastRateHz = 10;

    public static void CheckHeader(RecordingHeader header)
    {
        if (!header.HasGravity)
            throw GravityFree(header.Path);
        if (header.NominalRateHz < LeastRateHz)
        {
            throw new InputException(
                header.Path, Invariant($"{header.NominalRateHz:0.##} samples a second are too few to see arm movement"),
                "Use the raw recording, at 10 Hz or more, and check the unit of its time column.");
        }
    }

    public static void CheckSurveys(IReadOnlyList<SensorSurvey> wrists)
    {
        foreach (var wrist in wrists)
        {
            if (wrist.Gravity == GravityLevel.Absent)
                throw GravityFree(wrist.Header.Path);
            if (wrist.Gravity == GravityLevel.TooLarge)
            {
                throw new InputException(
                    wrist.Header.Path, "a resting sensor should read 1 g, and this one reads far more",
                    "Check the unit: it may be m/s² or mg.");
            }
        }

        if (wrists is [var left, var right] && left.Samples == right.Samples && left.Windows.AsSpan().SequenceEqual(right.Windows))
            throw SameRecording(left.Header.Path, right.Header.Path);
    }

    /// <summary>Refuses wrists that do not overlap in time, or are too short.</summary>
    public static void CheckExtents(IReadOnlyList<RecordedExtent> wrists, SessionAxis axis)
    {
        double[] startsS = [.. wrists.Select((wrist, i) => wrist.StartS + axis.ShiftsS[i])];
        double[] endsS = [.. wrists.Select((wrist, i) => wrist.EndS + axis.ShiftsS[i])];
        string Show(double timeS) => axis.Zero is { } zero
            ? LocalDateTimePattern.GeneralIso.Format(zero.Plus(Duration.FromSeconds(timeS)).InZone(axis.Zone).LocalDateTime)
            : Invariant($"{timeS:0.#} s");
        if (wrists is [var left, var right] && endsS.Min() - startsS.Max() < 1)
        {
            throw new InputException(
                right.Path,
                $"it does not overlap in time with {left.Path} (right: {Show(startsS[1])} to {Show(endsS[1])}; "
                    + $"left: {Show(startsS[0])} to {Show(endsS[0])})",
                Phrase.Needing(Setting.Left, "Choose two files that were recorded together, or analyse each wrist alone."));
        }

        if (endsS.Max() - startsS.Min() < 1.5)
            throw new InputException(wrists[0].Path, "it is shorter than two seconds", "Use a longer recording.");
    }

    public static InputException SameRecording(string leftPath, string rightPath) =>
        new(rightPath, $"this is the same recording as the left wrist's, {leftPath}",
            Phrase.Needing(Setting.Left, "Give each wrist's own file, or analyse one wrist alone."));

    /// <param name="startsSwapped">The user has said that each band began on the other wrist than its file was given for.</param>
    public static IEnumerable<Finding> Doubts(PreparedSession session, bool startsSwapped) =>
    [
        .. ClockDoubts(session),
        .. RateDoubts([.. session.Wrists]),
        .. session.Wrists.SelectMany(wrist => CoverageDoubts(wrist).Select(finding => finding.AtSite(wrist.Site))),
        .. from sensor in session.Sensors
           from finding in sensor.Survey.Warnings.Concat(Doubts(sensor, startsSwapped))
           select finding.AtSite(sensor.Site),
    ];

    /// <param name="stated">The side for which the device was set up.</param>
    public static IEnumerable<Finding> SideDoubts(Side? stated, Side? given, bool startsSwapped)
    {
        if (stated is { } side && side == given == startsSwapped)
        {
            yield return FindingKind.OtherSideStated.Of(
                $"The device was set up for the {side.Name()} wrist, but is analysed as the {side.Other().Name()}.",
                "Ask on which wrist it was worn. If the files were swapped, exchange them.");
        }
    }

    public static InputException GravityFree(string path) => new(
        path, "its acceleration has gravity removed, so the arm's posture cannot be seen", "Export the raw (total) acceleration instead.");

    private static IEnumerable<Finding> CoverageDoubts(PreparedSensor wrist)
    {
        const int HourS = NodaConstants.SecondsPerHour;
        var states = wrist.States;
        int lateS = Array.FindIndex(states, state => state != WearState.NoData);
        int earlyS = states.Length - 1 - Array.FindLastIndex(states, state => state != WearState.NoData);
        const string LeftOut = "That time is left out.";
        if (lateS >= HourS)
            yield return FindingKind.WristShorter.Of($"It began recording {ValidTime.Length(lateS)} after the other. {LeftOut}");
        if (earlyS >= HourS)
            yield return FindingKind.WristShorter.Of($"It stopped recording {ValidTime.Length(earlyS)} before the other. {LeftOut}");
        if (states.Length >= 2 * HourS && !wrist.Survey.Windows.Any(window => float.IsFinite(window.TemperatureC)))
        {
            yield return FindingKind.NoTemperature.Of(
                "The file has no temperature, so a removal of an hour or so may count as worn.",
                wrist.Survey.Header.Format == E4File.Format
                    ? Phrase.Of($"Give the E4's whole folder or zip, which has TEMP.csv.")
                    : Phrase.Of($"If it came off, give {Setting.Diary}."));
        }
    }

    private static IEnumerable<Finding> RateDoubts(PreparedSensor[] wrists) =>
        from pair in wrists.Zip(Enumerable.Reverse(wrists))
        let own = pair.First.Survey.Header
        where WristMeasuring.SlowerRateHz(own, pair.Second.Survey.Header) < own.NominalRateHz
        select FindingKind.RatesDiffer.Of(
            $"It recorded at {own.NominalRateHz:0.#} Hz and the other at {pair.Second.Survey.Header.NominalRateHz:0.#} Hz. So that they "
            + $"compare, its {(own.IsActiGraph ? "" : "counts, ")}jerk, frequencies and movement features are of that lower rate.",
            "Set both sensors to the same rate next time.").AtSite(pair.First.Site);

    private static IEnumerable<Finding> ClockDoubts(PreparedSession session)
    {
        var first = session.Sensors[0].Survey;
        foreach (var (sensor, difference) in session.Sensors.Zip(session.Differences).Skip(1))
        {
            bool isWrist = Sides.IsWrist(sensor.Site);
            const string Cause = "There was too little shared movement";
            if (difference is { OffsetS: var offsetS and (>= 60 or <= -60) })
            {
                yield return FindingKind.ClocksApart.Of(
                    $"By shared movement, its clock was {ValidTime.Length(Math.Abs(offsetS))} {(offsetS < 0 ? "behind" : "ahead of")} the "
                    + $"{session.Sensors[0].Site.Replace('-', ' ')}'s, and was set by that one. If that is the wrong clock, times of day "
                    + $"are out by as much.",
                    "Set the sensors' clocks from one computer.").AtSite(sensor.Site);
            }

            if (difference is null && isWrist)
            {
                yield return FindingKind.ClocksNotCompared.Of(
                    $"{Cause} to compare the two clocks, so they were taken to agree. Two-arm measures depend on that.");
            }
            else if (difference is null)
            {
                yield return FindingKind.ClocksNotCompared
                    .Of($"{Cause} to compare its clock with the wrist's, so they were taken to agree.").AtSite(sensor.Site);
            }
            else if (difference.DriftSPerDay is null && first.EndS - first.StartS > 6 * NodaConstants.SecondsPerHour)
            {
                var drift = FindingKind.DriftUnknown.Of(
                    $"{Cause} to tell how the two clocks drift apart, so only their offset was corrected.");
                yield return isWrist ? drift : drift.AtSite(sensor.Site);
            }
        }
    }

    private static IEnumerable<Finding> Doubts(PreparedSensor sensor, bool startsSwapped)
    {
        var survey = sensor.Survey;
        foreach (var doubt in Sides.IsWrist(sensor.Site) ? SideDoubts(survey.Header.StatedSide, sensor.Side, startsSwapped) : [])
            yield return doubt;
        if (sensor.Calibration.WhyNot is { } whyNot && !(sensor.Calibration.ErrorBeforeMg < 5))
            yield return FindingKind.NotCalibrated.Of($"The sensor keeps its factory calibration, because {whyNot}.");
        if (survey.Windows.Count(window => window.IsClipped) * SensorSurvey.WindowS is > 0 and var clippedS)
            yield return FindingKind.Clipped.Of($"{clippedS} s are left out because the sensor was at the end of its range.");

        var lost = survey.Gaps.Where(gap => gap.Cause is not (GapCause.IdleSleep or GapCause.Impossible)).ToList();
        if (lost.Count > 0)
        {
            double lostS = lost.Sum(gap => gap.EndS - gap.StartS);
            string amount = lostS < 1 ? Invariant($"{lostS:0.###}") : Invariant($"{lostS:0.#}");
            yield return FindingKind.DataMissing.Of(
                $"{amount} s of data are missing, in {lost.Count} {(lost.Count == 1 ? "gap" : "gaps")}.");
        }
    }
}
