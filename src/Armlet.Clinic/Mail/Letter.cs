using Armlet.Clinic.Accounts;
using Armlet.Clinic.Patients;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Armlet.Clinic.Mail;

internal enum LetterKind
{
    Invitation,
    PasswordReset,
    WeeklySummary,
    FallingUse,
    MissingData,
}

internal enum LetterState
{
    Waiting,

    /// <summary>Handed over without an answer yet. If none comes it stays so, since sending it again could deliver it twice.</summary>
    Unconfirmed,
    Sent,

    /// <summary>The mail server will never take it.</summary>
    Refused,

    /// <summary>Its reason had passed by the time it could be sent.</summary>
    Dropped,
}

/// <summary>A mail that is owed. Its text is written as it is sent, so no link or name is stored, and consent is checked last.</summary>
internal sealed class Letter
{
    public Guid Id { get; init; } = Guid.NewGuid();

    /// <summary>Names the occasion. It is unique, so no occasion brings two mails.</summary>
    public required string Key { get; init; }

    public LetterKind Kind { get; init; }

    public Guid AccountId { get; init; }

    public Guid? PatientId { get; init; }

    /// <summary>The Monday of the week that a summary is about.</summary>
    public DateOnly? Week { get; init; }

    public LetterState State { get; set; }

    public DateTime CreatedAt { get; init; }

    public DateTime DueAt { get; set; }

    public string? Problem { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<Letter>
    {
        public void Configure(EntityTypeBuilder<Letter> builder)
        {
            builder.BelongsToPatient().HasOne<Account>().WithMany().HasForeignKey(letter => letter.AccountId);
            builder.HasIndex(letter => letter.Key).IsUnique();
            builder.HasIndex(letter => new { letter.State, letter.DueAt });
        }
    }
}
