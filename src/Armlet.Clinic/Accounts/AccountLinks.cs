using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Armlet.Clinic.Accounts;

/// <summary>Links that set a password. Each works once, since setting a password changes the stamp that the link carries.</summary>
internal sealed class AccountLinks(UserManager<Account> accounts, PublicAddress address, IDataProtectionProvider protection)
{
    public const string Invitation = "Invitation";

    public static readonly TimeSpan ResetLife = TimeSpan.FromHours(2), InvitationLife = TimeSpan.FromDays(3);

    private ITimeLimitedDataProtector SetupProtector => protection.CreateProtector("first administrator").ToTimeLimitedDataProtector();

    public string Setup() => address.Of($"/setup?token={SetupProtector.Protect("setup", TimeSpan.FromDays(1))}");

    public bool IsSetup(string? token)
    {
        try
        {
            return SetupProtector.Unprotect(token ?? "") == "setup";
        }
        catch (CryptographicException)
        {
            return false;
        }
    }

    public async Task<string> InvitationAsync(Account account) =>
        Link(account, await accounts.GenerateUserTokenAsync(account, Invitation, Invitation));

    public async Task<string> ResetAsync(Account account) => Link(account, await accounts.GeneratePasswordResetTokenAsync(account));

    /// <summary>The account that a link of either kind is still good for.</summary>
    public async Task<Account?> AccountOfAsync(string? id, string? token) =>
        Guid.TryParse(id, out _) && token is not null && await accounts.FindByIdAsync(id) is { IsClosed: false } account
        && (await accounts.VerifyUserTokenAsync(account, Invitation, Invitation, token)
            || await accounts.VerifyUserTokenAsync(
                account, TokenOptions.DefaultProvider, UserManager<Account>.ResetPasswordTokenPurpose, token))
            ? account : null;

    private string Link(Account account, string token) => address.Of($"/password?account={account.Id}&token={Uri.EscapeDataString(token)}");

    internal sealed class InvitationTokens(IDataProtectionProvider protection, ILogger<DataProtectorTokenProvider<Account>> logger)
        : DataProtectorTokenProvider<Account>(
            protection,
            new OptionsWrapper<DataProtectionTokenProviderOptions>(new() { Name = Invitation, TokenLifespan = InvitationLife }),
            logger);
}
