using Armlet.Analysis;
using Armlet.Clinic.Days;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Uploads;
using Armlet.Recordings;

namespace Armlet.Clinic.Tests.Uploads;

public sealed class UploadTests(SharedClinic shared) : IClassFixture<SharedClinic>, IAsyncLifetime
{
    private readonly (string Left, string Right) _files = Recorded.Wrists();
    private Browserless _api;
    private Guid _patient;

    private TestClinic Clinic => shared.Clinic;

    public async Task InitializeAsync()
    {
        _api = (await Clinic.UserAsync()).Api;
        _patient = await _api.AddPatientAsync();
    }

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public async Task The_results_are_those_of_the_command_line_byte_for_byte()
    {
        var upload = await _api.AnalyseAsync(_patient, _files.Left, _files.Right);
        string folder = Clinic.Folder.Path("by-hand");
        await Terminal.RunAsync(
            0,
            "analyze",
            "--left",
            _files.Left,
            "--right",
            _files.Right,
            "--affected",
            "left",
            "--zone",
            "Europe/London",
            "--valid-hours",
            "10",
            "--out",
            folder);

        Assert.Equal(Directory.GetFiles(folder).Select(Path.GetFileName).Order(), upload.Results);
        foreach (string name in upload.Results)
        {
            Assert.Equal(
                await File.ReadAllBytesAsync(Path.Combine(folder, name)),
                await _api.GetByteArrayAsync($"{ClinicApi.Of(_patient)}/uploads/{upload.Id}/results/{name}"));
        }

        await using var summary = File.OpenRead(Path.Combine(folder, "summary.json"));
        Assert.Equivalent(SummaryJson.Read(summary).Days, (await _api.DaysAsync(_patient)).Select(day => day.Measures), strict: true);
    }

    [Fact]
    public async Task An_uploads_page_gives_the_headline_with_its_intervals_and_the_detectors_error()
    {
        var user = await Clinic.UserAsync();
        var settings = new PatientSettings { Name = "P-002", Affected = Side.Left, Zone = "UTC" };
        var patient = (await user.Api.PostAsync<PatientView>("/api/v1/patients", settings)).Id;
        await Clinic.GiveFirstDetectorAsync(patient);
        var (left, right) = Recorded.Wrists(fromHour: 7, hours: 39, rateHz: 12.5);
        string address = $"/patients/{patient}/uploads/{(await user.Api.AnalyseAsync(patient, left, right)).Id}";

        var summary = SummaryJson.Read(await user.Api.GetStreamAsync($"/api/v1{address}/results/summary.json"));
        var headline = new Reports.ArmUse.Headline(summary);
        string page = WebUtility.HtmlDecode(await user.Pages.GetStringAsync(address));
        Assert.NotNull(summary.Headline.Left.Interval);
        Assert.Contains(headline.Sentence(), page);
        Assert.Contains(summary.DetectorError.Text, page);
    }

