using System.IO.Compression;
using Armlet.Clinic.Accounts;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.ModelFiles;
using Armlet.Clinic.Security;
using Armlet.Clinic.Visits;
using Armlet.Clinic.Visits.Trainings;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Clinic.Tests.Labelling;

public sealed class VisitTests(SharedClinic shared) : IClassFixture<SharedClinic>
{
    private TestClinic Clinic => shared.Clinic;

    private static LabelDocument Reaches(int seed = 1, double toS = 72) =>
        new() { Marks = new() { ["reaches"] = FilmedVisit.Of(seed).Truth(SimulatedLabels.Reach, toS: toS) }, Claps = FilmedVisit.Claps };

    [Fact]
    public async Task Files_that_cannot_be_read_are_refused_by_name_and_nothing_is_kept()
    {
        var user = await Clinic.UserAsync();
        var patient = await user.Api.AddPatientAsync();
        async Task<string> RefusalAsync(string left, string right, params (string, string)[] fields)
        {
            using var response = await user.Api.SendFilesAsync(VisitApi.Of(patient), [("left", left), ("right", right)], fields);
            Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
            return await response.Content.ReadAsStringAsync();
        }

        var files = FilmedVisit.Of();
        Assert.Contains("\"letter.cwa: ", await RefusalAsync(files.Left, Clinic.Folder.Write("letter.cwa", "Dear colleague")));
        Assert.Contains("the same recording is given for both arms", await RefusalAsync(files.Left, files.Left));
        Assert.Contains("it ends before minute 5", await RefusalAsync(files.Left, files.Right, ("from-minutes", "5")));
        Assert.Empty(await user.Api.ReadAsync<List<VisitView>>(VisitApi.Of(patient)));
        Assert.Empty(Directory.GetFiles(Path.Combine(Clinic.Data, "patients", $"{patient}"), "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task A_labelled_visit_keeps_its_recordings_audits_each_writer_once_and_downloads_as_a_study()
    {
        var user = await Clinic.UserAsync(Role.Administrator);
        var patient = await user.Api.AddPatientAsync();
        string visit = await user.Api.AddLabelledVisitAsync(patient, FilmedVisit.Of(), Reaches());
        (await user.Api.SaveLabelsAsync(visit, Reaches(), revision: 1)).EnsureSuccessStatusCode();
        Assert.Equal(HttpStatusCode.Conflict, (await user.Api.SaveLabelsAsync(visit, new(), revision: 1, "another")).StatusCode);
        using var replaced = await user.Api.SendFilesAsync($"{visit}/recordings", [("left", FilmedVisit.Of(2).Left)]);
        Assert.Equal(HttpStatusCode.BadRequest, replaced.StatusCode);
        var audit = await user.Api.ReadAsync<List<AuditEntry>>($"/api/v1/audit?about={patient}");
        Assert.Single(audit, entry => entry.Action == "Change labels");

        string folder = Clinic.Folder.Path($"{patient}");
        await ZipFile.ExtractToDirectoryAsync(new MemoryStream(await user.Api.GetByteArrayAsync($"{visit}/study.zip")), folder);
        var arms = Study.Read(Directory.GetFiles(folder, "study-reaches.csv", SearchOption.AllDirectories).Single()).Load().Observations;
        Assert.Equal([6, 7.2], arms.Select(arm => arm.Labels[0].StartS));
        Assert.Equal(Reaches().Marks["reaches"].Count, arms.Sum(arm => arm.Labels.Count));
        Assert.Empty(await user.Api.DaysAsync(patient));
    }

    [Fact]
    public async Task A_model_of_two_patients_names_no_file_and_serves_the_whole_clinic()
    {
        var (user, stranger) = (await Clinic.UserAsync(), await Clinic.UserAsync());
        var (first, second) = (await user.Api.AddPatientAsync(), await user.Api.AddPatientAsync("P-002"));
        string visit = await user.Api.AddLabelledVisitAsync(first, FilmedVisit.Of(), Reaches(toS: 16));
        await user.Api.AddLabelledVisitAsync(second, FilmedVisit.Of(2), Reaches(seed: 2, toS: 16));
        await stranger.Api.AddLabelledVisitAsync(await stranger.Api.AddPatientAsync(), FilmedVisit.Of(), Reaches(toS: 16));

        var asked = await user.Api.PostAsync<TrainingView>($"{visit}/trainings", new NewTraining("reaches", TrainingScope.Caseload));
        var trained = await user.Api.TrainedAsync(first, asked.Id);
        Assert.Equal((null, 2, 2), (trained.Problem, trained.Visits, trained.Patients));
        Assert.False(trained.Report.IsRecommended);
        Assert.Contains("too little was labelled", trained.Report.Advice);
        string training = $"{VisitApi.Of(first)}/trainings/{asked.Id}";
        Assert.DoesNotContain("Person-2", await user.Api.GetStringAsync(training));
        Assert.DoesNotContain("Person-", System.Text.Encoding.Latin1.GetString(await user.Api.GetByteArrayAsync($"{training}/model")));

        Assert.DoesNotContain(trained.Model, await stranger.Api.GetStringAsync("/api/v1/models"));
        (await user.Api.PostAsync($"{training}/use", null)).EnsureSuccessStatusCode();
        Assert.Contains(trained.Model, await stranger.Api.GetStringAsync("/api/v1/models"));
    }

    /// <summary>A training is left as a dead server leaves it, backed up from SQLite, and taken up by the clinic on PostgreSQL.</summary>
    [PostgresFact]
    public async Task A_personal_model_outlasts_a_stop_and_a_backup_and_goes_with_its_patient()
    {
        await using var postgres = await Postgres.CreateAsync();
        await using var earlier = await TestClinic.StartAsync(("RunsJobs", "false"));
        var (owner, stranger) = (await earlier.UserAsync(), await earlier.UserAsync());
        var (patient, other) = (await owner.Api.AddPatientAsync(), await stranger.Api.AddPatientAsync());
        string visit = await owner.Api.AddLabelledVisitAsync(patient, FilmedVisit.Of(), Reaches());
        var asked = await owner.Api.PostAsync<TrainingView>($"{visit}/trainings", new NewTraining("reaches"));
        await using (var db = earlier.Db())
        {
            await db.Set<Training>().ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.Status, TrainingStatus.Running).SetProperty(row => row.Starts, 1));
        }

        await using var clinic = new TestClinic();
        await Terminal.RunAsync(0, "backup", "--data", earlier.Data, "--out", earlier.Folder.Path("backup"));
        await Terminal.RunAsync(0, "restore", earlier.Folder.Path("backup"), "--data", clinic.Data, "--postgres", postgres.Connection);
        await clinic.RunAsync(null, ("Postgres", postgres.Connection));
        using Browserless user = clinic.Visitor(owner.Token), another = clinic.Visitor(stranger.Token);
        var trained = await user.TrainedAsync(patient, asked.Id);
        Assert.True(trained.Report?.IsRecommended, $"{trained.Problem} {string.Join(' ', trained.Report?.Sentences ?? [])}");
        Assert.Contains(trained.Report.Sentences, sentence => sentence.Contains("“reach”"));

        (await user.PostAsync($"{VisitApi.Of(patient)}/trainings/{asked.Id}/use", null)).EnsureSuccessStatusCode();
        var model = Assert.Single(await user.ReadAsync<List<StoredModel>>($"{ClinicApi.Of(patient)}/models"));
        Assert.Empty(await another.ReadAsync<List<StoredModel>>("/api/v1/models"));
        using var borrowed = await another.PutAsJsonAsync($"{ClinicApi.Of(other)}/models", new[] { model.Id });
        Assert.Equal(HttpStatusCode.BadRequest, borrowed.StatusCode);
        using (var export = new ZipArchive(new MemoryStream(await user.GetByteArrayAsync($"{ClinicApi.Of(patient)}/export.zip"))))
            Assert.Empty(new[] { model.Name, "study-reaches.csv", "Person-1-left.cwa" }.Except(export.Entries.Select(entry => entry.Name)));

        (await user.DeleteAsync(visit)).EnsureSuccessStatusCode();
        Assert.True((await user.TrainedAsync(patient, asked.Id)).IsInUse);
        Assert.Empty(Directory.GetFiles(clinic.Data, "*.cwa", SearchOption.AllDirectories));
        (await user.DeleteAsync(ClinicApi.Of(patient))).EnsureSuccessStatusCode();
        Assert.Empty(Directory.GetFiles(clinic.Data, "*.armlet", SearchOption.AllDirectories));
        await using var after = clinic.Db();
        Assert.False(await after.Set<StoredModel>().AnyAsync() || await after.Set<Training>().AnyAsync());
    }
}
