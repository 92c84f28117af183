using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Reminders;
using Armlet.Clinic.Visits;
using Armlet.Clinic.Visits.Trainings;
using Armlet.Learning;
using Armlet.Studies;
using Microsoft.Playwright;

namespace Armlet.Clinic.Tests.Labelling;

public sealed class LabellingBrowserTests(SharedClinic shared) : IClassFixture<SharedClinic>
{
    private const string Second = "Shift+ArrowRight";

    private static FilmedVisit Files => FilmedVisit.Of();

    private TestClinic Clinic => shared.Clinic;

    [FilmedFact]
    public async Task A_therapist_goes_from_two_device_files_to_an_adapted_detector_in_use()
    {
        var user = await Clinic.UserAsync();
        var patient = await user.Api.AddPatientAsync();
        await user.Api.AnalyseAsync(patient, FilmedVisit.Of(2).Left, FilmedVisit.Of(2).Right);
        await using var browser = await OpenVisitsAsync(user);
        long mostSentBytes = 0;
        await UploadAsync(browser);
        browser.Page.Request += (_, request) => mostSentBytes = Math.Max(mostSentBytes, request.PostDataBuffer?.Length ?? 0);
        await browser.OpenVideoAsync();
        await browser.SeeAsync("Is this the first clap?");
        await browser.CheckAsync("labelling clap");
        await browser.ConfirmClapsAsync();
        await browser.SeeAsync("it drifts 0.08 s from the sensors");

        await browser.HoldAsync("f", $"{Second} {Second} ArrowRight");
        await browser.HoldAsync("k", Second);
        await browser.HoldAsync("j", Second);
        await browser.TypeAsync("Control+z");
        await browser.SavedAsync();
        string visit = $"{VisitApi.Of(patient)}/{(await user.Api.ReadAsync<List<VisitView>>(VisitApi.Of(patient))).Single().Id}";
        Assert.Equal(
            [(Lane.Left, 6, 8.04, "functional"), (Lane.Right, 8.04, 9.04, "non-functional")],
            (await user.Api.LabelsAsync(visit)).Marks["use"].Select(Rounded));

        await DragLeftLaneAsync(browser, fromS: 8.04, toS: 12);
        await browser.SavedAsync();
        Assert.InRange((await user.Api.LabelsAsync(visit)).MarksOf("use", Lane.Left).Single().EndS, 11.9, 12.1);

        await browser.ImportBorisAsync(Files.Boris(FilmedVisit.FirstClapS, 90));
        await browser.CheckAsync("labelling import");
        await browser.PressAsync("Import");
        await browser.PressAsync("Show the least sure stretch");
        await browser.SeeAsync("stretches are left");
        await browser.TypeAsync("y");
        await browser.Page.Keyboard.DownAsync("j");
        await browser.HoldAsync("f", string.Join(' ', Enumerable.Repeat(Second, 7)));
        await browser.Page.Keyboard.UpAsync("j");
        await browser.FollowAsync("Done: learn from these labels");
        await browser.PressAsync("Learn and check");
        var labels = await user.Api.LabelsAsync(visit);
        AssertOnlyUnseenTimeIsOwn(labels);
        AssertSame(Files.Truth(Simulation.SimulatedLabels.Use, toS: 80), labels.Marks["use"]);
        Assert.InRange(mostSentBytes, 1, new FileInfo(FilmedVisit.Video).Length / 4);

        await browser.SeeAsync("The Youden index");
        await browser.CheckAsync("visit adapted");
        await browser.Page.GetByRole(AriaRole.Button, new() { Name = "Use this detector" }).ClickAsync();
        string name = (await user.Api.ReadAsync<List<TrainingView>>($"{VisitApi.Of(patient)}/trainings")).Single().Model;
        await browser.SeeAsync($"were analysed again with {name}");
        Assert.Equal(name, Assert.Single(await user.Api.DaysAsync(patient)).Detector);
        await using var db = Clinic.Db();
        Assert.EndsWith(name, (await Clinic.Services.GetRequiredService<LiveDetectors>().OfAsync(db, patient)).Name);

        (await user.Api.DeleteAsync(ClinicApi.Of(patient))).EnsureSuccessStatusCode();
        Assert.Empty(Directory.GetFiles(Clinic.Data, name, SearchOption.AllDirectories));
    }

