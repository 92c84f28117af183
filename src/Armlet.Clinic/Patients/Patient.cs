using Armlet.Analysis;
using Armlet.Clinic.Accounts;
using Armlet.Learning;
using Armlet.Models;
using Armlet.Preparation;
using Armlet.Recordings;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using NodaTime;

namespace Armlet.Clinic.Patients;

internal sealed class Patient
{
    /// <summary>Most patients take the sensors off at night.</summary>
    public const double UsualFullDayHours = 10;

    public const int UsualDataEveryDays = 7;

    public Guid Id { get; init; } = Guid.NewGuid();

    /// <summary>A name or a code.</summary>
    public string Name { get; set; } = "";

    public Side Affected { get; set; }

    /// <summary>An IANA name.</summary>
    public string Zone { get; set; } = "UTC";

    /// <summary>Of functional use of the affected arm, each day.</summary>
    public double? GoalMinutes { get; set; }

    public double FullDayHours { get; set; } = UsualFullDayHours;

    /// <summary>After longer than this without data, the patient needs attention.</summary>
    public int DataEveryDays { get; set; } = UsualDataEveryDays;

    /// <summary>No longer followed: off the caseload, and in no mail.</summary>
    public bool IsDischarged { get; set; }

    /// <summary>A lasting name, such as <c>default-1</c>, so that an update of Armlet never changes a patient's instrument.</summary>
    public string ShippedDetector { get; set; } = DefaultDetector.Newest.Name;

    /// <summary>The name of the detector among the patient's models, which takes the place of the shipped one.</summary>
    public string? OwnDetector { get; set; }

    /// <summary>The one that they began with. Exported observations of any other have ids of their own.</summary>
    public string FirstDetector { get; init; } = DefaultDetector.Newest.Name;

    /// <summary>What measures their uploads, live days and reminders, by the name that results record.</summary>
    public string Detector => OwnDetector ?? ShippedDetector;

    public bool IsSimulated { get; init; }

    public DateTime CreatedAt { get; init; }

    /// <summary>Raised by every change of settings or days. Raising it locks the row, which orders such changes across nodes.</summary>
    public int Revision { get; init; }

    public string Address => $"/patients/{Id}";

    public DateTimeZone TimeZone => DateTimeZoneProviders.Tzdb[Zone];

    public DateTime LocalTime(DateTime utc) => Instant.FromDateTimeUtc(utc).InZone(TimeZone).ToDateTimeUnspecified();

    public DateOnly Today(TimeProvider clock) => DateOnly.FromDateTime(LocalTime(clock.Now()));

    /// <summary>Loads them, so it belongs in a worker.</summary>
    /// <param name="files">Of the patient's models, their own detector included.</param>
    public AnalysisModels Models(IEnumerable<string> files) =>
        MethodRegistry.Models.ResolveAll(OwnDetector is null ? files.Prepend(ShippedDetector) : files);

    /// <summary>What <c>analyze</c> would be given as <c>--affected</c>, <c>--zone</c> and <c>--valid-hours</c>.</summary>
    public AnalysisRequest Request(IReadOnlyList<WristSource> wrists, AnalysisModels models) => new()
    {
        Wrists = wrists,
        Models = models,
        Participant = Id.ToString(),
        Affected = Affected,
        Clock = new ClockSettings(TimeZone),
        ValidDayHours = FullDayHours,
        IsSimulated = IsSimulated,
    };

    internal sealed class Table : IEntityTypeConfiguration<Patient>
    {
        public void Configure(EntityTypeBuilder<Patient> builder) => builder.HasIndex(patient => patient.Name);
    }
}

/// <summary>Puts an account on a patient's team.</summary>
internal sealed class Assignment
{
    public Guid AccountId { get; init; }

    public Guid PatientId { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<Assignment>
    {
        public void Configure(EntityTypeBuilder<Assignment> builder)
        {
            builder.BelongsToPatient().HasKey(assignment => new { assignment.AccountId, assignment.PatientId });
            builder.HasOne<Account>().WithMany().HasForeignKey(assignment => assignment.AccountId);
        }
    }
}

internal static class PatientTables
{
    /// <summary>Ties a table's <c>PatientId</c> to the patient, so that its rows are erased with them.</summary>
    public static EntityTypeBuilder<T> BelongsToPatient<T>(this EntityTypeBuilder<T> builder)
        where T : class
    {
        builder.HasOne<Patient>().WithMany().HasForeignKey(nameof(Assignment.PatientId)).OnDelete(DeleteBehavior.Cascade);
        return builder;
    }

    /// <summary>False if the detector has changed since the patient was read, which makes what it measured unwanted.</summary>
    public static Task<bool> KeepsDetectorAsync(this ClinicDb db, Patient patient) =>
        db.Set<Patient>().AnyAsync(row => row.Id == patient.Id && (row.OwnDetector ?? row.ShippedDetector) == patient.Detector);
}
