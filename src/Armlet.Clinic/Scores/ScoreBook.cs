using Armlet.Clinic.Patients;

namespace Armlet.Clinic.Scores;

internal sealed record NewScore(string Scale, DateOnly Date, double Value);

internal sealed class ScoreBook(ClinicDb db, TimeProvider clock)
{
    /// <summary>The usual scales of arm function. A score outside its scale is a slip of the hand.</summary>
    public static IReadOnlyDictionary<string, double> Highest { get; } = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase)
    {
        ["Fugl-Meyer (arm)"] = 66,
        ["Action Research Arm Test"] = 57,
        ["Box and Block Test"] = 150,
        ["Motor Activity Log (amount)"] = 5,
        ["Motor Activity Log (quality)"] = 5,
    };

    public Task<List<ClinicalScore>> OfAsync(Patient patient) =>
        Rows(patient).AsNoTracking().OrderBy(score => score.Date).ThenBy(score => score.Scale).ToListAsync();

    /// <summary>A second score on the same scale and day corrects the first.</summary>
    public async Task<ClinicalScore> AddAsync(Patient patient, NewScore given)
    {
        string typed = Input.Text(given.Scale, "Scale", 60);
        string scale = Highest.Keys.FirstOrDefault(known => known.Equals(typed, StringComparison.OrdinalIgnoreCase)) ?? typed;
        var (least, most) = Highest.TryGetValue(scale, out double highest) ? (0, highest) : (-1e6, 1e6);
        Input.InRange(given.Value, "Score", least, most);
        if (given.Date > patient.Today(clock) || given.Date.Year < 1950)
            throw new InputException("Date", "it is in the future or too long ago", "Give the day of the assessment.");

        var score = await Rows(patient).SingleOrDefaultAsync(score => score.Scale == scale && score.Date == given.Date)
            ?? db.Add(new ClinicalScore { PatientId = patient.Id, Scale = scale, Date = given.Date }).Entity;
        score.Value = given.Value;
        await db.SaveChangesAsync();
        return score;
    }

    public async Task RemoveAsync(Patient patient, Guid id)
    {
        if (await Rows(patient).Where(score => score.Id == id).ExecuteDeleteAsync() == 0)
            throw RefusalException.NotFound("score");
    }

    private IQueryable<ClinicalScore> Rows(Patient patient) => db.Set<ClinicalScore>().Where(score => score.PatientId == patient.Id);
}
