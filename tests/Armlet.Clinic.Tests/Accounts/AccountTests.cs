using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Armlet.Clinic.Accounts;
using Armlet.Clinic.Mail;
using Microsoft.AspNetCore.WebUtilities;
using MimeKit;

namespace Armlet.Clinic.Tests.Accounts;

public sealed class AccountTests(SharedClinic shared) : IClassFixture<SharedClinic>
{
    private const string NewPassword = "quite another password";

    private TestClinic Clinic => shared.Clinic;

    [Fact]
    public async Task Only_the_printed_link_makes_the_first_administrator_and_only_once()
    {
        await using var clinic = await TestClinic.StartAsync();
        string token = Regex.Match(clinic.Output, @"/setup\?token=(\S+)").Groups[1].Value;
        async Task<HttpStatusCode> TryAsync(string given, string password = NewPassword) => (await clinic.Visitor().SubmitAsync(
            "/setup",
            ("token", given),
            ("name", "First"),
            ("email", $"{Guid.NewGuid():N}@example.org"),
            ("password", password))).StatusCode;

        Assert.Equal(HttpStatusCode.Forbidden, await TryAsync("guess"));
        Assert.Equal(HttpStatusCode.BadRequest, await TryAsync(token, "short"));
        Assert.Single(await Task.WhenAll(TryAsync(token), TryAsync(token)), HttpStatusCode.Redirect);
        Assert.Equal(HttpStatusCode.Forbidden, await TryAsync(token));
    }

    [Fact]
    public async Task An_invitation_sets_a_password_once()
    {
        var administrator = await Clinic.UserAsync(Role.Administrator);
        string link = await Browserless.SecretAsync(
            await administrator.Pages.SubmitAsync("/admin/people", ("name", "New"), ("email", "New@Example.org"), ("role", "Carer")));
        Assert.False(await CanSignInAsync("new@example.org", ""));
        Assert.Equal(HttpStatusCode.Redirect, await UseLinkAsync(link));
        Assert.True(await CanSignInAsync("NEW@example.org", NewPassword));
        Assert.Equal(HttpStatusCode.Forbidden, await UseLinkAsync(link));
    }

    [Fact]
    public async Task A_mailed_link_resets_the_password_and_ends_other_sessions()
    {
        var user = await Clinic.UserAsync();
        using var visitor = Clinic.Visitor();
        visitor.DefaultRequestHeaders.Host = "elsewhere.invalid";
        var (known, unknown) = (
            await visitor.SubmitAsync("/forgot", ("email", user.Account.Email)),
            await visitor.SubmitAsync("/forgot", ("email", "nobody@example.org")));
        Assert.Equal((known.StatusCode, known.Headers.Location), (unknown.StatusCode, unknown.Headers.Location));

        await Clinic.WithAsync<Postman>(postman => postman.DeliverAsync());
        string folder = Clinic.Services.GetRequiredService<MailFolder>().Location;
        await Eventually.Async(() => Directory.Exists(folder) && Directory.GetFiles(folder, "*Reset*.eml").Length > 0);
        string link = Regex.Match(
            (await MimeMessage.LoadAsync(Assert.Single(Directory.GetFiles(folder, "*Reset*.eml")))).TextBody, @"http\S+").Value;
        Assert.StartsWith(Clinic.Url.ToString(), link);
        Assert.Equal(HttpStatusCode.Redirect, await UseLinkAsync(link));
        Assert.Equal(HttpStatusCode.Redirect, (await user.Pages.GetAsync("/")).StatusCode);
        Assert.Equal(
            (false, true),
            (await CanSignInAsync(user.Account.Email, TestClinic.Password), await CanSignInAsync(user.Account.Email, NewPassword)));
    }

    [Fact]
    public async Task Five_wrong_passwords_lock_the_account()
    {
        var user = await Clinic.UserAsync();
        for (int tries = 0; tries < 5; tries++)
            Assert.False(await CanSignInAsync(user.Account.Email, "wrong"));
        Assert.False(await CanSignInAsync(user.Account.Email, TestClinic.Password));
    }

