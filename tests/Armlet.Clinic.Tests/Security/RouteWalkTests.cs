using Armlet.Clinic.Accounts;
using Armlet.Clinic.Scores;
using Armlet.Clinic.Security;
using Armlet.Clinic.Tests.Labelling;

namespace Armlet.Clinic.Tests.Security;

/// <summary>A patient with one of everything, and the people who may or may not reach it.</summary>
public sealed class WalkedClinic : IAsyncLifetime
{
    internal const string PatientName = "Private-4711";

    internal TestClinic Clinic { get; private set; }

    internal TestUser Owner { get; private set; }

    internal Guid Patient { get; private set; }

    internal Dictionary<string, object> Values { get; private set; }

    public async Task InitializeAsync()
    {
        Clinic = await TestClinic.StartAsync();
        Owner = await Clinic.UserAsync(Role.Administrator);
        Patient = await Owner.Api.AddPatientAsync(PatientName);
        var (left, right) = Recorded.Wrists();
        await using var db = Clinic.Db();
        Values = new()
        {
            ["patientId"] = Patient,
            ["uploadId"] = (await Owner.Api.AnalyseAsync(Patient, left, right)).Id,
            ["visitId"] = (await Owner.Api.AddVisitAsync(Patient, FilmedVisit.Of())).Id,
            ["scoreId"] =
                (await Owner.Api.PostAsync<ClinicalScore>($"{ClinicApi.Of(Patient)}/scores", new NewScore("Grip", new(2026, 6, 1), 12))).Id,
            ["tokenId"] = (await db.Set<ApiToken>().SingleAsync()).Id,
            ["accountId"] = Owner.Account.Id,
            ["date"] = "2026-06-01",
            ["name"] = "report.html",
        };
    }

    public async Task DisposeAsync() => await Clinic.DisposeAsync();
}

/// <summary>Routes are found in the running server, so a new one is walked without anyone listing it.</summary>
public sealed class RouteWalkTests(WalkedClinic walked) : IClassFixture<WalkedClinic>
{
    private TestClinic Clinic => walked.Clinic;

    private List<Route> Routes => Route.AllOf(Clinic);

    [Fact]
    public void Every_route_declares_a_rule_that_fits_it() => Assert.All(Routes, route =>
    {
        var access = route.Rule?.Access;
        Assert.True(access is not null, "No access rule.");
        Assert.True(
            route.Pattern.Contains("{patientId") ? access.NeedsAssignment || access.Admits is not null : !access.NeedsAssignment,
            "Patient and rule differ.");
        Assert.False(route.IsChange && access.NeedsAssignment && access.Roles.Contains(Role.Carer), "A carer could change a patient.");
        Assert.False(route.IsChange && access.Roles is not null && !access.ChecksForgery, "A change could be forged.");
        Assert.False(
            route.Pattern.StartsWith("/admin", StringComparison.Ordinal) && access != Access.Administrator, "Not only for administrators.");
        Assert.False(route.IsApi && access is { Roles: null, Admits: null } && !route.IsChange, "The API is open to read.");
    });

    [Fact]
    public async Task The_owner_can_read_every_route_so_the_other_walks_ask_for_real_things()
    {
        var readable = Routes.Where(route =>
            route.Method == "GET" && route.Rule.Access.Roles is not null && route.IsFilledBy(walked.Values)).ToList();
        Assert.True(readable.Count > 30);
        foreach (var route in readable)
        {
            using var response = await (route.IsApi ? walked.Owner.Api : walked.Owner.Pages).GetAsync(
                route.Path(walked.Values), HttpCompletionOption.ResponseHeadersRead);
            Assert.True(response.StatusCode == HttpStatusCode.OK, $"{route}: {response.StatusCode}");
            Assert.True(
                response.Headers.CacheControl.NoStore || response.Content.Headers.ContentType?.MediaType == "text/event-stream",
                $"{route} may be cached.");
        }
    }

    [Fact]
    public async Task A_visitor_gets_401_or_the_sign_in_page() => await WalkAsync(Clinic.Visitor(), Unknown);

    [Fact]
    public async Task A_revoked_token_opens_nothing()
    {
        var user = await Clinic.UserAsync(Role.Administrator);
        await Clinic.AssignAsync(user, walked.Patient);
        Assert.Single(await user.Api.DaysAsync(walked.Patient));
        var token = await Clinic.WithAsync<ApiTokens, ApiToken>(tokens => tokens.Of(user.Account).SingleAsync());
        await user.Pages.SubmitAsync($"/account/tokens/{token.Id}/revoke");
        await WalkAsync(user.Api, Unknown);
    }

    [Fact]
    public async Task A_closed_account_loses_its_session_and_its_token()
    {
        var user = await Clinic.UserAsync();
        await Clinic.AssignAsync(user, walked.Patient);
        await walked.Owner.Pages.SubmitAsync($"/admin/people/{user.Account.Id}", ("name", "Gone"), ("role", "Therapist"), ("closed", "on"));
        await WalkAsync(user.Pages, Unknown);
        await WalkAsync(user.Api, Unknown);
    }

