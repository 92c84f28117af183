using System.Text;
using Armlet.Clinic.Labelling.Exchange;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Labelling.Standalone;
using Armlet.Clinic.Visits;
using Armlet.Clinic.Web;
using Armlet.Recordings;
using Armlet.Studies;
using Armlet.Studies.LabelFiles;

namespace Armlet.Clinic.Tests.Labelling;

/// <summary>What is read and written for the page, without a server.</summary>
public sealed class LabelFileTests : IDisposable
{
    private static readonly LabelDocument s_labelled = new()
    {
        Claps = FilmedVisit.Claps,
        Video = new VideoFile("visit <1>.mp4", 100),
        Marks = new()
        {
            ["use"] =
            [
                new(Lane.Left, 6, 10, "functional") { Task = "=tea" },
                new(Lane.Left, 10, 12, ""),
                new(Lane.Right, 60, 61, "non-functional") { Origin = MarkOrigin.Seen },
                new(Lane.Right, 61, 114, "functional") { Origin = MarkOrigin.Accepted },
            ],
        },
    };

    private readonly TempFolder _folder = new();

    public static TheoryData<string, string> UnusableDocuments => new()
    {
        {
            """{"marks":{"use":[{"lane":"left","startS":1,"endS":3,"label":""},{"lane":"left","startS":2,"endS":4,"label":""}]}}""",
            "overlap at 2 s"
        },
        { """{"marks":{"use":[{"lane":"left","startS":1,"endS":3,"label":"reach"}]}}""", "does not belong to Functional use" },
        { """{"marks":{"tasks":[{"lane":"left","startS":1,"endS":3,"label":"other"}]}}""", "does not belong to Task types" },
        { """{"marks":{"use":[{"lane":"left","startS":3,"endS":3,"label":""}]}}""", "no sound times" },
        { """{"marks":{"use":[null]}}""", "no sound times" },
        { """{"marks":{"own":[]}}""", "no such set" },
        { """{"own":{"classes":["Walk","walk"],"isWholePerson":false}}""", "differ at most in case" },
        { """{"own":{"classes":["NA"],"isWholePerson":false}}""", "would not keep" },
        { """{"claps":[{"source":"video","sourceS":1}]}""", "a clap" },
        { """{"seen":null}""", "is missing" },
    };

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_label_file_is_timed_by_its_own_arms_sensor_and_ends_with_the_origin()
    {
        Assert.Equal(
            "start_s,end_s,label,task,count,accepted,origin\n6,10,functional,'=tea,,false,own\n10,12,,,,false,own\n",
            LabelTable.Of(s_labelled, "use", Lane.Left, []));
        string right = LabelTable.Of(s_labelled, "use", Lane.Right, [new(0, 0)]);
        Assert.EndsWith("\n61.2,62.2,non-functional,,,false,suggested\n62.2,115.2,functional,,,true,suggested\n", right);
        Assert.Equal([MarkOrigin.Seen, MarkOrigin.Accepted], Import("right.csv", right).Tiers.Single().Marks.Select(mark => mark.Origin));
    }

    [Fact]
    public void Drift_is_spread_between_the_claps_and_not_beyond_them()
    {
        var video = ArmClock.OfVideo(FilmedVisit.Claps, []);
        double[] axisS = [0, 6, 60, 114, 200], videoS = [-2.48, 3.52, 57.56, 111.6, 197.6];
        Assert.Equal(videoS, axisS.Select(timeS => Math.Round(video.ToOwn(timeS), 9)));
        Assert.Equal(axisS, videoS.Select(timeS => Math.Round(video.ToAxis(timeS), 9)));
    }

    [Fact]
    public void An_elan_file_has_the_videos_times_and_keeps_what_was_suggested()
    {
        string elan = ElanWriter.Of(s_labelled, LabelSet.Use, [], DateTimeOffset.UnixEpoch);
        var left = LabelFile.Read(new LabelSource(_folder.Write("visit.eaf", elan)) { Tier = "left" }, _ => { });
        Assert.Equal(new LabelledInterval(3.52, 7.523, "functional"), Assert.Single(left));
        Assert.Contains("./visit%20%3C1%3E.mp4", elan);

        var tiers = Import("visit.eaf", elan).Tiers;
        Assert.Equal(["left", "right", "right origin"], tiers.Select(tier => tier.Name));
        Assert.Equal([("suggested", 58.561), ("accepted", 111.6)], tiers[2].Marks.Select(mark => (mark.Label, mark.EndS)));
    }

