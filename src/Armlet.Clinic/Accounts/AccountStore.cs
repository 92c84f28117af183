using Microsoft.AspNetCore.Identity.EntityFrameworkCore;

namespace Armlet.Clinic.Accounts;

/// <summary>Identity's own store keeps recovery codes as they are; this one keeps their hashes.</summary>
internal sealed class AccountStore(ClinicDb db) : UserOnlyStore<Account, ClinicDb, Guid>(db)
{
    public override Task ReplaceCodesAsync(Account user, IEnumerable<string> recoveryCodes, CancellationToken cancellationToken) =>
        // Redeeming a code stores the remaining hashes through this same method.
        base.ReplaceCodesAsync(user, recoveryCodes.Select(code => code.Contains('-') ? Hash(user, code) : code), cancellationToken);

    public override Task<bool> RedeemCodeAsync(Account user, string code, CancellationToken cancellationToken) =>
        base.RedeemCodeAsync(user, Hash(user, code), cancellationToken);

    private static string Hash(Account user, string code) => Secret.Hash($"{user.Id} {code}");
}
