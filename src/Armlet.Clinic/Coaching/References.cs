using System.Text.Json;
using Armlet.Clinic.Live;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Working;
using Armlet.Exercises;
using Armlet.Exercises.Personal;
using Armlet.Live;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Clinic.Coaching;

/// <summary>One repetition from rest to rest, in seconds from the recording's start.</summary>
internal sealed record Mark(double StartS, double EndS, string Label);

internal sealed record ReferenceView(Guid Id, Guid ExerciseId, Guid? DeviceId, string Source, DateTime CreatedAt, bool Marked);

/// <summary>Keeps, marks and chooses the patient's reference recordings.</summary>
internal sealed class References(ClinicDb db, FileStore files, Workers workers, TimeProvider clock)
{
    public const long MostFileBytes = 50 << 20;
    public const int MostMinutes = 10, MostMarks = 100;

    public static IReadOnlyList<string> Labels { get; } =
        [Feedback.Correct, Feedback.TooFast, Feedback.TooSmall, "too-slow", Feedback.DifferentPath, "compensation", "accuracy"];

    /// <summary>
    /// The newest marked one that was recorded with this device; failing that, for a wrist sensor, the newest uploaded one.
    /// </summary>
    public static ReferenceView? Fitting(IEnumerable<ReferenceView> all, Guid exerciseId, Device device) => all
        .Where(one => one.Marked && one.ExerciseId == exerciseId)
        .Where(one => one.DeviceId == device.Id || (one.DeviceId is null && device.Kind != DeviceKind.Screen))
        .OrderBy(one => one.DeviceId is null).ThenByDescending(one => one.CreatedAt).FirstOrDefault();

    public static IReadOnlyList<SignalRun> Runs(ReferenceRecording recording)
    {
        var batches = new List<SampleBatch>();
        BatchRecords.Read(recording.Samples, default, batches);
        using var reader = new LiveReader(batches, "The recording");
        return WholeRecording.Read(reader);
    }

    /// <summary>Those that were saved or, before that, the repetitions that Armlet finds.</summary>
    public static List<Mark> Marks(ReferenceRecording recording, IReadOnlyList<SignalRun> runs) => recording.MarksJson is { } json
        ? JsonSerializer.Deserialize<List<Mark>>(json)!
        : [.. MarkedRepetitions.Propose(runs).Take(MostMarks)
            .Select(one => new Mark(Math.Round(one.StartS, 1), Math.Round(one.EndS, 1), ""))];

    public Task<List<ReferenceView>> OfAsync(Patient patient) => db.Set<ReferenceRecording>()
        .Where(one => one.PatientId == patient.Id).OrderByDescending(one => one.CreatedAt)
        .Select(one => new ReferenceView(one.Id, one.ExerciseId, one.DeviceId, one.Source, one.CreatedAt, one.Model != null)).ToListAsync();

    public async Task<ReferenceRecording> FindAsync(Patient patient, Guid id) =>
        await db.Set<ReferenceRecording>().SingleOrDefaultAsync(one => one.Id == id && one.PatientId == patient.Id)
        ?? throw RefusalException.NotFound("reference");

    /// <summary>The file is read and not kept. A form's field <c>device</c> may name the device that made it.</summary>
    public async Task<ReferenceView> UploadAsync(Prescription exercise, HttpContext http)
    {
        string folder = $"{FileStore.PatientFolder(exercise.PatientId)}/incoming/{Guid.NewGuid()}";
        await using var draft = await files.DraftAsync(folder);
        var form = await FormFiles.ReceiveAsync(http, files, folder, MostFileBytes, "file");
        var file = form.Files.GetValueOrDefault("file") ?? throw Input.Missing("file");
        var device = form.Fields.GetValueOrDefault("device") is { Length: > 0 } id
            ? (await db.DevicesAsync(exercise.PatientId)).Find(one => one.Id.ToString() == id) ?? throw RefusalException.NotFound("device")
            : null;
        try
        {
            string source = $"{file.Name}, for {device?.Name ?? "any wrist sensor"}";
            byte[] records = await workers.RunAsync(new ReferenceWork(files.FullPath(file.Path), exercise.Side), http.RequestAborted);
            var batches = new List<SampleBatch>();
            BatchRecords.Read(records, exercise.Side, batches);
            return await AddAsync(exercise, device?.Id, source, batches);
        }
        catch (InputException error)
        {
            throw new RefusalException(400, error.In(ClinicWording.Plain));
        }
    }

    public async Task<ReferenceView> AddAsync(Prescription exercise, Guid? deviceId, string source, IReadOnlyList<SampleBatch> batches)
    {
        if (batches.Count == 0 || batches[^1].LastUs - batches[0].FirstUs < 3 * UnixUs.Second)
            throw new InputException("The recording", "it holds under three seconds of samples", "Check the sensor, and record again.");
        var recording = new ReferenceRecording
        {
            PatientId = exercise.PatientId,
            ExerciseId = exercise.ExerciseId,
            DeviceId = deviceId,
            Source = source,
            CreatedAt = clock.Now(),
            Samples = BatchRecords.Write(batches).ToArray(),
        };
        db.Add(recording);
        await db.SaveChangesAsync();
        return new(recording.Id, recording.ExerciseId, deviceId, source, recording.CreatedAt, Marked: false);
    }

    /// <returns>A note on each mark that does not hold what it should.</returns>
    public async Task<List<string>> MarkAsync(
        Patient patient, Prescription exercise, ReferenceRecording recording, IReadOnlyList<Mark> marks)
    {
        if (marks.Count > MostMarks || marks.Any(mark => mark is null || !(mark.StartS >= 0 && mark.EndS > mark.StartS)))
        {
            throw new InputException(
                "Marks", "one does not end after it starts, or there are too many", $"Give up to {MostMarks}, each with both times.");
        }

        if (marks.Any(mark => !Labels.Contains(mark.Label)))
            throw new InputException("Marks", "one has an unknown label", $"Use {string.Join(", ", Labels)}.");
        List<string> notes = [];
        List<Mark> ordered = [.. marks.OrderBy(mark => mark.StartS)];
        var reference = PersonalReference.Build(
            new StandardName("", exercise.Name, exercise.Side.WristSite()),
            Runs(recording),
            ordered.ConvertAll(mark => new LabelledInterval(mark.StartS, mark.EndS, mark.Label, Count: 1)),
            notes.Add);
        if (ReferenceStandard.Of(recording)?.Personal?.Limits is { AreSet: true } set)
        {
            reference = reference.With(set);
            notes.Insert(0, "The limits that a therapist set were kept.");
        }

        (recording.MarksJson, recording.Model) = (JsonSerializer.Serialize(ordered), reference.ToBytes(patient.IsSimulated));
        await db.SaveChangesAsync();
        return notes;
    }

    public async Task RemoveAsync(Patient patient, Guid id)
    {
        db.Remove(await FindAsync(patient, id));
        await db.SaveChangesAsync();
    }
}
