using System.IO.Compression;
using Armlet.ArmUse;
using Armlet.Clinic.Patients;
using Armlet.Recordings;

namespace Armlet.Clinic.Days;

/// <param name="Full">Whether the day counts in means and trends: it is valid, enough of it is daytime, and it is over.</param>
/// <param name="Affected">The arm on top of the ratios.</param>
/// <param name="Notes">What was joined or left out where recordings share the day.</param>
/// <param name="OtherDetector">It was not measured by the patient's detector, and does not compare with the days that were.</param>
internal sealed record DayView(
    DateOnly Date,
    bool Full,
    double DaytimeHours,
    Side Affected,
    string? Detector,
    bool Simulated,
    IReadOnlyList<string> Notes,
    DayMeasures Measures,
    bool OtherDetector)
{
    /// <summary>Another detector's day keeps only its wear, with a note, so that it is neither mixed in nor silently dropped.</summary>
    public DayView InSeriesOf(string detector) => Detector is null || Detector == detector ? this : this with
    {
        Detector = null,
        Notes = [$"Its measures are left out, because they are by {Detector} and this series is by {detector}."],
        Measures = new DayMeasures(new PeriodMeasures { RecordedHours = Measures.RecordedHours, ValidHours = Measures.ValidHours })
        {
            Day = Measures.Day,
            Date = Measures.Date,
            Valid = Measures.Valid,
        },
    };
}

/// <summary>A patient's days as the API and the exports give them.</summary>
internal sealed class DayViews(ClinicDb db, TimeProvider clock)
{
    public async Task<List<DayView>> OfAsync(Patient patient, DateOnly? from = null, DateOnly? to = null)
    {
        var (days, today) = (await db.Days(patient.Id, from, to).ToListAsync(), patient.Today(clock));
        var full = (await db.TotalsAsync(patient.Id, from, to)).Where(day => day.IsFull(patient, today))
            .Select(day => day.Date).ToHashSet();
        return days.ConvertAll(day => new DayView(
            day.Date,
            full.Contains(day.Date),
            day.DaytimeHours,
            day.Affected,
            day.Detector,
            day.IsSimulated,
            day.Notes,
            day.Measures(patient, day.Date.DayNumber - days[0].Date.DayNumber + 1),
            day.Totals().IsByAnother(patient.Detector)));
    }

    /// <summary>Every day, with the measures of one detector only.</summary>
    /// <param name="detector">Null for the patient's own.</param>
    public async Task<List<DayView>> SeriesAsync(Patient patient, string? detector) =>
        (await OfAsync(patient)).ConvertAll(day => day.InSeriesOf(detector ?? patient.Detector));

    public async Task<DayView> OnAsync(Patient patient, DateOnly date) =>
        (await OfAsync(patient, date, date)).SingleOrDefault() ?? throw RefusalException.NotFound("day with data");
}

internal sealed class DaysModule : ClinicModule
{
    public override void AddServices(IServiceCollection services, ClinicOptions options) =>
        services.AddSingleton<DayJoiner>().AddSingleton<DayStore>().AddScoped<DayViews>();

    public override void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.PatientApi("Days");
        api.MapGet(
            "/days", (CurrentRequest current, DayViews days, DateOnly? from, DateOnly? to) => days.OfAsync(current.Patient, from, to))
            .Allow(Access.PatientReader, "List days");
        api.MapGet("/days/{date}", (CurrentRequest current, DayViews days, DateOnly date) => days.OnAsync(current.Patient, date))
            .Allow(Access.PatientReader, "Read a day");
    }

    public override async Task ExportAsync(IServiceProvider services, Patient patient, ZipArchive archive) =>
        await archive.AddJsonAsync("days.json", await services.GetRequiredService<DayViews>().OfAsync(patient));

    public override Task<List<string>> FilesInUseAsync(ClinicDb db) =>
        db.Set<DayPart>().Where(part => part.EpochsPath != null).Select(part => part.EpochsPath!).ToListAsync();
}
