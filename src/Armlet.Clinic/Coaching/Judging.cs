using Armlet.Clinic.Patients;
using Armlet.Clinic.Working;
using Armlet.Exercises;
using Armlet.Exercises.Personal;

namespace Armlet.Clinic.Coaching;

/// <summary>A repetition is too small below the first, and too fast below the second.</summary>
internal sealed record NewLimits(double? LeastRangeDeg, double? LeastTimeS);

/// <summary>Changes what a reference judges by, for the pages and the API alike. Sets that were done keep their verdicts.</summary>
internal sealed class Judging(ClinicDb db, References references, FileStore files, Workers workers)
{
    public const string RangeLabel = "Least range, in degrees", TimeLabel = "Least time, in seconds";

    public async Task<PersonalLimits> LimitsAsync(Patient patient, Guid referenceId) =>
        PersonalOf(await references.FindAsync(patient, referenceId)).Limits;

    /// <param name="asked">Null for the limits that follow from the examples.</param>
    public async Task<PersonalLimits> SetLimitsAsync(Patient patient, Guid referenceId, NewLimits? asked)
    {
        var recording = await references.FindAsync(patient, referenceId);
        var reference = PersonalOf(recording);
        var (lowest, highest) = (reference.LowestLimits, reference.HighestLimits);
        reference = reference.With(asked is null ? null : new PersonalLimits(
            Input.InRange(asked.LeastRangeDeg, RangeLabel, lowest.LeastRangeDeg, highest.LeastRangeDeg) ?? throw Input.Missing(RangeLabel),
            Input.InRange(asked.LeastTimeS, TimeLabel, lowest.LeastTimeS, highest.LeastTimeS) ?? throw Input.Missing(TimeLabel),
            AreSet: true));
        recording.Model = reference.ToBytes(patient.IsSimulated);
        await db.SaveChangesAsync();
        return reference.Limits;
    }

    /// <summary>Takes a form with a model's <c>file</c> and, where that holds several, the name of one <c>exercise</c>.</summary>
    public async Task<ReferenceView> UseModelAsync(Patient patient, Guid referenceId, HttpContext http)
    {
        var recording = await references.FindAsync(patient, referenceId);
        string folder = $"{FileStore.PatientFolder(patient.Id)}/incoming/{Guid.NewGuid()}";
        await using var draft = await files.DraftAsync(folder);
        var form = await FormFiles.ReceiveAsync(http, files, folder, References.MostFileBytes, "file");
        var file = form.Files.GetValueOrDefault("file") ?? throw Input.Missing("file");
        string? exercise = Input.OptionalText(form.Fields.GetValueOrDefault("exercise"), "Exercise");
        byte[] model = await workers.RunAsync(new ExerciseModelWork(files.FullPath(file.Path), exercise), http.RequestAborted);
        Rehearse(recording, model);
        recording.Model = model;
        await db.SaveChangesAsync();
        return new(recording.Id, recording.ExerciseId, recording.DeviceId, recording.Source, recording.CreatedAt, Marked: true);
    }

    private static PersonalReference PersonalOf(ReferenceRecording recording) => ReferenceStandard.Of(recording)?.Personal
        ?? throw new InputException("The reference", "it is not judged by marks of its own, so it has no limits", "Mark it first.");

    /// <summary>A model that counts nothing here would count nothing at home, where nobody can tell why.</summary>
    private static void Rehearse(ReferenceRecording recording, byte[] model)
    {
        var runs = References.Runs(recording);
        if (runs.All(run => run.GyroscopeDps is null))
        {
            throw new InputException(
                "The recording", "it has no gyroscope, and this model needs one", "Record with a sensor that has one, or mark it instead.");
        }

        var stream = ReferenceStandard.Of(recording, model).NewStream();
        List<Repetition> found = [.. runs.SelectMany(stream.Push), .. stream.Finish()];
        if (found.Count == 0)
            throw new InputException("The recording", "the model finds no repetition in it", "Check the exercise, or record it again.");
    }
}
