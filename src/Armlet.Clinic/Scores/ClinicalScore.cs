using Armlet.Clinic.Patients;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Armlet.Clinic.Scores;

/// <summary>A clinician's assessment on one day.</summary>
internal sealed class ClinicalScore
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid PatientId { get; init; }

    public DateOnly Date { get; init; }

    public required string Scale { get; init; }

    public double Value { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<ClinicalScore>
    {
        public void Configure(EntityTypeBuilder<ClinicalScore> builder) =>
            builder.BelongsToPatient().HasIndex(score => new { score.PatientId, score.Scale, score.Date }).IsUnique();
    }
}
