using Armlet.Analysis;
using Armlet.ArmUse;
using Armlet.Clinic.Patients;
using Armlet.Recordings;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Armlet.Clinic.Days;

/// <summary>What one source, such as an upload, holds of one day.</summary>
internal sealed class DayPart
{
    public Guid PatientId { get; init; }

    public DateOnly Date { get; init; }

    public required string Source { get; init; }

    public required string SourceName { get; init; }

    /// <summary>Parts can be joined second by second only if this is the same: the wrists, the kind of epochs, and the zone.</summary>
    public required string Shape { get; init; }

    public int Wrists { get; init; }

    public double ValidHours { get; init; }

    public double DaytimeHours { get; init; }

    public Side Affected { get; init; }

    public string? Detector { get; init; }

    public bool IsSimulated { get; init; }

    /// <summary>Null where only the day's totals are known.</summary>
    public string? EpochsPath { get; init; }

    public required string MeasuresJson { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<DayPart>
    {
        public void Configure(EntityTypeBuilder<DayPart> builder) =>
            builder.BelongsToPatient().HasKey(part => new { part.PatientId, part.Date, part.Source });
    }
}

/// <param name="Key">The same each time that the source is stored.</param>
/// <param name="Name">For notes, such as "the upload of left.cwa".</param>
internal sealed record DaySource(string Key, string Name);

/// <summary>A day as a source hands it over.</summary>
/// <param name="Epochs">Null where only totals are known. Such a day cannot be joined with another source's.</param>
internal sealed record NewDay(
    DateOnly Date, PeriodMeasures Measures, double DaytimeHours, Side Affected, string? Detector, bool IsSimulated, UseEpochs? Epochs)
{
    /// <summary>None for a recording without a date. Each day's epochs are copied only when it is reached.</summary>
    public static IEnumerable<NewDay> Of(AnalysisResult result) =>
        from pair in result.CalendarDays()
        where pair.Measures is { Date: not null, RecordedHours: > 0 }
        let epochs = DayEpochs.Slice(result.Epochs, pair.Span.Seconds)
        select new NewDay(
            pair.Measures.Date!.Value,
            pair.Measures,
            DayEpochs.DaytimeHours(epochs),
            epochs.Affected,
            result.Summary.Detector,
            result.Summary.Simulated,
            epochs);
}
