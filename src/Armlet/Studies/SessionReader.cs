using Armlet.Devices;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Signals;
using NodaTime;
using static System.FormattableString;

namespace Armlet.Studies;

/// <summary>A study's session, prepared, with what each plan's observation holds but for its samples.</summary>
internal sealed record DescribedSession(PreparedSession Prepared, IReadOnlyList<Observation> Observations);

/// <summary>Surveys and prepares the sensors of a study's session.</summary>
internal static class SessionReader
{
    /// <summary>A file is surveyed once, however many plans use it.</summary>
    /// <param name="channels">What will be read beside acceleration.</param>
    public static DescribedSession Describe(StudySession session, IReadOnlyList<ObservationPlan> plans, Channels channels)
    {
        var (shifts, zero) = Shifts(session);
        StudyRow[] rows =
            [.. plans.SelectMany(plan => plan.Rows.Concat(plan.OtherArm)).DistinctBy(row => row.Site)
                .OrderBy(row => PreparedSession.Rank(row.Site))];
        var surveyed = InParallel.Map(rows.Length, i => Survey(session, rows[i], channels));
        var axis = new SessionAxis([.. rows.Select(row => shifts[row.Site].Seconds)], zero, DateTimeZone.Utc);

        // Wear decides only whether a model is shown the other wrist, so the doubts about it are not passed on.
        Side?[] affected = [.. rows.Select(row => Sides.Parse(row.Columns.GetValueOrDefault(StudyColumns.Affected))).Distinct()];
        var prepared = PreparedSession.Of(surveyed, axis, affected is [var agreed] ? agreed : null, warnings: []);
        var sensors = prepared.Sensors.Zip(prepared.Differences).ToDictionary(
            sensor => sensor.First.Site, sensor => Describe(sensor.First, sensor.Second, shifts[sensor.First.Site].Note));
        return new DescribedSession(prepared,
        [
            .. plans.Select(plan => new Observation
            {
                Participant = session.Participant,
                Session = session.Session,
                Site = plan.Site,
                Sensors = [.. plan.Rows.Select(row => sensors[row.Site])],
                OtherArm = [.. plan.OtherArm.Select(row => sensors[row.Site])],
                Columns = plan.Columns,
            }),
        ]);
    }

    /// <summary>Every row counts, selected or not: labels are timed from the first sample of them all.</summary>
    private static (Dictionary<string, (double Seconds, string? Note)> BySite, Instant? Zero) Shifts(StudySession session)
    {
        RecordingHeader?[] headers =
            [.. session.AllRows.Select(row => SummaryFile.IsSummary(row.FilePath) ? null : SourceOf(session, row).ReadHeader())];

        // Beside a dated file, a time_s that counts from 1970 is a date too. Otherwise it stays as written, as its labels are.
        bool anyIsDated = headers.Any(header => header?.Origin is not null);
        double[] unixS = [.. headers.Select(header => anyIsDated && header is { CountsFrom1970: true } ? header.FirstTimeS : 0)];
        ClockReading?[] origins =
            [.. headers.Select((header, i) => unixS[i] > 0 ? SampleTimes.Reading(unixS[i], ClockKind.Utc) : header?.Origin)];
        double[] byClock = SessionClock.ShiftsS(origins, session);
        double[]? byCounter = SessionAxis.ShiftsByCounterS(headers, byClock);
        double[] shiftsS = byCounter ?? byClock;

        const string Mixed = "Other files of its session have no date; their time 0 was taken to be the first dated sample.";
        string? NoteOn(int row)
        {
            if (byCounter is null && origins[row] is not null && origins.Contains(null))
                return Mixed;
            string timer = byCounter is null ? "its clock" : "the sensors' shared counter";
            return shiftsS[row] >= 0.001
                ? Invariant($"By {timer} it starts {shiftsS[row]:0.###} s after the session's first sample.")
                : null;
        }

        // Only the part of a second matters, for the timeline's seconds to be those of an analysis, so no zone is needed.
        int dated = Array.FindIndex(origins, origin => origin is not null);
        Instant? zero = dated < 0 ? null : origins[dated]?.Time.InUtc().ToInstant() - Duration.FromSeconds(shiftsS[dated]);
        var bySite = session.AllRows.Index()
            .ToDictionary(row => row.Item.Site, row => (shiftsS[row.Index] - unixS[row.Index], NoteOn(row.Index)));
        return (bySite, zero);
    }

    private static SensorSource SourceOf(StudySession session, StudyRow row) => SensorSource.OfFiles(
        row.Site, [row.FilePath], ReadOptions.FromColumns(row.Columns, $"{session.StudyPath}, {session.Name}"), row.Forearm);

    private static SurveyedSensor Survey(StudySession session, StudyRow row, Channels channels)
    {
        var source = SourceOf(session, row);
        return new SurveyedSensor(source, SummaryFile.IsSummary(row.FilePath)
            ? Surveyor.Survey(row.FilePath, SummaryFile.Read(row.FilePath))
            : Surveyor.Survey(source, channels));
    }

    private static SensorRecording Describe(PreparedSensor sensor, ClockDifference? difference, string? shiftNote)
    {
        var found = sensor.FoundForearm;
        string turned = sensor.Turns is null ? "" : " The band sat another way round for some of the time, which was allowed for.";
        string? forearmNote = sensor is { Source.Forearm: null, ShowsForearm: true }
            ? (found.Note ?? $"From its movements, {found.Axis} was found to run from elbow to hand.") + turned
            : null;
        string? clockNote = difference is { OffsetS: > 0.5 or < -0.5 }
            ? Invariant($"By shared movement, its clock is {difference.OffsetS:+0.#;-0.#} s off the session's first sensor's. ")
                + "Its own labels and predictions keep its own times."
            : null;
        return SensorRecording.Describing(sensor) with
        {
            Notes =
                [.. sensor.Survey.Warnings.Select(found => $"{found}"), .. new[] { shiftNote, clockNote, forearmNote }.OfType<string>()],
            ForearmNote = forearmNote,
        };
    }
}
