using Armlet.Clinic.Patients;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Armlet.Clinic.ModelFiles;

/// <summary>A model file that an administrator has added, or that was learnt from visits and taken into use.</summary>
internal sealed class StoredModel
{
    public Guid Id { get; init; }

    /// <summary>The file's name, which results record.</summary>
    public required string Name { get; init; }

    /// <summary>What it does, in a line.</summary>
    public required string Purpose { get; init; }

    /// <summary>Whether it tells functional use, in place of a shipped detector.</summary>
    public bool IsDetector { get; init; }

    public required string Sha256 { get; init; }

    public DateTime AddedAt { get; init; }

    public static string FolderOf(Guid id) => $"models/{id}";

    public string FilePath() => $"{FolderOf(Id)}/file/{Name}";

    internal sealed class Table : IEntityTypeConfiguration<StoredModel>
    {
        public void Configure(EntityTypeBuilder<StoredModel> builder)
        {
            builder.HasIndex(model => model.Name).IsUnique();
            builder.HasIndex(model => model.Sha256).IsUnique();
        }
    }
}

internal sealed class ModelUse
{
    public Guid PatientId { get; init; }

    public Guid ModelId { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<ModelUse>
    {
        public void Configure(EntityTypeBuilder<ModelUse> builder)
        {
            builder.BelongsToPatient().HasKey(use => new { use.PatientId, use.ModelId });
            builder.HasOne<StoredModel>().WithMany().HasForeignKey(use => use.ModelId).OnDelete(DeleteBehavior.Restrict);
        }
    }
}
