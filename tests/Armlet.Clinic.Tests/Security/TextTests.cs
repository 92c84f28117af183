using Armlet.Clinic.Accounts;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Scores;
using Armlet.Clinic.Web;
using Armlet.Recordings;

namespace Armlet.Clinic.Tests.Security;

public sealed class TextTests(SharedClinic shared) : IClassFixture<SharedClinic>
{
    private const string Markup = "\"'><script>alert(1)</script>";

    [Fact]
    public async Task Markup_in_names_stays_text_on_every_page()
    {
        var user = await shared.Clinic.UserAsync(Role.Administrator, Markup);
        var patient = await user.Api.AddPatientAsync(Markup);
        await shared.Clinic.GiveAsync(patient, Histories.Falling);
        var yesterday = DateOnly.FromDateTime(DateTime.UtcNow).AddDays(-2);
        await user.Api.PostAsync<ClinicalScore>($"{ClinicApi.Of(patient)}/scores", new NewScore(Markup, yesterday, 3));
        await user.Pages.SubmitAsync("/account/tokens", ("purpose", Markup));
        var upload = await user.Api.AnalyseAsync(
            patient, shared.Clinic.Folder.Write("bad.csv", $"{Markup},{Markup}\n1,2\n"), null, ("columns", Markup));

        var values = new Dictionary<string, object>
        {
            ["patientId"] = patient,
            ["uploadId"] = upload.Id,
            ["accountId"] = user.Account.Id,
            ["date"] = Words.Iso(yesterday),
        };
        foreach (var route in Route.AllOf(shared.Clinic)
            .Where(route => route is { Method: "GET", IsApi: false, Rule.Access.Roles: not null } && route.IsFilledBy(values)))
        {
            string page = await user.Pages.GetStringAsync(
                $"{route.Path(values)}?q={Uri.EscapeDataString(Markup)}&about={Uri.EscapeDataString(Markup)}");
            Assert.DoesNotContain("<script>alert", page);
        }

        Assert.Contains($"<h1>{WebUtility.HtmlEncode(Markup)}</h1>", await user.Pages.GetStringAsync($"/patients/{patient}"));
        var refused = await user.Pages.SubmitAsync("/patients/new", ("name", Markup), ("affected", "left"), ("zone", Markup));
        Assert.Equal(HttpStatusCode.BadRequest, refused.StatusCode);
        Assert.Contains($"value=\"{WebUtility.HtmlEncode(Markup)}\"", await refused.Content.ReadAsStringAsync());
        Assert.DoesNotContain("<script>alert", await refused.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_formula_stays_text_in_csv_and_no_name_reaches_a_header()
    {
        var user = await shared.Clinic.UserAsync();
        var patient = await user.Api.AddPatientAsync("=1+1");
        await shared.Clinic.GiveAsync(patient, new(1, 60, 60));
        await user.Api.PostAsync<ClinicalScore>($"{ClinicApi.Of(patient)}/scores", new NewScore("@SUM(A1)", new(2026, 1, 5), -3));

        foreach (string path in new[] { "/api/v1/days.csv", $"{ClinicApi.Of(patient)}/days.csv", $"{ClinicApi.Of(patient)}/scores.csv" })
        {
            var response = await user.Api.GetAsync(path);
            Assert.StartsWith($"{patient},'=1+1,", (await response.Content.ReadAsStringAsync()).Split('\n')[1]);
            Assert.DoesNotContain("1+1", $"{response.Headers}{response.Content.Headers}");
        }

        Assert.EndsWith(",2026-01-05,'@SUM(A1),-3\n", await user.Api.GetStringAsync($"{ClinicApi.Of(patient)}/scores.csv"));
    }

    [Theory]
    [InlineData("two\r\nBcc: lines", "Europe/London", "line break")]
    [InlineData(" ", "Europe/London", "missing")]
    [InlineData("P", "Mars/Olympus", "not a known time zone")]
    public async Task Unusable_settings_are_refused_as_problem_details(string name, string zone, string cause)
    {
        var user = await shared.Clinic.UserAsync();
        var response = await user.Api.PostAsJsonAsync(
            "/api/v1/patients", new PatientSettings { Name = name, Zone = zone, Affected = Side.Left }, Browserless.Json);
        Assert.Equal(
            (HttpStatusCode.BadRequest, "application/problem+json"), (response.StatusCode, response.Content.Headers.ContentType.MediaType));
        Assert.Contains(cause, await response.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("""{"name":"P","zone":"UTC"}""")]
    [InlineData("""{"name":"P","zone":"UTC","affected":7}""")]
    [InlineData("""{"name":"P","zone":"UTC","affected":"left","goalMinute":60}""")]
    [InlineData("""{"name":null,"zone":"UTC","affected":"left"}""")]
    [InlineData("{")]
    public async Task Nothing_is_guessed_from_incomplete_json(string json)
    {
        var user = await shared.Clinic.UserAsync();
        var response = await user.Api.PostAsync("/api/v1/patients", new StringContent(json, System.Text.Encoding.UTF8, "application/json"));
        Assert.Equal(
            (HttpStatusCode.BadRequest, "application/problem+json"), (response.StatusCode, response.Content.Headers.ContentType.MediaType));
    }

    [Theory]
    [InlineData("../../clinic.db", "clinic.db")]
    [InlineData(@"C:\Users\x\left wrist (2).cwa", "left wrist (2).cwa")]
    [InlineData("<b>=\"x\"\r\n.csv", "_b___x___.csv")]
    [InlineData("..", "file")]
    public void A_file_name_cannot_leave_its_folder(string sent, string stored) => Assert.Equal(stored, FormFiles.SafeName(sent));
}
