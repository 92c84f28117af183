using System.Text.Json;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.ModelFiles;
using Armlet.Clinic.Patients;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Armlet.Clinic.Visits.Trainings;

internal enum TrainingStatus
{
    Waiting,
    Running,
    Done,
    Failed,
}

/// <summary>Whose labels are learnt from.</summary>
internal enum TrainingScope
{
    Visit,
    Patient,

    /// <summary>All the patients of the therapist who asks.</summary>
    Caseload,
}

/// <param name="Sentences">The check on labels that were held out, in plain words.</param>
/// <param name="Notes">What reading and fitting assumed or left out.</param>
internal sealed record TrainingReport(bool IsRecommended, string Advice, List<string> Sentences, List<string> Notes);

/// <summary>A model that is learnt from visits. It joins the clinic's models, under its name, only when a therapist uses it.</summary>
internal sealed class Training
{
    public Guid Id { get; init; }

    public Guid PatientId { get; init; }

    /// <summary>The one that it was asked for from, which may be gone.</summary>
    public Guid VisitId { get; init; }

    /// <summary>Of that visit's labels, when they were read.</summary>
    public int Revision { get; init; }

    public List<Guid> VisitIds { get; init; } = [];

    public int Patients { get; init; }

    /// <summary>The key of a <see cref="LabelSet"/>.</summary>
    public required string Set { get; init; }

    public required string ModelName { get; init; }

    public TrainingStatus Status { get; init; }

    /// <summary>More than one means that a server died.</summary>
    public int Starts { get; init; }

    public double Progress { get; init; }

    public string? Problem { get; init; }

    public string? ReportJson { get; init; }

    /// <summary>Holds the model file, once there is one.</summary>
    public string? Folder { get; init; }

    public required string AskedBy { get; init; }

    public DateTime AskedAt { get; init; }

    public bool IsDetector => Set == LabelSet.Use.Key;

    public string ApiAddress => $"/api/v1/patients/{PatientId}/labelling/trainings/{Id}";

    public TrainingReport? Report() => ReportJson is null ? null : JsonSerializer.Deserialize<TrainingReport>(ReportJson);

    internal sealed class Table : IEntityTypeConfiguration<Training>
    {
        public void Configure(EntityTypeBuilder<Training> builder)
        {
            builder.BelongsToPatient().HasIndex(training => training.Status);
            builder.HasIndex(training => training.ModelName).IsUnique();
        }
    }
}

internal static class TrainingQueries
{
    /// <summary>A model of one patient alone is that patient's data: nobody else is offered it, and it is erased with them.</summary>
    public static IQueryable<Training> PersonalTrainings(this ClinicDb db) => db.Set<Training>().Where(training => training.Patients == 1);

    public static IQueryable<Training> OpenTrainings(this ClinicDb db) =>
        db.Set<Training>().Where(training => training.Status == TrainingStatus.Waiting || training.Status == TrainingStatus.Running);

    /// <summary>Drops those whose model was never taken into use, when the caller saves. One that is running stops.</summary>
    public static async Task DropUnusedAsync(this ClinicDb db, FileStore files, IQueryable<Training> trainings)
    {
        var unused = await trainings.Where(training => !db.Set<StoredModel>().Any(model => model.Name == training.ModelName)).ToListAsync();
        foreach (string folder in unused.Select(training => training.Folder).OfType<string>())
            files.Remove(db, folder);
        db.RemoveRange(unused);
    }
}