    [FilmedFact]
    public async Task On_its_own_the_page_outlasts_a_killed_server_and_a_closed_tab_and_its_study_is_adapted()
    {
        using var folder = new TempFolder();
        string study = folder.Path("visit/study.csv");
        using var first = await ServerProcess.StartCommandAsync(
            ["label", "--left", Files.Left, "--right", Files.Right, "--affected", "left", "--out", folder.Path("visit"), "--port", "0"]);
        var root = new Uri(first.Url, "/");
        await using var browser = await Chromium.OpenAsync(root);
        await browser.Page.GotoAsync(first.Url.ToString());
        await browser.OpenVideoAsync();
        await browser.ConfirmClapsAsync();
        await browser.ImportBorisAsync(Files.Boris(20, 40));
        await browser.PressAsync("Import");
        await browser.SeeAsync("labels were imported");
        await browser.SavedAsync();

        first.Kill();
        await browser.Page.GetByLabel("A key or button").SelectOptionAsync("toggle");
        await browser.Page.FocusAsync("#timeline");
        await browser.TypeAsync($"j {Second} k {Second} {Second} k");
        await browser.SeeAsync("Your labels are kept in this browser");
        await browser.CheckAsync("labelling alone unsaved");
        await browser.ReplaceTabAsync(root);

        using var second = await ServerProcess.StartCommandAsync(["label", study, "--port", $"{root.Port}"]);
        Assert.Equal(first.Url, second.Url);
        await browser.Page.GotoAsync(second.Url.ToString());
        await browser.SeeAsync("Open the video again: visit.webm");
        await browser.SavedAsync();
        await browser.FollowAsync("Sessions");
        await browser.SeeAsync("armlet adapt");
        await browser.FollowAsync("Print the protocol");
        await browser.SeeAsync("Begin and end with a clap");
        second.Kill();

        var right = Study.Read(study).Load().Observations[1].Labels;
        Assert.Equal(
            [(7.2, 8.2, "functional"), (8.2, 10.2, "non-functional")],
            right.Take(2).Select(label => (Math.Round(label.StartS, 2), Math.Round(label.EndS, 2), label.Label)));
        await Terminal.RunAsync(0, "adapt", study, "--out", folder.Path("personal.armlet"));
        var card = MethodRegistry.Models.Resolve(folder.Path("personal.armlet")).Card;
        Assert.InRange(card.LabelledSeconds.Values.Sum(), 42.5, 43.5);
    }

    [ChromiumFact]
    public async Task Marks_made_live_are_put_on_recordings_that_come_later()
    {
        var user = await Clinic.UserAsync();
        var patient = await user.Api.AddPatientAsync();
        await using var browser = await OpenVisitsAsync(user);
        await browser.CheckAsync("visits");
        await browser.Page.GetByRole(AriaRole.Button, new() { Name = "Mark live, without a video" }).ClickAsync();
        await browser.SeeAsync("Claps: 0");
        var start = new DateTime(2026, 6, 1, 9, 0, 0, DateTimeKind.Utc);
        async Task TapAsync(double timeS, string button, string arm = "Left arm")
        {
            await browser.Page.Clock.SetFixedTimeAsync(start.AddSeconds(timeS));
            var scope = button == "Clap" ? browser.Page.Locator("main") : browser.Page.GetByRole(AriaRole.Group, new() { Name = arm });
            await scope.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();
        }

        await TapAsync(1, "functional");
        await browser.SeeAsync("Begin with the clap");
        await TapAsync(FilmedVisit.FirstClapS, "Clap");
        await TapAsync(10, "functional");
        await TapAsync(20, "non-functional", "Right arm");
        await TapAsync(30, "non-functional");
        await browser.CheckAsync("labelling live");
        await TapAsync(FilmedVisit.LastClapS, "Clap");
        await browser.FollowAsync("Done: back to the visit");
        await browser.SeeAsync("Marked live, not yet lined up");

        await UploadAsync(browser);
        await browser.ConfirmClapsAsync();
        await browser.SavedAsync();
        var visit = (await user.Api.ReadAsync<List<VisitView>>(VisitApi.Of(patient))).Single();
        Assert.Equal(
            [(Lane.Left, 10, 30, "functional"), (Lane.Right, 20, 114, "non-functional"), (Lane.Left, 30, 114, "non-functional")],
            (await user.Api.LabelsAsync($"{VisitApi.Of(patient)}/{visit.Id}")).Marks["use"].Select(Rounded));
    }

