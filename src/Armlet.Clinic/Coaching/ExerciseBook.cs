using Armlet.Clinic.Patients;

namespace Armlet.Clinic.Coaching;

/// <summary>Prescribes exercises and tells how they went, for the pages and the API alike.</summary>
internal sealed class ExerciseBook(ClinicDb db, TimeProvider clock)
{
    public static readonly TimeSpan RecordingOffer = TimeSpan.FromMinutes(30);

    public Task<List<Prescription>> CurrentAsync(Patient patient) => db.Set<Prescription>().AsNoTracking()
        .Where(one => one.PatientId == patient.Id && one.EndsOn == null).OrderBy(one => one.Name).ToListAsync();

    public async Task<Prescription> FindAsync(Patient patient, Guid exerciseId) =>
        await db.Set<Prescription>()
            .FirstOrDefaultAsync(one => one.PatientId == patient.Id && one.ExerciseId == exerciseId && one.EndsOn == null)
        ?? throw RefusalException.NotFound("exercise");

    /// <param name="exerciseId">That of the exercise to change from today, or null for a new one.</param>
    public async Task<Prescription> PrescribeAsync(Patient patient, NewPrescription asked, Guid? exerciseId = null)
    {
        var earlier = exerciseId is { } id ? await FindAsync(patient, id) : null;
        if (earlier is not null && (asked.Side ?? earlier.Side) != earlier.Side)
            throw new InputException("Arm", "the exercise's references are of the other arm", "Prescribe a new exercise for this one.");
        if (asked.Days is [])
            throw new InputException("Days", "none was chosen", "Choose at least one.");
        var prescription = new Prescription
        {
            PatientId = patient.Id,
            ExerciseId = exerciseId ?? Guid.NewGuid(),
            Name = Input.Text(asked.Name, "Name", 60),
            Instructions = Input.OptionalText(asked.Instructions, "Instructions", 400) ?? "",
            Side = earlier?.Side ?? asked.Side ?? patient.Affected,
            Sets = (int)Input.InRange(asked.Sets, "Sets", 1, 20)!,
            Repetitions = (int)Input.InRange(asked.Repetitions, "Repetitions", 1, 100)!,
            Days = [.. (asked.Days ?? Enum.GetValues<DayOfWeek>()).Select(day => (int)day).Distinct().Order()],
            StartsOn = patient.Today(clock),
        };
        earlier?.EndsOn = prescription.StartsOn;
        db.Add(prescription);
        await db.SaveChangesAsync();
        return prescription;
    }

    public async Task EndAsync(Patient patient, Guid exerciseId)
    {
        (await FindAsync(patient, exerciseId)).EndsOn = patient.Today(clock);
        await db.SaveChangesAsync();
    }

    public async Task OfferRecordingAsync(Patient patient, Guid exerciseId)
    {
        (await FindAsync(patient, exerciseId)).RecordsUntil = clock.Now() + RecordingOffer;
        await db.SaveChangesAsync();
    }

    /// <summary>Each exercise that held or was done between two days, both included.</summary>
    public async Task<List<ExerciseHistory>> HistoryAsync(Patient patient, DateOnly from, DateOnly to)
    {
        var prescriptions = await db.Set<Prescription>().AsNoTracking()
            .Where(one => one.PatientId == patient.Id && one.StartsOn <= to && (one.EndsOn == null || one.EndsOn >= from)).ToListAsync();
        if (prescriptions.Count == 0)
            return [];
        var sets = await db.Set<ExerciseSet>().AsNoTracking()
            .Where(set => set.PatientId == patient.Id && set.Date >= from && set.Date <= to && set.Count > 0).ToListAsync();
        var today = patient.Today(clock);
        return
        [
            .. prescriptions.GroupBy(one => one.ExerciseId)
                .Select(doses => ExerciseHistory.Of([.. doses], sets.FindAll(set => set.ExerciseId == doses.Key), from, to, today))
                .Where(history => history.Latest.EndsOn is null || history.Days.Any(day => day.Done + day.Prescribed > 0))
                .OrderBy(history => history.Latest.EndsOn is not null).ThenBy(history => history.Latest.Name, StringComparer.Ordinal),
        ];
    }
}
