using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Armlet.Clinic.Tests.Support;

/// <summary>
/// The system's Chromium with one page. Set ARMLET_TEST_SCREENSHOTS to a folder to keep a picture of each page that is checked.
/// </summary>
internal sealed class Chromium : IAsyncDisposable
{
    private static readonly string s_program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .SelectMany(folder => new[] { "chromium", "chromium-browser" }.Select(name => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);

    private IPlaywright _playwright;

    public static string SkipReason => s_program is null ? "Needs chromium on the PATH." : null;

    public IBrowser Browser { get; private set; }

    public IPage Page { get; private set; }

    /// <summary>Script errors, breaches of the content policy, and requests to anywhere but the server.</summary>
    public List<string> Faults { get; } = [];

    public static async Task<Chromium> OpenAsync(Uri server)
    {
        var chromium = new Chromium { _playwright = await Playwright.CreateAsync() };
        chromium.Browser = await chromium._playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = s_program,
            Args = ["--disable-gpu", "--disable-quic", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
        });
        chromium.Page = await chromium.NewPageAsync(server);
        return chromium;
    }

    /// <summary>With cookies of its own.</summary>
    public async Task<IPage> NewPageAsync(Uri server)
    {
        var context = await Browser.NewContextAsync(
            new() { BaseURL = server.ToString(), ViewportSize = new() { Width = 1280, Height = 800 } });
        return await NewTabAsync(context, server);
    }

    /// <summary>Closes the page without its leave, and opens another with the same cookies and storage.</summary>
    public async Task ReplaceTabAsync(Uri server)
    {
        var closed = Page;
        Page = await NewTabAsync(closed.Context, server);
        await closed.CloseAsync();
    }

    private async Task<IPage> NewTabAsync(IBrowserContext context, Uri server)
    {
        var page = await context.NewPageAsync();
        page.SetDefaultTimeout(120_000);
        page.PageError += (_, error) => Faults.Add(error);
        page.Console += (_, message) => Faults.AddRange(message.Text.Contains("Content Security Policy") ? [message.Text] : []);
        page.Request += (_, request) => Faults.AddRange(
            request.Url.Replace("blob:", "").StartsWith(server.ToString(), StringComparison.Ordinal) ? [] : [request.Url]);
        return page;
    }

    public async Task SignInAsync(string email, string password)
    {
        await Page.GotoAsync("/sign-in");
        await Page.GetByLabel("E-mail address").FillAsync(email);
        await Page.GetByLabel("Password").FillAsync(password);
        await Page.Keyboard.PressAsync("Enter");
        await Page.GetByRole(AriaRole.Heading, new() { Name = "Caseload" }).WaitForAsync();
    }

    public Task PressAsync(string button) => Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public Task FollowAsync(string link) => Page.GetByRole(AriaRole.Link, new() { Name = link }).First.ClickAsync();

    public Task SeeAsync(string text) => Page.GetByText(text).First.WaitForAsync();

    /// <summary>Asserts that axe finds nothing serious, that the page fits a tablet, and that there has been no fault.</summary>
    public async Task CheckAsync(string name, IPage page = null)
    {
        page ??= Page;
        await page.WaitForLoadStateAsync();
        var violations = (await page.RunAxe()).Violations.Where(violation => violation.Impact is "serious" or "critical");
        Assert.Empty(violations.Select(violation => $"{name}: {violation.Id} at {violation.Nodes[0].Html}"));
        foreach (int width in new[] { 768, 1280 })
        {
            await page.SetViewportSizeAsync(width, 800);
            Assert.True(
                await page.EvaluateAsync<int>("document.documentElement.scrollWidth") <= width, $"{name} is wider than {width} pixels.");
            if (Environment.GetEnvironmentVariable("ARMLET_TEST_SCREENSHOTS") is { } folder)
            {
                await page.ScreenshotAsync(
                    new() { Path = Path.Combine(folder, $"{Regex.Replace(name, @"\W+", "-").Trim('-')}-{width}.png"), FullPage = true });
            }
        }

        Assert.Empty(Faults);
    }

    public async ValueTask DisposeAsync()
    {
        await Browser.DisposeAsync();
        _playwright.Dispose();
    }
}

internal sealed class ChromiumFactAttribute : FactAttribute
{
    public ChromiumFactAttribute(bool needsShared = false) => Skip = Chromium.SkipReason ?? (needsShared ? SharedData.SkipReason : null);
}
