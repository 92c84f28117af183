using System.Globalization;
using Armlet.Clinic.Coaching;
using Armlet.Clinic.Home;
using Armlet.Exercises.Personal;
using Armlet.Live;
using Armlet.Recordings;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Clinic.Tests.AtHome;

/// <summary>On simulated movement, which tests the mechanics and not accuracy.</summary>
public sealed class JudgingTests
{
    private static readonly LiveSample[] s_lifts = [.. SimulatedExercise.Reference(Side.Left).Samples];

    [Fact]
    public async Task A_therapists_limits_judge_the_next_set_and_outlast_new_marks()
    {
        await using var clinic = await TestClinic.StartAsync();
        var (home, exercise, reference) = await RecordAsync(await clinic.UserAsync(), s_lifts);
        string limits = $"{reference}/limits";
        Assert.Equal(HttpStatusCode.BadRequest, (await home.Therapist.PutAsJsonAsync(limits, new NewLimits(30, 0.3))).StatusCode);
        await MarkAsync(home, reference);
        var learnt = await home.Therapist.ReadAsync<PersonalLimits>(limits);
        Assert.Equal((38 + 76) / 2.0, learnt.LeastRangeDeg, 3.0);
        foreach (var unsound in new NewLimits[] { new(1, 0.3), new(500, 0.3), new(30, 0), new(30, null) })
            Assert.Equal(HttpStatusCode.BadRequest, (await home.Therapist.PutAsJsonAsync(limits, unsound)).StatusCode);

        (await home.Therapist.PutAsJsonAsync(limits, new NewLimits(30, 0.3))).EnsureSuccessStatusCode();
        await MarkAsync(home, reference);
        Assert.Equal(Enumerable.Repeat("correct", 5), (await DoSetAsync(home, exercise, s_lifts)).Labels);
        Assert.Equal(learnt, await Browserless.BodyAsync<PersonalLimits>(await home.Therapist.DeleteAsync(limits)));
    }

    [Fact]
    public async Task A_model_of_other_people_coaches_as_the_command_judges()
    {
        await using var clinic = await TestClinic.StartAsync();
        string study = SimulatedStudyFolder.Write(
            clinic.Folder.Path("study"), new() { People = 3, Labels = SimulatedLabels.Exercises, Sites = ["left-wrist"], RateHz = 25 });
        string model = clinic.Folder.Path("others.armlet"), own = Study.Read(study).Rows.First().FilePath;
        await Terminal.RunAsync(
            0, "train", study, "--method", "exercise-dtw", "--where", "participant=sim02,sim03", "--set", "band=10", "--out", model);
        await Terminal.RunAsync(0, "exercise", own, "--model", model, "--out", clinic.Folder.Path("judged"));
        var rows = File.ReadLines(clinic.Folder.Path("judged/repetitions.csv")).Select(line => line.Split(',')).ToList();
        string[] expected = [.. rows.Skip(1).Take(5).Select(row => row[Array.IndexOf(rows[0], "label")])];

        var user = await clinic.UserAsync();
        LiveSample[] samples = [.. Samples.OfFile(own, 0)];
        var (home, exercise, reference) = await RecordAsync(user, samples);
        var unknown = await home.Therapist.SendFilesAsync($"{reference}/model", [("file", model)], ("exercise", "squat"));
        Assert.Contains("only for arm-raise", await unknown.Content.ReadAsStringAsync());
        (await home.Therapist.SendFilesAsync($"{reference}/model", [("file", model)])).EnsureSuccessStatusCode();
        Assert.Equal(expected, (await DoSetAsync(home, exercise, samples)).Labels);
        Assert.Contains("a model of other people", await user.Pages.GetStringAsync($"{reference["/api/v1".Length..]}/limits"));

        var (_, _, withoutGyroscope) = await RecordAsync(user, s_lifts);
        var refused = await home.Therapist.SendFilesAsync($"{withoutGyroscope}/model", [("file", model)]);
        Assert.Contains("it has no gyroscope", await refused.Content.ReadAsStringAsync());
    }

    [ChromiumFact]
    public async Task Dragging_a_line_on_the_chart_moves_the_limit()
    {
        await using var clinic = await TestClinic.StartAsync();
        var user = await clinic.UserAsync();
        var (home, exercise, reference) = await RecordAsync(user, s_lifts);
        await MarkAsync(home, reference);
        await DoSetAsync(home, exercise, s_lifts);
        await using var browser = await Chromium.OpenAsync(clinic.Url);
        var page = browser.Page;
        await browser.SignInAsync(user.Account.Email, TestClinic.Password);
        await page.GotoAsync($"/patients/{home.Patient}/exercises/{exercise}");
        await browser.FollowAsync("Limits");
        await browser.SeeAsync("Of the last 5 repetitions at home, within both limits: 3; too small: 1; too fast: 1.");
        await browser.CheckAsync("exercise limits");

        await page.Locator("#limits").ScrollIntoViewIfNeededAsync();
        var line = await page.Locator("[data-limit=range] .handle").BoundingBoxAsync();
        var smallest = await page.Locator(".at-home").Nth(3).BoundingBoxAsync();
        await page.Mouse.MoveAsync(line.X + (0.9f * line.Width), line.Y + (line.Height / 2));
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(line.X + (0.9f * line.Width), smallest.Y + 30);
        await page.Mouse.UpAsync();
        await browser.SeeAsync("too small: 0");
        double draggedDeg = double.Parse(await page.GetByLabel(Judging.RangeLabel).InputValueAsync(), CultureInfo.InvariantCulture);
        await page.GetByLabel(Judging.TimeLabel).FillAsync("0.4");
        await browser.SeeAsync("within both limits: 5");
        await browser.PressAsync("Save the limits");
        await browser.SeeAsync("A therapist set these limits");
        Assert.InRange(draggedDeg, 25, 37);
        Assert.Equal(new(draggedDeg, 0.4, AreSet: true), await home.Therapist.ReadAsync<PersonalLimits>($"{reference}/limits"));
    }

    private static async Task<(Household Home, Guid Exercise, string Reference)> RecordAsync(TestUser user, LiveSample[] samples)
    {
        var home = await Household.CreateAsync(user.Api);
        var lift = new NewPrescription("Lift", null, 2, 5);
        var id = (await home.Therapist.PostAsync<Prescription>($"{home.Api}/exercises", lift)).ExerciseId;
        await home.Therapist.PostAsync($"{home.Api}/exercises/{id}/recording", null);
        await DoSetAsync(home, id, samples);
        var reference = Assert.Single(await home.Therapist.ReadAsync<List<ReferenceView>>($"{home.Api}/references"));
        return (home, id, $"{home.Api}/references/{reference.Id}");
    }

    private static async Task MarkAsync(Household home, string reference) =>
        (await home.Therapist.PutAsJsonAsync($"{reference}/marks", SimulatedExercise.Marks)).EnsureSuccessStatusCode();

    private static async Task<SetProgress> DoSetAsync(Household home, Guid exercise, LiveSample[] samples)
    {
        var set = await home.Page.PostAsync<SetProgress>("/api/v1/home/sets", new NewSet(exercise, ByPhone: true));
        var batches = samples.Select(sample => sample with { TimeUs = sample.TimeUs - samples[0].TimeUs + (1000 * set.StartedMs) })
            .Chunk(25).Select(second => new SampleBatch(Side.Left, second));
        return await Browserless.BodyAsync<SetProgress>(
            await home.Page.PostAsync($"/api/v1/home/sets/{set.Id}?stop=true", Samples.Json(batches)));
    }
}