    [Fact]
    public void A_file_that_is_no_label_file_is_refused_by_its_name_alone()
    {
        var error = Assert.Throws<InputException>(() => Import("notes.eaf", "<html></html>"));
        Assert.StartsWith("notes.eaf: this XML is not an ELAN file", error.Message);
    }

    [Theory]
    [MemberData(nameof(UnusableDocuments))]
    public void Labels_that_a_study_could_not_hold_are_refused(string json, string cause)
    {
        var sent = new SavedLabels(0, "page", System.Text.Json.JsonSerializer.Deserialize<LabelDocument>(json, SavedLabels.Json));
        Assert.Contains(cause, Assert.Throws<InputException>(() => new SavedLabels(0, "", new()).Take(sent)).Message);
    }

    /// <summary>The fixture is a visit's document as the first version of the page saved it. It is never made again.</summary>
    [Fact]
    public void Labels_that_were_stored_by_the_first_version_still_open()
    {
        string json = File.ReadAllText(Path.Combine(SharedData.RepositoryRoot, "tests", "Fixtures", "labels-1", "document.json"));
        var document = new Visit { DocumentJson = json }.Document();
        DocumentCheck.Require(document);
        Assert.Equal(
            [new("use", "Functional use", 12, 10, 8), new LabelAmount("own", "Own classes", 3, 0, 0)], LabelAmount.AllOf(document));
        Assert.EndsWith("\n25.2,33.2,functional,,,true,suggested\n", LabelTable.Of(document, "use", Lane.Right, []));
        Assert.Equal(("visit.mp4", 1, 1), (document.Video.Name, document.LiveMarks["reaches"].Count, document.Seen.Count));
    }

    [Fact]
    public void A_page_may_repeat_its_own_save_but_not_overwrite_anothers()
    {
        var stored = new SavedLabels(4, "first page", new());
        Assert.Equal(5, stored.Take(new(3, "first page", s_labelled)).Revision);
        Assert.Equal(5, stored.Take(new(4, "second page", s_labelled)).Revision);
        Assert.Equal(409, Assert.Throws<RefusalException>(() => stored.Take(new(3, "second page", s_labelled))).Status);
    }

    [Fact]
    public async Task The_claps_are_the_likeliest_jolts_and_the_least_sure_suggestion_comes_first()
    {
        var store = new StudyStore(Study.Read(GivenStudy()), _folder.Path("out"), fromMinutes: 0);
        var visit = store.Sessions.Keys.First();
        var claps = (await store.ReadAsync(visit)).Signals.Claps.Take(2).OrderBy(clap => clap.LeftS);
        Assert.Equal([(6, 7.2), (114, 115.2)], claps.Select(clap => (Math.Round(clap.LeftS.Value, 2), Math.Round(clap.RightS.Value, 2))));

        var suggestions = await store.SuggestionsAsync(visit);
        Assert.Equal(suggestions.Select(one => one.Doubt).OrderDescending(), suggestions.Select(one => one.Doubt));
        Assert.True(suggestions[0].Doubt > suggestions[^1].Doubt + 0.2);
        Assert.InRange(suggestions.SelectMany(one => one.Marks).Sum(mark => mark.EndS - mark.StartS), 239, 241);
    }

