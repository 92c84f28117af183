using Armlet.Clinic.Patients;
using Armlet.Recordings;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Armlet.Clinic.Coaching;

/// <summary>One exercise at one dose. A new dose is a new prescription, so that past days are judged by what was asked then.</summary>
internal sealed class Prescription
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid PatientId { get; init; }

    /// <summary>Shared by every dose of the exercise, and by its references and sets.</summary>
    public Guid ExerciseId { get; init; }

    public required string Name { get; init; }

    public required string Instructions { get; init; }

    public Side Side { get; init; }

    public int Sets { get; init; }

    /// <summary>In each set.</summary>
    public int Repetitions { get; init; }

    /// <summary>As <see cref="DayOfWeek"/> numbers them.</summary>
    public List<int> Days { get; init; } = [];

    public DateOnly StartsOn { get; init; }

    /// <summary>The first day on which it no longer holds.</summary>
    public DateOnly? EndsOn { get; set; }

    /// <summary>Until then the patient's page offers to record a reference.</summary>
    public DateTime? RecordsUntil { get; set; }

    public bool IsDue(DateOnly date) => date >= StartsOn && !(date >= EndsOn) && Days.Contains((int)date.DayOfWeek);

    internal sealed class Table : IEntityTypeConfiguration<Prescription>
    {
        public void Configure(EntityTypeBuilder<Prescription> builder) => builder.BelongsToPatient();
    }
}

/// <param name="Days">By default every day.</param>
/// <param name="Side">By default the affected arm.</param>
internal sealed record NewPrescription(
    string? Name, string? Instructions, int Sets, int Repetitions, IReadOnlyList<DayOfWeek>? Days = null, Side? Side = null);

/// <summary>A recording of the patient doing an exercise under a therapist's eye. It judges repetitions once it has been marked.</summary>
internal sealed class ReferenceRecording
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid PatientId { get; init; }

    public Guid ExerciseId { get; init; }

    /// <summary>It holds for this device only. Null for an uploaded file, which stands for whichever sensor is on the wrist.</summary>
    public Guid? DeviceId { get; init; }

    public required string Source { get; init; }

    public DateTime CreatedAt { get; init; }

    public required byte[] Samples { get; init; }

    public string? MarksJson { get; set; }

    /// <summary>A model file, which <c>armlet exercise</c> reads too. Null until it is marked or given a model.</summary>
    public byte[]? Model { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<ReferenceRecording>
    {
        public void Configure(EntityTypeBuilder<ReferenceRecording> builder) => builder.BelongsToPatient();
    }
}

/// <summary>One set at home, or the recording of a reference.</summary>
internal sealed class ExerciseSet
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid PatientId { get; init; }

    public Guid ExerciseId { get; init; }

    /// <summary>Null while a reference is being recorded.</summary>
    public Guid? ReferenceId { get; init; }

    public Guid DeviceId { get; init; }

    public bool IsPhone { get; init; }

    public Side Side { get; init; }

    public int Target { get; init; }

    public DateOnly Date { get; init; }

    public DateTime StartedAt { get; init; }

    public DateTime? EndedAt { get; init; }

    /// <summary>The length of the two lists, which a query can compare.</summary>
    public int Count { get; init; }

    /// <summary>Each repetition's verdict.</summary>
    public List<string> Labels { get; init; } = [];

    public List<int> RangesDeg { get; init; } = [];

    internal sealed class Table : IEntityTypeConfiguration<ExerciseSet>
    {
        public void Configure(EntityTypeBuilder<ExerciseSet> builder) =>
            builder.BelongsToPatient().HasIndex(set => new { set.PatientId, set.Date });
    }
}
