using System.IO.Compression;
using System.Text;
using Armlet.Clinic.Exports;
using Armlet.Clinic.Mail;
using Armlet.Clinic.Scores;
using Hl7.Fhir.Model;
using Hl7.Fhir.Serialization;
using Task = System.Threading.Tasks.Task;

namespace Armlet.Clinic.Tests.Exports;

public sealed class ExportTests : IAsyncLifetime
{
    private const string Name = "Erasable-0815";

    private readonly (string Left, string Right) _files = Recorded.Wrists();
    private TestClinic _clinic;
    private TestUser _user;
    private Guid _patient, _upload;

    public async Task InitializeAsync()
    {
        _clinic = await TestClinic.StartAsync(("Mail:IncludeDetails", "true"));
        _user = await _clinic.UserAsync();
        _patient = await _user.Api.AddPatientAsync(Name);
        _upload = (await _user.Api.AnalyseAsync(_patient, _files.Left, _files.Right)).Id;
        await _user.Api.PostAsync<ClinicalScore>($"{ClinicApi.Of(_patient)}/scores", new NewScore("fugl-meyer (arm)", new(2026, 6, 1), 41));
    }

    public async Task DisposeAsync() => await _clinic.DisposeAsync();

    [Fact]
    public async Task The_fhir_bundle_is_valid_and_holds_the_days_numbers()
    {
        var bundle = FhirJsonDeserializer.STRICT.Deserialize<Bundle>(await _user.Api.GetStringAsync($"{ClinicApi.Of(_patient)}/fhir"));
        var observations = bundle.Entry.Select(entry => entry.Resource).OfType<Observation>()
            .ToDictionary(observation => Assert.Single(observation.Code.Coding).Code);
        Assert.All(observations.Values, observation => Assert.Equal(
            (FhirBundle.CodeSystem, "http://unitsofmeasure.org", bundle.Entry[0].FullUrl),
            (observation.Code.Coding[0].System, ((Quantity)observation.Value).System, observation.Subject.Reference)));

        var use = observations["functional-use-left"];
        Assert.Equal(
            Assert.Single(await _user.Api.DaysAsync(_patient)).Measures.Left.FunctionalHours.Value, (double)((Quantity)use.Value).Value, 6);
        Assert.Equal(("h", "2026-06-01", "HTEST"), (((Quantity)use.Value).Code, use.Effective.ToString(), use.Meta.Security[0].Code));
        Assert.StartsWith("Part of a day", use.Note[0].Text);
        Assert.Equal(
            ("Fugl-Meyer (arm)", 41), (observations["clinical-score"].Code.Text, ((Quantity)observations["clinical-score"].Value).Value));
    }

    [Fact]
    public async Task Everything_is_exported_and_after_erasure_nothing_is_left()
    {
        await using (var archive = new ZipArchive(
            new MemoryStream(await _user.Api.GetByteArrayAsync($"{ClinicApi.Of(_patient)}/export.zip"))))
        {
            string[] expected =
                ["patient.json", "days.csv", "scores.json", "audit.json", "fhir.json", $"uploads/{_upload}/results/report.html"];
            Assert.Empty(expected.Except(archive.Entries.Select(entry => entry.FullName)));
            using var raw = new MemoryStream();
            await (await archive.GetEntry($"uploads/{_upload}/left/simulated-left.cwa").OpenAsync()).CopyToAsync(raw);
            Assert.Equal(await File.ReadAllBytesAsync(_files.Left), raw.ToArray());
        }

        var other = await _user.Api.AddPatientAsync("Stays");
        await _user.Api.AnalyseAsync(other, _files.Left, _files.Right);
        await _user.Pages.SubmitAsync("/account/mail", ("weekly", "on"));
        await _clinic.WithAsync<Outbox>(outbox => outbox.PlanAsync());
        await _clinic.WithAsync<Postman>(postman => postman.DeliverAsync());
        await Eventually.Async(() => FilesNamingThePatient().Exists(path => path.EndsWith(".eml", StringComparison.Ordinal)));

        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await _user.Pages.SubmitAsync($"/patients/{_patient}/settings/erase", ("confirm", "Stays"))).StatusCode);
        Assert.Equal(
            HttpStatusCode.Redirect, (await _user.Pages.SubmitAsync($"/patients/{_patient}/settings/erase", ("confirm", Name))).StatusCode);
        Assert.DoesNotContain(_patient.ToString(), _clinic.Contents());
        Assert.Equal([other.ToString()], Directory.GetDirectories(Path.Combine(_clinic.Data, "patients")).Select(Path.GetFileName));
        Assert.Single(await _user.Api.DaysAsync(other));
        Assert.Empty(FilesNamingThePatient());
    }

    private List<string> FilesNamingThePatient() =>
    [
        .. Directory.GetFiles(_clinic.Data, "*", SearchOption.AllDirectories).Where(path =>
            Path.GetFileName(path) != "lock" && !path.Contains("jobs.db") && Path.GetExtension(path) != ".partial").Where(path =>
        {
            using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), Encoding.Latin1);
            return reader.ReadToEnd().Contains(Name);
        }),
    ];
}
