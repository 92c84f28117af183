using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Armlet.Clinic.Accounts;

/// <summary>Lets a program use the API with one account's rights. Revoking it deletes it.</summary>
internal sealed class ApiToken
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid AccountId { get; init; }

    public required string Name { get; init; }

    public required string Hash { get; init; }

    public DateTime CreatedAt { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<ApiToken>
    {
        public void Configure(EntityTypeBuilder<ApiToken> builder)
        {
            builder.HasOne<Account>().WithMany().HasForeignKey(token => token.AccountId);
            builder.HasIndex(token => token.Hash).IsUnique();
        }
    }
}

internal sealed class ApiTokens(ClinicDb db, TimeProvider clock)
{
    public IQueryable<ApiToken> Of(Account account) => db.Set<ApiToken>().Where(token => token.AccountId == account.Id);

    /// <returns>The token, which cannot be seen again.</returns>
    public async Task<string> CreateAsync(Account account, string? name)
    {
        string secret = Secret.New("armlet_");
        db.Add(
            new ApiToken
            {
                AccountId = account.Id,
                Name = Input.Text(name, "What it is for"),
                Hash = Secret.Hash(secret),
                CreatedAt = clock.Now(),
            });
        await db.SaveChangesAsync();
        return secret;
    }

    public Task<Account?> AccountOfAsync(string authorization)
    {
        string hash = Secret.Hash(Secret.OfBearer(authorization) ?? "");
        return (from token in db.Set<ApiToken>()
                join account in db.Users on token.AccountId equals account.Id
                where token.Hash == hash && !account.IsClosed
                select account).SingleOrDefaultAsync();
    }
}
