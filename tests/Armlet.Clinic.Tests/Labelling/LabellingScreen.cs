using Microsoft.Playwright;

namespace Armlet.Clinic.Tests.Labelling;

/// <summary>What a user does on the labelling page. Time passes only by steps, so nothing depends on the machine's speed.</summary>
internal static class LabellingScreen
{
    /// <summary>Takes both suggested claps as they are offered.</summary>
    public static async Task ConfirmClapsAsync(this Chromium browser)
    {
        foreach (string which in new[] { "first", "last" })
        {
            await browser.SeeAsync($"Is this the {which} clap?");
            await browser.PressAsync("Confirm the clap");
        }

        await browser.SeeAsync("is lined up by both claps");
    }

    public static Task OpenVideoAsync(this Chromium browser) => browser.Page.SetInputFilesAsync("#video-file", FilmedVisit.Video);

    /// <param name="keys">With spaces between them.</param>
    public static async Task TypeAsync(this Chromium browser, string keys)
    {
        foreach (string key in keys.Split(' '))
            await browser.Page.Keyboard.PressAsync(key);
    }

    /// <summary>Holds a class's key while others are pressed.</summary>
    public static async Task HoldAsync(this Chromium browser, string key, string meanwhile)
    {
        await browser.Page.Keyboard.DownAsync(key);
        await browser.TypeAsync(meanwhile);
        await browser.Page.Keyboard.UpAsync(key);
    }

    /// <summary>The file calls functional use by another name, so that must be said.</summary>
    public static async Task ImportBorisAsync(this Chromium browser, string text)
    {
        var file = new FilePayload { Name = "boris.csv", MimeType = "text/csv", Buffer = System.Text.Encoding.UTF8.GetBytes(text) };
        await browser.Page.GetByLabel("Import from ELAN, BORIS or CSV").SetInputFilesAsync(file);
        await browser.Page.GetByRole(AriaRole.Combobox, new() { Name = "using" }).SelectOptionAsync("=functional");
    }

    public static Task SavedAsync(this Chromium browser) => browser.Page.GetByText("Saved", new() { Exact = true }).WaitForAsync();
}
