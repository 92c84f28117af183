using Armlet.Clinic.Accounts;
using Armlet.Clinic.ModelFiles;
using Armlet.Clinic.Scores;
using Armlet.Recordings;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Clinic.Tests.Uploads;

public sealed class ModelTests(SharedClinic shared) : IClassFixture<SharedClinic>
{
    private TestClinic Clinic => shared.Clinic;

    [Fact]
    public async Task Assigned_models_analyse_the_kept_files_and_their_findings_appear()
    {
        string study = Clinic.Folder.Path("study"), reaches = Clinic.Folder.Path("reaches.armlet"), fitted = Clinic.Folder.Path("fitted");
        await Terminal.RunAsync(0, "simulate", "--out", study, "--people", "1", "--cohort", "18", "--minutes", "3", "--rate", "25");
        await Terminal.RunAsync(0, "train", BandStudy(), "--method", "context-trees", "--quick", "--out", reaches);
        await Terminal.RunAsync(0, "biomarkers", $"{study}/cohort.csv", "--out", fitted);

        var (administrator, therapist) = (await Clinic.UserAsync(Role.Administrator), await Clinic.UserAsync());
        var patient = await therapist.Api.AddPatientAsync();
        var (left, right) = Recorded.Wrists();
        var upload = await therapist.Api.AnalyseAsync(patient, left, right);
        Guid[] ids = [(await AddAsync(administrator, reaches)).Id, (await AddAsync(administrator, $"{fitted}/score.armlet")).Id];
        (await therapist.Api.PutAsJsonAsync($"{ClinicApi.Of(patient)}/models", ids)).EnsureSuccessStatusCode();
        Assert.Null((await therapist.Api.AnalysedAsync(patient, upload.Id)).Problem);

        var day = Assert.Single(await therapist.Api.DaysAsync(patient));
        var found = day.Measures.Activities.Single(activity => activity is { Label: "reach", Site: "right-wrist" });
        Assert.True(found.Count > 0);
        Assert.Equal(Assert.Single(Models.ModelFile.Load(reaches).Card.CountCorrections).Factor(), found.CountFactor.Value, 3);
        Assert.Contains($"{found.Count} (corrected: ", await therapist.Pages.GetStringAsync($"/patients/{patient}/days/{day.Date:O}"));
        var estimates = await therapist.Api.ReadAsync<List<DatedEstimate>>($"{ClinicApi.Of(patient)}/estimates");
        Assert.InRange(Assert.Single(estimates).Estimate.Value.Value, 0, 100);
        string overview = await therapist.Pages.GetStringAsync($"/patients/{patient}");
        Assert.Contains("found by reaches.armlet, before this patient", overview);
        Assert.Contains("Estimated fma", overview);
        Assert.Contains(
            "assigned to 1 patient", await (await administrator.Api.DeleteAsync($"/api/v1/models/{ids[0]}")).Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_file_that_is_no_model_is_refused_by_its_own_name()
    {
        var administrator = await Clinic.UserAsync(Role.Administrator);
        var error = await Assert.ThrowsAsync<HttpRequestException>(() =>
            AddAsync(administrator, Clinic.Folder.Write("notes.armlet", "not a model")));
        Assert.Contains("\"detail\":\"notes.armlet: ", error.Message);
        Assert.Empty(Directory.GetFiles(Clinic.Data, "notes.armlet", SearchOption.AllDirectories));
    }

    /// <summary>The simulated studies' sensors have gyroscopes, which a model would then ask of the uploaded bands.</summary>
    private string BandStudy()
    {
        var truth = new SimulatedPatient(new()).Use(Side.Right, 0, 1790).Select(use =>
            FormattableString.Invariant($"{use.StartS},{use.EndS},{(use.Label == ClassSet.Functional ? "reach" : "other")}\n"));
        Clinic.Folder.Write("labels.csv", "start_s,end_s,label\n" + string.Concat(truth));
        return Clinic.Folder.Write(
            "bands.csv", $"participant,session,site,file,labels\n1,1,right-wrist,{Recorded.Wrists().Right},labels.csv\n");
    }

    private static async Task<StoredModel> AddAsync(TestUser user, string path) =>
        await Browserless.BodyAsync<StoredModel>(await user.Api.SendFilesAsync("/api/v1/models", [("file", path)]));
}
