using System.Text.Json;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Labelling.Signals;
using Armlet.Clinic.Patients;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Armlet.Clinic.Visits;

/// <summary>A sitting that is recorded to be labelled. Its recordings do not count among the patient's days.</summary>
internal sealed class Visit
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid PatientId { get; init; }

    public DateOnly Date { get; init; }

    public DateTime CreatedAt { get; init; }

    public string CreatedBy { get; init; } = "";

    /// <summary>Holds the wrists' files and what the page is sent of them. Null while a visit has only live marks.</summary>
    public string? Folder { get; set; }

    public string? LeftName { get; set; }

    public string? RightName { get; set; }

    /// <summary>As an upload's.</summary>
    public string SettingsJson { get; set; } = "{}";

    public string? SignalsJson { get; set; }

    public int Revision { get; set; }

    public string Writer { get; set; } = "";

    public string DocumentJson { get; set; } = "{}";

    public string Address => $"/patients/{PatientId}/visits/{Id}";

    public string ApiAddress => $"/api/v1/patients/{PatientId}/labelling/{Id}";

    public static string NewFolder(Guid patientId) => $"{FileStore.PatientFolder(patientId)}/visits/{Guid.NewGuid()}";

    public LabelDocument Document() => JsonSerializer.Deserialize<LabelDocument>(DocumentJson, SavedLabels.Json)!;

    public VisitSignals? Signals() => SignalsJson is null ? null : JsonSerializer.Deserialize<VisitSignals>(SignalsJson, SavedLabels.Json);

    /// <summary>Labels are timed by the recordings, so those are settled by the first one.</summary>
    public bool TakesRecordings() => Document().Marks.Values.All(marks => marks.Count == 0);

    internal sealed class Table : IEntityTypeConfiguration<Visit>
    {
        public void Configure(EntityTypeBuilder<Visit> builder)
        {
            builder.BelongsToPatient();
            builder.Property(visit => visit.Revision).IsConcurrencyToken();
            builder.Property(visit => visit.Folder).IsConcurrencyToken();
        }
    }
}

/// <param name="HasLiveMarks">Marks from a tablet wait to be lined up with the recordings.</param>
internal sealed record VisitView(
    Guid Id, DateOnly Date, string CreatedBy, string? Left, string? Right, List<LabelAmount> Labelled, bool HasLiveMarks, int Revision)
{
    public static VisitView Of(Visit visit)
    {
        var document = visit.Document();
        bool hasLiveMarks = document.LiveMarks.Values.Any(marks => marks.Count > 0);
        var labelled = LabelAmount.AllOf(document);
        return new(visit.Id, visit.Date, visit.CreatedBy, visit.LeftName, visit.RightName, labelled, hasLiveMarks, visit.Revision);
    }
}