    [Fact]
    public async Task With_two_steps_the_password_alone_is_not_enough()
    {
        var user = await Clinic.UserAsync();
        string key = await Browserless.SecretAsync(await user.Pages.GetAsync("/account/two-step"));
        var turnedOn = await user.Pages.SubmitAsync("/account/two-step/on", ("code", CodeOf(key)), ("current", TestClinic.Password));
        string recovery = (await Browserless.SecretAsync(turnedOn)).Split(' ')[0];

        foreach (var (code, isLetIn) in new[] { ("000000", false), (CodeOf(key), true), (recovery, true), (recovery, false) })
        {
            using var visitor = Clinic.Visitor();
            Assert.Equal(
                "/sign-in/code", (await visitor.SignInAsync(user.Account.Email, TestClinic.Password)).Headers.Location.OriginalString);
            Assert.False((await visitor.GetAsync("/")).IsSuccessStatusCode);
            await visitor.SubmitAsync("/sign-in/code", ("code", code));
            Assert.Equal(isLetIn, (await visitor.GetAsync("/")).IsSuccessStatusCode);
        }

        Assert.DoesNotContain(recovery, Clinic.Contents());
    }

    [Theory]
    [InlineData("/account?x=1", "/account?x=1")]
    [InlineData("//elsewhere.invalid", "/")]
    [InlineData("/\\elsewhere.invalid", "/")]
    [InlineData("https://elsewhere.invalid", "/")]
    public async Task Signing_in_leads_only_to_this_site(string next, string expected)
    {
        var user = await Clinic.UserAsync();
        var response = await Clinic.Visitor()
            .SubmitAsync($"/sign-in?next={Uri.EscapeDataString(next)}", ("email", user.Account.Email), ("password", TestClinic.Password));
        Assert.Equal(expected, response.Headers.Location.OriginalString);
    }

    [Fact]
    public async Task Tokens_and_passwords_are_stored_only_as_hashes()
    {
        var user = await Clinic.UserAsync();
        string stored = Clinic.Contents();
        Assert.Contains(user.Account.Email, stored);
        Assert.DoesNotContain(user.Token, stored);
        Assert.DoesNotContain(TestClinic.Password, stored);
    }

    [Fact]
    public async Task A_patient_is_handed_over_and_never_left_without_a_therapist()
    {
        var (administrator, first, second) =
            (await Clinic.UserAsync(Role.Administrator), await Clinic.UserAsync(), await Clinic.UserAsync());
        var patient = await first.Api.AddPatientAsync("Handed over");
        string leave = $"{ClinicApi.Of(patient)}/team/{first.Account.Id}";
        Assert.Equal(HttpStatusCode.BadRequest, (await first.Api.DeleteAsync(leave)).StatusCode);

        Assert.Contains("Handed over", await administrator.Pages.GetStringAsync($"/admin/teams?q={first.Account.Email}"));
        await administrator.Pages.SubmitAsync("/admin/teams", ("patient", patient.ToString()), ("email", second.Account.Email));
        Assert.Equal(HttpStatusCode.NoContent, (await second.Api.DeleteAsync(leave)).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await first.Api.GetAsync(ClinicApi.Of(patient))).StatusCode);
    }

    /// <summary>RFC 6238, as an authenticator app does it.</summary>
    private static string CodeOf(string base32Key)
    {
        string bits = string.Concat(
            base32Key.Select(letter => Convert.ToString("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".IndexOf(letter), 2).PadLeft(5, '0')));
        byte[] key = [.. bits.Chunk(8).Select(eight => Convert.ToByte(new string(eight), 2))], step = new byte[8];
        BinaryPrimitives.WriteInt64BigEndian(step, DateTimeOffset.UtcNow.ToUnixTimeSeconds() / 30);
        byte[] hash = CryptographicOperations.HmacData(HashAlgorithmName.SHA1, key, step);
        return ((BinaryPrimitives.ReadInt32BigEndian(hash.AsSpan(hash[^1] & 15)) & int.MaxValue) % 1_000_000).ToString(
            "D6", CultureInfo.InvariantCulture);
    }

    private async Task<bool> CanSignInAsync(string email, string password) =>
        (await Clinic.Visitor().SignInAsync(email, password)).StatusCode == HttpStatusCode.Redirect;

    private async Task<HttpStatusCode> UseLinkAsync(string link)
    {
        var query = QueryHelpers.ParseQuery(new Uri(link).Query);
        return (await Clinic.Visitor()
            .SubmitAsync("/password", ("account", query["account"]), ("token", query["token"]), ("password", NewPassword))).StatusCode;
    }
}
