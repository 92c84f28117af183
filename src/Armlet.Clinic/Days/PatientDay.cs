using System.Text.Json;
using Armlet.ArmUse;
using Armlet.Clinic.Patients;
using Armlet.Recordings;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Armlet.Clinic.Days;

/// <summary>One calendar day of a patient, with every second counted once. It is derived from the day's <see cref="DayPart"/>s.</summary>
internal sealed class PatientDay
{
    public Guid PatientId { get; init; }

    public DateOnly Date { get; init; }

    public double ValidHours { get; init; }

    /// <summary>Valid hours between 08:00 and 20:00.</summary>
    public double DaytimeHours { get; init; }

    /// <summary>Of functional use.</summary>
    public double? LeftHours { get; init; }

    public double? RightHours { get; init; }

    /// <summary>The arm on top of the ratios in the measures.</summary>
    public Side Affected { get; init; }

    /// <summary>Null for files of counts, on which none runs.</summary>
    public string? Detector { get; init; }

    public bool IsSimulated { get; init; }

    public bool HasActivities { get; init; }

    /// <summary>What was joined or left out, in plain sentences.</summary>
    public List<string> Notes { get; init; } = [];

    public required string MeasuresJson { get; init; }

    public DayTotals Totals() => new(Date, ValidHours, DaytimeHours, LeftHours, RightHours, Detector, IsSimulated);

    /// <summary>As in <c>summary.json</c>, with days counted from the first that is asked for.</summary>
    public DayMeasures Measures(Patient patient, int day = 1) =>
        new(MeasuresText.Read(MeasuresJson)) { Day = day, Date = Date, Valid = Totals().IsValid(patient) };

    internal sealed class Table : IEntityTypeConfiguration<PatientDay>
    {
        public void Configure(EntityTypeBuilder<PatientDay> builder) =>
            builder.BelongsToPatient().HasKey(day => new { day.PatientId, day.Date });
    }
}

/// <summary>The few numbers of a day that trends and charts need.</summary>
internal sealed record DayTotals(
    DateOnly Date, double ValidHours, double DaytimeHours, double? LeftHours, double? RightHours, string? Detector, bool IsSimulated)
{
    public const int DaytimeFromHour = 8, DaytimeToHour = 20;

    /// <summary>Round-the-clock wear began or ended in the middle of this day. See <see cref="WithCutsMarked"/>.</summary>
    public bool IsCut { get; private init; }

    /// <summary>
    /// Sensors worn from noon to noon leave twelve hours on the first date, which for someone who takes them off at night would be a day.
    /// </summary>
    /// <param name="days">In order of date, with the day before and after any that matter.</param>
    public static List<DayTotals> WithCutsMarked(IReadOnlyList<DayTotals> days)
    {
        const double NearlyAllDaytimeHours = 10, MostOfANightHours = 7;
        static bool WoreTheNight(DayTotals? day) => day?.ValidHours - day?.DaytimeHours >= MostOfANightHours;
        DayTotals? Beside(int i, int step) =>
            days.ElementAtOrDefault(i + step) is { ValidHours: > 0 } day && day.Date == days[i].Date.AddDays(step) ? day : null;
        bool Begins(int i) => Beside(i, -1) is null && WoreTheNight(Beside(i, 1));
        bool Ends(int i) => Beside(i, 1) is null && WoreTheNight(days[i]);
        return [.. days.Select((day, i) => day with { IsCut = day.DaytimeHours < NearlyAllDaytimeHours && (Begins(i) || Ends(i)) })];
    }

    public static double LeastDaytimeHours(Patient patient) => Math.Min(patient.FullDayHours, DaytimeToHour - DaytimeFromHour) * 2 / 3;

    public double? Hours(Side side) => side == Side.Left ? LeftHours : RightHours;

    public double? Ratio(Side affected) => Signals.Statistics.Ratio(Hours(affected), Hours(affected.Other()));

    public bool IsByAnother(string detector) => Detector is not null && Detector != detector;

    public bool IsValid(Patient patient) => ValidHours >= patient.FullDayHours - 1e-9;

    /// <summary>
    /// Hours alone will not do: sensors that are worn overnight and handed in at 10:30 have ten valid hours, nearly all asleep.
    /// </summary>
    public bool IsFull(Patient patient, DateOnly today) =>
        IsValid(patient) && !IsCut && DaytimeHours >= LeastDaytimeHours(patient) && Date < today;
}

internal static class DayQueries
{
    /// <summary>In order of date.</summary>
    public static IQueryable<PatientDay> Days(this ClinicDb db, Guid patientId, DateOnly? from = null, DateOnly? to = null) =>
        db.Set<PatientDay>()
            .Where(day => day.PatientId == patientId && (from == null || day.Date >= from) && (to == null || day.Date <= to))
            .OrderBy(day => day.Date).AsNoTracking();

    public static async Task<List<DayTotals>> TotalsAsync(this ClinicDb db, Guid patientId, DateOnly? from = null, DateOnly? to = null)
    {
        var before = from > DateOnly.MinValue ? from.Value.AddDays(-1) : from;
        var after = to < DateOnly.MaxValue ? to.Value.AddDays(1) : to;
        var days = await db.Days(patientId, before, after)
            .Select(day => new DayTotals(
                day.Date, day.ValidHours, day.DaytimeHours, day.LeftHours, day.RightHours, day.Detector, day.IsSimulated))
            .ToListAsync();
        return DayTotals.WithCutsMarked(days).FindAll(day => !(day.Date < from) && !(day.Date > to));
    }
}

internal static class MeasuresText
{
    private static readonly JsonSerializerOptions s_json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = System.Text.Json.Serialization.JsonIgnoreCondition.WhenWritingNull,
    };

    public static string Write(PeriodMeasures measures) => JsonSerializer.Serialize(measures, s_json);

    public static PeriodMeasures Read(string json) => JsonSerializer.Deserialize<PeriodMeasures>(json, s_json)!;
}
