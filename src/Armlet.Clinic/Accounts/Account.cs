using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Armlet.Clinic.Accounts;

internal enum Role
{
    Therapist,

    /// <summary>Reads, and changes nothing.</summary>
    Carer,

    /// <summary>A therapist who also manages people, teams and models.</summary>
    Administrator,
}

internal sealed class Account : IdentityUser<Guid>
{
    public required string Name { get; set; }

    public Role Role { get; set; }

    public bool IsClosed { get; set; }

    public bool IsDemo { get; init; }

    public bool WantsWeeklyMail { get; set; }

    public bool WantsAlerts { get; set; }

    public static Account Of(string? name, string? email, Role role, bool isDemo = false)
    {
        string address = Input.Text(email, "E-mail address", 256).ToLowerInvariant();
        if (!MimeKit.MailboxAddress.TryParse(address, out var mailbox) || mailbox.Address != address || !address.Contains('@'))
            throw new InputException("E-mail address", "this is not one", "Write it as name@example.org.");
        return new Account
        {
            Id = Guid.NewGuid(),
            Name = Input.Text(name, "Name"),
            Email = address,
            UserName = address,
            Role = role,
            IsDemo = isDemo,
        };
    }

    internal sealed class Table : IEntityTypeConfiguration<Account>
    {
        public void Configure(EntityTypeBuilder<Account> builder) => builder.ToTable(nameof(Account));
    }
}

internal static class IdentityResults
{
    public static async Task OrThrowAsync(this Task<IdentityResult> change, string subject)
    {
        if ((await change).Errors.FirstOrDefault() is { } error)
        {
            throw new InputException(
                subject, char.ToLowerInvariant(error.Description[0]) + error.Description[1..].TrimEnd('.'), "Try again.");
        }
    }
}
