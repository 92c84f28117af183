using Armlet.Clinic.Coaching;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Reminders;
using Armlet.Clinic.Scores;
using Armlet.Exercises.Personal;

namespace Armlet.Clinic.Tests.Storage;

/// <summary>The fixture is a data folder of the first version, with one simulated patient. It is never made again.</summary>
public sealed class FirstFormatTests
{
    [Fact]
    public async Task A_data_folder_of_the_first_version_still_opens()
    {
        await using var clinic = new TestClinic();
        string fixture = Path.Combine(SharedData.RepositoryRoot, "tests", "Fixtures", "format-1", "clinic");
        foreach (string file in Directory.GetFiles(fixture, "*", SearchOption.AllDirectories))
            clinic.Folder.Write(Path.Combine("data", Path.GetRelativePath(fixture, file)), await File.ReadAllBytesAsync(file));
        await clinic.RunAsync(null, ("RunsJobs", "false"));
        using var user = clinic.Visitor();
        Assert.Equal(HttpStatusCode.Redirect, (await user.SignInAsync("therapist@example.org", TestClinic.Password)).StatusCode);
        await using var db = clinic.Db();
        var patient = await db.Set<Patient>().SingleAsync();
        string api = ClinicApi.Of(patient.Id);

        Assert.Equal([new(2026, 6, 1), new DateOnly(2026, 6, 2)], (await user.DaysAsync(patient.Id)).Select(day => day.Date));
        Assert.Equal(12, Assert.Single(await user.ReadAsync<List<ClinicalScore>>($"{api}/scores")).Value);
        Assert.Equal(0.25, Assert.Single(await user.ReadAsync<List<GivenReminder>>($"{api}/reminders")).RecentRatio);
        Assert.Equal(3, (await user.ReadAsync<ReminderChoices>($"{api}/reminders/settings")).DailyCap);
        Assert.Equal("Lift", Assert.Single(await user.ReadAsync<List<ExerciseHistory>>($"{api}/exercises")).Latest.Name);
        Assert.Equal(["correct", "too-fast"], (await db.Set<ExerciseSet>().SingleAsync()).Labels);
        var reference = await db.Set<ReferenceRecording>().SingleAsync();
        Assert.Equal((1, 26.0), (PersonalReference.FromBytes(reference.Model).Examples.Count, Math.Round(References.Runs(reference)[0].EndS)));
        Assert.Contains("Sensor", await user.GetStringAsync($"{patient.Address}/devices"), StringComparison.OrdinalIgnoreCase);
        Assert.Contains("2 Jun 2026", await user.GetStringAsync($"{patient.Address}/reminders"));

        var log = clinic.Services.GetRequiredService<Live.SampleLog>();
        var feed = log.FilesOf(patient.Id, Assert.Single(log.HoursOf(patient.Id))).First().Feed;
        Assert.Equal(25, log.Newest(feed).Samples.Length);
    }
}
