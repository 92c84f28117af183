using Armlet.Clinic.Home;
using Armlet.Recordings;

namespace Armlet.Clinic.Tests.AtHome;

public sealed class PairingBrowserTests
{
    [ChromiumFact]
    public async Task An_old_code_on_a_lent_tablet_does_not_open_the_earlier_patients_page()
    {
        await using var clinic = await TestClinic.StartAsync();
        var api = (await clinic.UserAsync()).Api;
        async Task<string> LinkAsync(Guid patient) =>
            $"{HomePage.Path}#{(await api.PostAsync<PairingOffer>($"{ClinicApi.Of(patient)}/pairing", new NewPairing("Lent"))).Code}";
        var (earlier, next) = (await api.AddPatientAsync(), await api.AddPatientAsync("P-002", Side.Right));
        var (used, replaced, fresh) = (await LinkAsync(earlier), await LinkAsync(next), await LinkAsync(next));
        await using var browser = await Chromium.OpenAsync(clinic.Url);

        foreach (var (link, shown) in new[]
        {
            (used, "Your left arm today"),
            (replaced, "Wrong or old code"),
            (used, "Your left arm today"),
            (fresh, "Your right arm today"),
        })
        {
            await browser.Page.GotoAsync(link);
            await browser.SeeAsync(shown);
            Assert.Equal(link != replaced, await browser.Page.Locator("#today").IsVisibleAsync());
        }

        Assert.Empty(browser.Faults);
    }
}