    [Fact]
    public async Task A_users_study_is_gone_on_with_in_another_folder_and_never_changed()
    {
        string given = GivenStudy(), before = await File.ReadAllTextAsync(given), folder = LabelFolder.For(given, null);
        var store = new StudyStore(Study.Read(given), folder, fromMinutes: 0);
        var visit = store.Sessions.Keys.First();
        var opened = (await store.ReadAsync(visit)).Saved.Document;
        Assert.Equal(["lift", "rest"], opened.Own.Classes);
        opened.Marks["own"].Add(new Mark(Lane.Left, 40, 41, "lift"));
        opened.Marks["tasks"] = [new Mark(Lane.Person, 1, 9, "other")];
        await store.SaveAsync(visit, new(0, "page", opened));

        string written = Path.Combine(folder, "study.csv");
        var arms = Study.Read(written).Load().Observations;
        Assert.Equal([new(12, 13, "lift", "tea", 2), new(13, 20, "rest"), new LabelledInterval(40, 41, "lift")], arms[0].Labels);
        Assert.Equal([12, 13], arms[1].Labels.Select(label => Math.Round(label.StartS, 2)));
        Assert.Equal([12, 13], arms[2].Labels.Select(label => label.StartS));
        Assert.Equal(["40", "40", "55"], arms.Select(arm => arm.Columns["fma"]));
        Assert.Equal(LabelScope.WholePerson, Study.Read(Path.Combine(folder, "study-tasks.csv")).Load().Scope);
        Assert.Equal(before, await File.ReadAllTextAsync(given));

        Assert.Equal(folder, LabelFolder.For(written, null));
        var again = new StudyStore(Study.Read(written), folder, fromMinutes: 0);
        Assert.Equal(5, (await again.ReadAsync(visit)).Saved.Document.Marks["own"].Count);

        string edited = Directory.GetFiles(Path.Combine(folder, "labels"), "*-own-left.csv").Single();
        await File.AppendAllTextAsync(edited, "50,51,lift\n");
        var refusal = await Assert.ThrowsAsync<InputException>(() => again.SaveAsync(visit, new(1, "page", opened)));
        Assert.Contains("changed outside the labelling page", refusal.Message);
        Assert.EndsWith("50,51,lift\n", await File.ReadAllTextAsync(edited));

        File.Move(edited, _folder.Path("edited.csv"));
        Assert.Equal(2, await new StudyStore(Study.Read(written), folder, fromMinutes: 0).SaveAsync(visit, new(1, "page", opened)));
        Assert.Equal(3, Study.Read(written).Load().Observations[0].Labels.Count);
    }

    [Fact]
    public async Task Labels_never_pass_to_other_recordings_and_no_file_of_the_users_is_replaced()
    {
        Study Of(FilmedVisit files) =>
            Study.Of(_folder.Path("out/study.csv"), [StudyLine.WristRow("p1", "1", Side.Left, files.Left, [])], []);
        var store = new StudyStore(Of(FilmedVisit.Of()), _folder.Path("out"), fromMinutes: 0);
        await store.SaveAsync(store.Sessions.Keys.Single(), new(0, "page", s_labelled));
        string[] other = ["label", "--left", FilmedVisit.Of(2).Left, "--port", "0", "--no-open", "--out"];
        Assert.Contains("were made on another left-wrist recording", await Terminal.RunAsync(2, [.. other, _folder.Path("out")]));

        string own = _folder.Write("mine/study.csv", "participant,site,file\n");
        Assert.Contains("is not as Armlet wrote it", await Terminal.RunAsync(2, [.. other, _folder.Path("mine")]));
        Assert.Equal([own], Directory.GetFileSystemEntries(_folder.Path("mine")));
    }

    private static ImportedLabels Import(string name, string text) =>
        new LabelImport(name, Encoding.UTF8.GetBytes(text), Side.Left, null).Run(_ => { });

    private string GivenStudy()
    {
        foreach (string name in new[] { "a.csv", "b.csv" })
            _folder.Write(name, "start_s,end_s,label,task,count\n2,3,lift,tea,2\n3,10,rest,,\n");
        return _folder.Write("given.csv", $"""
            participant,site,file,labels,labels_offset_s,fma
            p1,left-wrist,{FilmedVisit.Of().Left},a.csv,10,40
            p1,right-wrist,{FilmedVisit.Of().Right},b.csv,10,40
            p2,left-wrist,{FilmedVisit.Of(2).Left},a.csv,10,55
            """);
    }
}
