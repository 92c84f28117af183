using Armlet.Clinic.Uploads;

namespace Armlet.Clinic.Tests.Uploads;

public sealed class UploadTests(SharedClinic shared) : IClassFixture<SharedClinic>
{
    [Fact]
    public async Task An_upload_becomes_a_day()
    {
        var user = await shared.Clinic.UserAsync();
        var patient = await user.Api.AddPatientAsync();
        var (left, right) = Recorded.Wrists();
        var upload = await user.Api.AnalyseAsync(patient, left, right);
        Assert.True(upload.Status == UploadStatus.Done, upload.Problem);
        Assert.Single(await user.Api.DaysAsync(patient));
        foreach (string page in new[] { "/", $"/patients/{patient}/uploads", $"/patients/{patient}/uploads/{upload.Id}", $"/patients/{patient}/settings", "/account", "/healthz", "/openapi/v1.json" })
            await user.Pages.GetStringAsync(page);
    }
}