    [Fact]
    public async Task Another_therapist_finds_no_such_patient()
    {
        var stranger = await Clinic.UserAsync();
        await WalkBothAsync(
            stranger, route => route.Rule.Access.NeedsAssignment ? 404 : route.Rule.Access == Access.Administrator ? 403 : null);
    }

    [Fact]
    public async Task Even_an_administrator_opens_only_assigned_patients()
    {
        var stranger = await Clinic.UserAsync(Role.Administrator);
        await WalkAsync(stranger.Pages, _ => 404, only: route => route.Rule.Access.NeedsAssignment);
    }

    [Fact]
    public async Task A_carer_reads_their_patient_and_changes_nothing()
    {
        var carer = await Clinic.UserAsync(Role.Carer);
        await Clinic.AssignAsync(carer, walked.Patient);
        Assert.Contains(WalkedClinic.PatientName, await carer.Pages.GetStringAsync($"/patients/{walked.Patient}"));
        await WalkBothAsync(carer, route => route.Rule.Access.Roles?.Contains(Role.Carer) == false ? 403 : null, maySee: true);
    }

    [Fact]
    public async Task Ones_own_patient_is_no_way_to_the_things_of_another()
    {
        var stranger = await Clinic.UserAsync();
        var values = new Dictionary<string, object>(walked.Values) { ["patientId"] = await stranger.Api.AddPatientAsync("Own") };
        string[] things = ["{uploadId", "{visitId", "{scoreId", "{accountId", "{tokenId", "{date"];
        await WalkAsync(
            stranger.Pages,
            _ => 404,
            route => things.Any(route.Pattern.Contains) && route.Rule.Access != Access.Administrator && route.Rule.Access.Admits is null,
            values);
    }

    [Fact]
    public async Task No_change_is_made_without_the_forms_own_token()
    {
        string othersToken = await (await Clinic.UserAsync()).Pages.FormTokenAsync();
        foreach (string token in new[] { "", othersToken })
        {
            await WalkAsync(
                walked.Owner.Pages,
                _ => 400,
                route => route.IsChange && route.Rule.Access is { ChecksForgery: true, Admits: null },
                formToken: token);
        }
    }

    [Fact]
    public async Task Reading_and_being_refused_are_both_in_the_audit_log()
    {
        var (reader, stranger) = (await Clinic.UserAsync(Role.Carer), await Clinic.UserAsync());
        await Clinic.AssignAsync(reader, walked.Patient);
        await reader.Pages.GetAsync($"/patients/{walked.Patient}");
        await stranger.Api.DeleteAsync(ClinicApi.Of(walked.Patient));
        var entries = await walked.Owner.Api.ReadAsync<List<AuditEntry>>($"/api/v1/audit?about={walked.Patient}");
        Assert.Equal(
            [
                (stranger.Account.Email, "Erase the patient", AuditOutcome.Refused),
                (reader.Account.Email, "View the overview", AuditOutcome.Done),
            ],
            entries.Take(2).Select(entry => (entry.Who, entry.Action, entry.Outcome)));
    }

    private static int? Unknown(Route route) => route.Rule.Access.Roles is null ? null : route.IsApi ? 401 : 302;

    private async Task WalkBothAsync(TestUser user, Func<Route, int?> expected, bool maySee = false)
    {
        await WalkAsync(user.Pages, expected, maySee: maySee);
        await WalkAsync(user.Api, route => route.IsApi ? expected(route) : Unknown(route), maySee: maySee);
    }

    /// <param name="expected">Null where the user is let in: they then only read, and must not see the patient unless they may.</param>
    private async Task WalkAsync(
        Browserless user,
        Func<Route, int?> expected,
        Func<Route, bool> only = null,
        Dictionary<string, object> values = null,
        string formToken = null,
        bool maySee = false)
    {
        string before = Clinic.Contents();
        formToken ??= await user.FormTokenAsync();
        var routes = Routes.Where(only ?? (_ => true))
            .Select(route => (Route: route, Status: route.Rule.Access.Admits is null ? expected(route) : 401)).ToList();
        Assert.Contains(routes, walk => walk.Status is not null);
        foreach (var (route, status) in routes.Where(walk =>
            walk.Status is not null || !(walk.Route.IsChange || maySee || walk.Route.Pattern == "/account/two-step")))
        {
            using var request = new HttpRequestMessage(new HttpMethod(route.Method), route.Path(values ?? walked.Values));
            request.Headers.Add("X-Form-Token", formToken);
            using var response = await user.SendAsync(request);
            Assert.True(
                status is null ? (int)response.StatusCode < 500 : (int)response.StatusCode == status,
                $"{route} answered {response.StatusCode}, not {status}.");
            Assert.True(
                status != 302 || response.Headers.Location.OriginalString.StartsWith("/sign-in", StringComparison.Ordinal),
                $"{route} leads elsewhere.");
            Assert.True(
                maySee || !(await response.Content.ReadAsStringAsync()).Contains(WalkedClinic.PatientName), $"{route} names the patient.");
        }

        Assert.Equal(before, Clinic.Contents());
    }
}