    [Fact]
    public async Task The_same_files_are_stored_once_even_at_the_same_moment_or_under_another_name()
    {
        var responses = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => _api.SendUploadAsync(_patient, _files.Left, _files.Right)));
        Assert.Equal([200, 200, 201], responses.Select(response => (int)response.StatusCode).Order());
        string renamed = Clinic.Folder.Write("renamed.cwa", await File.ReadAllBytesAsync(_files.Left));
        Assert.Equal(HttpStatusCode.OK, (await _api.SendUploadAsync(_patient, renamed, _files.Right)).StatusCode);
        Assert.Single(await _api.UploadsAsync(_patient));
        Assert.Equal(2, StoredRecordings().Length);
    }

    [Fact]
    public async Task Swapped_wrists_are_refused_until_the_first_upload_is_removed()
    {
        var wrong = await _api.AnalyseAsync(_patient, _files.Right, _files.Left);
        Assert.Contains(
            "for the other wrist", await (await _api.SendUploadAsync(_patient, _files.Left, _files.Right)).Content.ReadAsStringAsync());
        await _api.DeleteAsync($"{ClinicApi.Of(_patient)}/uploads/{wrong.Id}");
        Assert.Empty(await _api.DaysAsync(_patient));
        Assert.Empty(StoredRecordings());
        Assert.Equal(UploadStatus.Done, (await _api.AnalyseAsync(_patient, _files.Left, _files.Right)).Status);
    }

    [Fact]
    public async Task A_failure_is_told_in_plain_words_and_a_retry_with_a_setting_mends_it()
    {
        string undated = Clinic.Folder.Path("undated.csv");
        await Terminal.RunAsync(0, "convert", _files.Right, "--out", undated);
        var upload = await _api.AnalyseAsync(_patient, _files.Left, undated);
        Assert.Equal(UploadStatus.Failed, upload.Status);
        Assert.StartsWith("undated.csv: it has no date", upload.Problem);
        Assert.Contains("the setting “Start”", upload.Problem);
        Assert.Equal([Caseload.Concern.FailedAnalysis], (await _api.ReadAsync<PatientView>(ClinicApi.Of(_patient))).Status.Concerns);

        await _api.PostAsJsonAsync($"{ClinicApi.Of(_patient)}/uploads/{upload.Id}/analysis", new { start = "2026-06-01T09:00" });
        Assert.Equal(UploadStatus.Done, (await _api.AnalysedAsync(_patient, upload.Id)).Status);
        Assert.Equal(new DateOnly(2026, 6, 1), Assert.Single(await _api.DaysAsync(_patient)).Date);
    }

    [Fact]
    public async Task A_file_named_like_a_flag_keeps_its_name_and_no_path_is_shown()
    {
        string copy = Clinic.Folder.Path("left --rate.cwa");
        File.Copy(_files.Left, copy);
        var upload = await _api.AnalyseAsync(_patient, copy, _files.Left);
        Assert.StartsWith(
            $"{Path.GetFileName(_files.Left)}: this is the same recording as the left wrist's, left --rate.cwa. Give each", upload.Problem);
    }

    [Fact]
    public async Task Correcting_the_affected_side_analyses_the_kept_files_again()
    {
        var upload = await _api.AnalyseAsync(_patient, _files.Left, _files.Right);
        double ratio = Assert.Single(await _api.DaysAsync(_patient)).Measures.FunctionalUseRatio.Value;
        await _api.PutAsJsonAsync(
            ClinicApi.Of(_patient), new PatientSettings { Name = "P", Zone = "Europe/London", Affected = Side.Right }, Browserless.Json);
        await _api.AnalysedAsync(_patient, upload.Id);
        Assert.Equal(1 / ratio, Assert.Single(await _api.DaysAsync(_patient)).Measures.FunctionalUseRatio.Value, 0.02);
    }

    [Fact]
    public async Task Bands_swapped_at_noon_give_one_day_with_both_parts()
    {
        var (morning, afternoon) = (Recorded.Wrists(fromHour: 11), Recorded.Wrists(fromHour: 12, seed: 2));
        var parts = new[]
        {
            await DayOfAsync(await _api.AnalyseAsync(_patient, morning.Left, morning.Right)),
            await DayOfAsync(await _api.AnalyseAsync(_patient, afternoon.Left, afternoon.Right)),
        };
        var day = Assert.Single(await _api.DaysAsync(_patient));
        Assert.Equal(parts.Sum(part => part.ValidHours), day.Measures.ValidHours, 9);
        Assert.Equal(parts.Sum(part => part.Left.FunctionalHours.Value), day.Measures.Left.FunctionalHours.Value, 9);
        Assert.Equal(2, day.Notes.Count(note => note.StartsWith("Counted", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task An_overlap_counts_once_and_comes_back_when_the_other_upload_goes()
    {
        var longer = Recorded.Wrists(hours: 1);
        var first = await _api.AnalyseAsync(_patient, _files.Left, _files.Right);
        var second = await _api.AnalyseAsync(_patient, longer.Left, longer.Right);
        var day = Assert.Single(await _api.DaysAsync(_patient));
        Assert.Equal((await DayOfAsync(second)).ValidHours, day.Measures.ValidHours, 0.005);
        Assert.Contains(day.Notes, note => note.Contains("already counted"));

        await _api.DeleteAsync($"{ClinicApi.Of(_patient)}/uploads/{second.Id}");
        Assert.Equivalent(await DayOfAsync(first), Assert.Single(await _api.DaysAsync(_patient)).Measures, strict: true);
    }

    [Fact]
    public async Task A_lone_wrist_that_cannot_be_joined_is_named_as_left_out()
    {
        await _api.AnalyseAsync(_patient, Recorded.Wrists(fromHour: 12, seed: 2).Left, null);
        var both = await _api.AnalyseAsync(_patient, _files.Left, _files.Right);
        DayView day = Assert.Single(await _api.DaysAsync(_patient));
        Assert.Equal((await DayOfAsync(both)).ValidHours, day.Measures.ValidHours);
        Assert.StartsWith("Left out: 30\u00a0min from the upload of simulated-left.cwa", Assert.Single(day.Notes));
    }

    [Fact]
    public async Task Of_two_wrists_uploaded_apart_the_day_keeps_the_affected_one()
    {
        await _api.AnalyseAsync(_patient, Recorded.Wrists(hours: 0.25).Left, null);
        await _api.AnalyseAsync(_patient, null, _files.Right);
        var day = Assert.Single(await _api.DaysAsync(_patient));
        Assert.NotNull(day.Measures.Left?.FunctionalHours);
        Assert.Contains("from the upload of simulated-right.cwa", Assert.Single(day.Notes));
    }

    [SharedFact]
    public async Task A_raw_recording_takes_the_place_of_its_own_counts()
    {
        var patient = await _api.AddPatientAsync(zone: "America/Chicago");
        await _api.AnalyseAsync(patient, SharedData.Path("devices/agd/bhelsel_example5sec.agd"), null);
        await _api.AnalyseAsync(patient, SharedData.Path("devices/gt3x/bhelsel_example.gt3x"), null);
        Assert.NotNull(Assert.Single(await _api.DaysAsync(patient)).Measures.Left.FunctionalHours);
    }

    [SharedFact]
    public async Task A_file_of_counts_gives_days_whose_functional_use_is_missing_not_zero()
    {
        await _api.AnalyseAsync(_patient, SharedData.Path("devices/agd/agread_example1sec.agd"), null);
        var arm = Assert.Single(await _api.DaysAsync(_patient)).Measures.Left;
        Assert.Null(arm.FunctionalHours);
        Assert.True(arm.ActiveHours > 0);
    }

    [Fact]
    public async Task Unusable_uploads_are_refused_and_leave_nothing()
    {
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await _api.SendUploadAsync(_patient, _files.Left, Clinic.Folder.Write("empty.cwa", ""))).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await _api.SendUploadAsync(_patient, _files.Left, null, ("start", "noon"))).StatusCode);
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await _api.SendFilesAsync($"{ClinicApi.Of(_patient)}/uploads", [("../middle", _files.Left)])).StatusCode);
        Assert.Empty(await _api.UploadsAsync(_patient));
        Assert.Empty(StoredRecordings());
    }

    [Fact]
    public async Task An_upload_over_the_limit_is_told_the_limit()
    {
        await using var small = await TestClinic.StartAsync(("MaxUploadGb", "0.0001"));
        var api = (await small.UserAsync()).Api;
        var response = await api.SendUploadAsync(await api.AddPatientAsync(), _files.Left, _files.Right);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("limit of 105", await response.Content.ReadAsStringAsync());
    }

    private string[] StoredRecordings() =>
        Directory.GetFiles(Path.Combine(Clinic.Data, "patients", _patient.ToString(), "uploads"), "*", SearchOption.AllDirectories);

    private async Task<ArmUse.DayMeasures> DayOfAsync(UploadView upload) =>
        Assert.Single((await _api.ReadAsync<AnalysisSummary>($"{ClinicApi.Of(_patient)}/uploads/{upload.Id}/results/summary.json")).Days);
}
