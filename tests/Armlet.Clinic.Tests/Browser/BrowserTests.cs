using System.Text.RegularExpressions;
using Armlet.Analysis;
using Armlet.Clinic.Accounts;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Web;
using Armlet.Reports.Markup;
using Microsoft.Playwright;

namespace Armlet.Clinic.Tests.Browser;

public sealed class BrowserTests
{
    [ChromiumFact(needsShared: true)]
    public async Task From_the_first_start_to_the_result_of_a_real_recording()
    {
        using var folder = new TempFolder();
        using var server = await ServerProcess.StartAsync(folder.Path("data"));
        await using var browser = await Chromium.OpenAsync(server.Url);
        await SetUpAsync(browser, Regex.Match(server.Output, @"http\S+/setup\S+").Value);
        await AddPatientAsync(browser);

        string recording = SharedData.Path("devices/gt3x/TAS1H30182785_2019-09-17.gt3x");
        await browser.FollowAsync("Upload a recording");
        await browser.CheckAsync("new recordings");
        await browser.Page.GetByLabel("Left wrist (affected)").SetInputFilesAsync(recording);
        await browser.PressAsync("Upload and analyse");
        await browser.SeeAsync("Open the printable report");
        await browser.CheckAsync("real upload");

        await Terminal.RunAsync(
            0, "analyze", "--left", recording, "--affected", "left", "--zone", "America/New_York", "--out", folder.Path("by-hand"));
        await using var summary = File.OpenRead(folder.Path("by-hand/summary.json"));
        string expected = Display.Duration(SummaryJson.Read(summary).Overall.Left.FunctionalHours);
        Assert.Contains($"in functional use for {expected}", await browser.Page.Locator(".lead").TextContentAsync());
        await browser.FollowAsync("Open the printable report");
        await browser.CheckAsync("report");
        await browser.Page.GoBackAsync();
        await browser.FollowAsync("Overview");
        await browser.CheckAsync("real overview");
        await browser.FollowAsync("Tue 17 Sep 2019");
        await browser.CheckAsync("real day");

        await DropAsync(browser, await File.ReadAllBytesAsync(SharedData.Path("devices/cwa/skdh_ax3_sample.cwa")));
        await browser.SeeAsync("Open the printable report");
        await DropAsync(browser, "Not a recording"u8.ToArray());
        await browser.SeeAsync("Try again");
        await browser.CheckAsync("failed upload");
    }

    [ChromiumFact]
    public async Task Every_page_of_the_demo_is_accessible_and_fits_a_tablet()
    {
        await using var clinic = await TestClinic.StartAsync(("Demo", "true"));
        await using var browser = await Chromium.OpenAsync(clinic.Url);
        var signIn = Regex.Match(clinic.Output, @"(administrator@\S+) +(\S+)");
        await browser.SignInAsync(signIn.Groups[1].Value, signIn.Groups[2].Value);
        string caseload = await browser.Page.Locator("tbody").InnerTextAsync();
        Assert.Matches("(?s)Use is falling.*No recent data.*Too little wear.*Use is rising", caseload);
        Assert.Equal(8, Regex.Count(caseload, "Simulated"));

        var values = await DemoValuesAsync(clinic);
        var pages = Route.AllOf(clinic)
            .Where(route => route is { Method: "GET", IsApi: false, Rule.Access.Roles: not null } && route.IsFilledBy(values));
        foreach (var route in pages)
        {
            Assert.Equal(200, (await browser.Page.GotoAsync(route.Path(values))).Status);
            await browser.Page.EvaluateAsync("document.querySelectorAll('form details').forEach(folded => folded.open = true)");
            await browser.CheckAsync("demo " + Regex.Replace(route.Pattern, @"Id:guid|[{}]", ""));
        }

        string link = await clinic.WithAsync<AccountLinks, string>(async links =>
            await links.InvitationAsync(await clinic.Db().Users.FirstAsync()));
        foreach (string path in new[] { "/forgot", "/sign-in/code", link, "/nowhere" })
        {
            await browser.Page.GotoAsync(path);
            await browser.CheckAsync(new Uri(browser.Page.Url).AbsolutePath);
        }
    }

    private static async Task<Dictionary<string, object>> DemoValuesAsync(TestClinic clinic)
    {
        await using var db = clinic.Db();
        var upload = await Eventually.Async(
            () => db.Set<Armlet.Clinic.Uploads.Upload>().AsNoTracking().SingleOrDefaultAsync(), upload => upload?.ResultPath is not null);
        return new()
        {
            ["patientId"] = upload.PatientId,
            ["uploadId"] = upload.Id,
            ["date"] = Words.Iso(upload.LastDate.Value),
            ["accountId"] = (await db.Set<Assignment>().FirstAsync()).AccountId,
        };
    }

    private static async Task SetUpAsync(Chromium browser, string link)
    {
        await browser.Page.GotoAsync(link);
        await browser.CheckAsync("setup");
        await browser.Page.GetByLabel("Your name").FillAsync("Test administrator");
        await browser.Page.GetByLabel("E-mail address").FillAsync(ServerProcess.AdministratorEmail);
        await browser.Page.GetByLabel("New password").FillAsync(ServerProcess.AdministratorPassword);
        await browser.PressAsync("Create my account");
        await browser.PressAsync("Sign out");
        await browser.SeeAsync("You are signed out.");
        await browser.CheckAsync("sign in");
        await browser.SignInAsync(ServerProcess.AdministratorEmail, ServerProcess.AdministratorPassword);
        await browser.CheckAsync("new caseload");
    }

    private static async Task AddPatientAsync(Chromium browser)
    {
        await browser.FollowAsync("Add a patient");
        await browser.Page.GetByLabel("Name or code").FillAsync("<script>alert(1)</script>");
        await browser.Page.GetByLabel("Time zone").FillAsync("America/New_York");
        await browser.PressAsync("Add the patient");
        await browser.SeeAsync("Affected arm: none was chosen");
        await browser.CheckAsync("form with an error");
        await browser.Page.Locator("select[name=affected]").SelectOptionAsync("left");
        await browser.PressAsync("Add the patient");
        await browser.Page.GetByRole(AriaRole.Heading, new() { Name = "<script>alert(1)</script>" }).WaitForAsync();
        await browser.CheckAsync("new overview");
    }

    private static async Task DropAsync(Chromium browser, byte[] content)
    {
        await browser.FollowAsync("Recordings");
        await browser.Page.WaitForURLAsync("**/uploads");
        var dragged = await browser.Page.EvaluateHandleAsync(
            """
            text => {
              const dragged = new DataTransfer();
              dragged.items.add(new File([Uint8Array.from(atob(text), letter => letter.charCodeAt(0))], "dropped.cwa"));
              return dragged;
            }
            """,
            Convert.ToBase64String(content));
        await browser.Page.Locator(".drop").Last.DispatchEventAsync("drop", new { dataTransfer = dragged });
        await browser.PressAsync("Upload and analyse");
    }
}