    private static (Lane, double, double, string) Rounded(Mark mark) =>
        (mark.Lane, Math.Round(mark.StartS, 2), Math.Round(mark.EndS, 2), mark.Label);

    private static async Task UploadAsync(Chromium browser)
    {
        await browser.Page.GetByLabel("Left wrist").SetInputFilesAsync(Files.Left);
        await browser.Page.GetByLabel("Right wrist").SetInputFilesAsync(Files.Right);
        await browser.PressAsync("Upload and label");
        await browser.SeeAsync("Line up by the clap");
    }

    /// <summary>After the claps, the view is the half minute from 2 s before the first.</summary>
    private static async Task DragLeftLaneAsync(Chromium browser, double fromS, double toS)
    {
        await browser.Page.Locator("#overlay").ScrollIntoViewIfNeededAsync();
        var box = await browser.Page.Locator("#overlay").BoundingBoxAsync();
        float X(double timeS) => box.X + (float)((timeS - FilmedVisit.FirstClapS + 2) / 30 * box.Width);
        float y = box.Y + (box.Height / 2) - 15;
        await browser.Page.Mouse.MoveAsync(X(fromS), y);
        await browser.Page.Mouse.DownAsync();
        await browser.Page.Mouse.MoveAsync(X(toS), y, new() { Steps = 3 });
        await browser.Page.Mouse.UpAsync();
    }

    /// <summary>The imported labels went to the video's times and back.</summary>
    private static void AssertSame(List<Mark> truth, List<Mark> marks) => Assert.All(truth, label => Assert.Contains(marks, mark =>
        (mark.Lane, mark.Label) == (label.Lane, label.Label) && Math.Abs(mark.StartS - label.StartS) < 0.015));

    private static void AssertOnlyUnseenTimeIsOwn(LabelDocument labels)
    {
        bool WasSeen(Mark mark) => ArmClock.Of(mark.Lane, labels.Claps, []).ToOwn((mark.StartS + mark.EndS) / 2) is var ownS
            && labels.Seen.Exists(seen => seen.Lane == mark.Lane && seen.StartS <= ownS && ownS < seen.EndS);
        var late = labels.Marks["use"].FindAll(mark => mark.StartS >= 90.02);
        Assert.Equal(2, labels.Seen.Count);
        Assert.Contains(late, mark => mark.Origin == MarkOrigin.Accepted);
        Assert.Contains(labels.Marks["use"], mark => mark.Origin == MarkOrigin.Seen);
        Assert.All(late, mark => Assert.Equal(WasSeen(mark), mark.Origin != MarkOrigin.Own));
    }

    private async Task<Chromium> OpenVisitsAsync(TestUser user)
    {
        var browser = await Chromium.OpenAsync(Clinic.Url);
        await browser.SignInAsync(user.Account.Email, TestClinic.Password);
        await browser.FollowAsync("P-001");
        await browser.FollowAsync("Visits");
        return browser;
    }
}
