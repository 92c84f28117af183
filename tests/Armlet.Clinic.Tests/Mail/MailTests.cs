using Armlet.Clinic.Accounts;
using Armlet.Clinic.Mail;

namespace Armlet.Clinic.Tests.Mail;

public sealed class MailTests : IAsyncLifetime, IDisposable
{
    private const string Name = "<script>Private</script>";

    private readonly MailServer _server = new();
    private TestClinic _clinic;
    private TestUser _user;
    private Guid _patient;

    /// <summary>The tests take the jobs' place, so that they decide when mail goes.</summary>
    private (string, string)[] Settings => [.. _server.Settings, ("RunsJobs", "false")];

    public async Task InitializeAsync()
    {
        _clinic = await TestClinic.StartAsync(Settings);
        _user = await _clinic.UserAsync(Role.Administrator, "\"Therapist\" <other@example.org>, x");
        _patient = await _user.Api.AddPatientAsync(Name);
        await _clinic.GiveAsync(_patient, Histories.Falling);
    }

    public async Task DisposeAsync() => await _clinic.DisposeAsync();

    public void Dispose() => _server.Dispose();

    [Fact]
    public async Task Mail_is_opt_in_comes_once_and_names_nobody()
    {
        _server.Listen();
        await RoundAsync();
        Assert.Empty(_server.Received);

        await ChooseAsync("weekly", "alerts");
        await Task.WhenAll(RoundAsync(), RoundAsync());
        await _clinic.GiveAsync(_patient, Histories.Falling with { LastWeekUse = 0.4 });
        await RoundAsync();
        Assert.Equal(["A patient needs your attention", "Your week in Armlet"], _server.Received.Select(mail => mail.Subject).Order());
        Assert.All(_server.Received, mail =>
        {
            Assert.Equal(_user.Account.Email, Assert.Single(mail.To.Mailboxes).Address);
            Assert.DoesNotMatch("Private|\u00a0min|%|ratio|falling", mail.TextBody + mail.Subject);
        });
    }

    [Fact]
    public async Task An_absent_or_busy_mail_server_loses_nothing_across_a_restart_and_details_come_when_allowed()
    {
        await _clinic.GiveAsync(await _user.Api.AddPatientAsync("Silent"), new(14, 80, 80) { EndsDaysAgo = 20 });
        await ChooseAsync("weekly", "alerts");
        await RoundAsync();
        Assert.Contains("The mail server cannot be used", await _user.Pages.GetStringAsync("/admin/mail"));

        await _clinic.RunAsync(null, [.. Settings, ("Mail:IncludeDetails", "true")]);
        _server.Listen().Answer = "451 Try later";
        await RoundAsync();
        _server.Answer = "250 Taken";
        await RoundAsync();
        await RoundAsync();

        Assert.Equal(3, _server.Received.Count);
        Assert.Single(_server.Received, mail => mail.TextBody.StartsWith($"{Name}: Use of the affected arm is", StringComparison.Ordinal));
        Assert.Single(_server.Received, mail => mail.TextBody.StartsWith("Silent: There has been no data since", StringComparison.Ordinal));
        Assert.Single(_server.Received, mail => mail.TextBody.Contains("min a day. Use ratio: 0."));
        Assert.All(_server.Received, mail => Assert.Equal((null, "text/plain"), (mail.HtmlBody, mail.Body.ContentType.MimeType)));
    }

    [Fact]
    public async Task A_mail_without_an_answer_is_not_sent_again_but_shown()
    {
        _server.Listen().Answer = null;
        await ChooseAsync("alerts");
        await RoundAsync();
        _server.Answer = "250 Taken";
        await RoundAsync();
        Assert.Single(_server.Received);
        Assert.Contains("May not have arrived", await _user.Pages.GetStringAsync("/admin/mail"));
    }

    [Fact]
    public async Task A_waiting_alert_is_dropped_when_its_reader_leaves_the_team()
    {
        await ChooseAsync("alerts");
        await RoundAsync();
        await _clinic.AssignAsync(await _clinic.UserAsync(), _patient);
        await _user.Api.DeleteAsync($"{ClinicApi.Of(_patient)}/team/{_user.Account.Id}");
        _server.Listen();
        await RoundAsync();
        Assert.Empty(_server.Received);
        Assert.Contains("No longer needed", await _user.Pages.GetStringAsync("/admin/mail"));
    }

    private Task<HttpResponseMessage> ChooseAsync(params string[] kinds) =>
        _user.Pages.SubmitAsync("/account/mail", [.. kinds.Select(kind => (kind, "on"))]);

    /// <summary>Plans and delivers as if any wait for a retry were over.</summary>
    private async Task RoundAsync()
    {
        await _clinic.WithAsync<Outbox>(outbox => outbox.PlanAsync());
        await using var db = _clinic.Db();
        await db.Set<Letter>().ExecuteUpdateAsync(set => set.SetProperty(letter => letter.DueAt, DateTime.UnixEpoch));
        await _clinic.WithAsync<Postman>(postman => postman.DeliverAsync());
    }
}
