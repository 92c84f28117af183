using System.Text.Json;
using Armlet.Recordings;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Cli.Tests.Biomarkers;

public sealed class BiomarkersCommandTests
{
    private static readonly SimulatedStudyOptions s_cohort = new()
    {
        People = 9,
        Minutes = 3,
        RateHz = 25,
        Channels = Channels.None,
        Labels = SimulatedLabels.None,
    };

    [Fact]
    public void AFittedModelScoresARecordingAlikeInBothCommands()
    {
        using var folder = new TempFolder();
        string study = SimulatedStudyFolder.Write(folder.Root, s_cohort), model = folder.Path("fitted/score.armlet");
        File.WriteAllText(study, File.ReadAllText(study).Replace("stroke", "<b>stroke"));

        Cli.Succeed("biomarkers", study, "--out", folder.Path("fitted"));
        Cli.Succeed("biomarkers", study, "--where", "participant=sim01", "--model", model, "--out", folder.Path("scored"));
        Cli.Succeed(
            "analyze", "--left", folder.Path("signals/sim01-clinic-left-wrist.csv.gz"), "--right",
            folder.Path("signals/sim01-clinic-right-wrist.csv.gz"),
            "--affected", "left", "--forearm-left", "+x", "--forearm-right", "+x", "--model", model, "--out", folder.Path("analysed"));

        string report = File.ReadAllText(folder.Path("fitted/report.html"));
        Assert.Contains("Simulated data", report);
        Assert.Contains("Telling &lt;b&gt;stroke from control", report);
        Assert.DoesNotContain("<b>", report);
        Assert.Equal(1 + (2 * 28), File.ReadAllLines(folder.Path("fitted/groups.csv")).Length);
        Assert.Equal(6, Json(folder.Path("fitted/metrics.json")).GetProperty("score").GetProperty("people").GetInt32());

        string[] analysed = File.ReadAllLines(folder.Path("analysed/features.csv"));
        Assert.Equal(analysed[1..].Select(row => $"sim01,clinic,true,{row}"), File.ReadAllLines(folder.Path("fitted/features.csv"))[1..4]);
        var estimate = Json(folder.Path("scored/scores.json")).GetProperty("sessions")[0].GetProperty("estimates")[0];
        double Number(string name) => estimate.GetProperty(name).GetDouble();
        Assert.True(Number("low") < Number("value") && Number("value") < Number("high"));
        Assert.Equal(6 / 7.0, Number("coverage"), 9);
        Assert.Contains("Estimated fma", File.ReadAllText(folder.Path("analysed/report.html")));

        Cli.Succeed(
            "biomarkers", study, "--where", "participant=sim01", "--score", "none", "--group", "none", "--out", folder.Path("fitted"));
        Assert.Equal(
            ["features.csv", "metrics.json", "report.html"], Directory.GetFiles(folder.Path("fitted")).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("--score", "arat", "no score column 'arat'")]
    [InlineData("--group", "centre", "no group column 'centre'")]
    [InlineData("--where", "participant=a,b", "too few people have a score in 'fma': 2")]
    public void AStudyThatCannotBeFittedIsRefusedBeforeAnyFileIsRead(string flag, string value, string cause)
    {
        using var folder = new TempFolder();
        string study = folder.Write(
            "study.csv", "participant,session,site,file,fma\n" + string.Concat(
                "abcdef".Select(name => $"{name},1,left-wrist,{name}.cwa,{name - 'A'}\n")));

        Assert.Contains(cause, Cli.Refusal("biomarkers", study, flag, value, "--out", folder.Path("out")));
        Assert.False(Directory.Exists(folder.Path("out")));
    }

    [Fact]
    public void SimulateWritesAStudyForEveryKindOfLabel()
    {
        using var folder = new TempFolder();
        Cli.Succeed("simulate", "--out", folder.Root, "--people", "1", "--cohort", "1", "--minutes", "1", "--rate", "10");

        foreach (var (name, site, sensors, label) in new[]
        {
            ("use", "left-wrist", 3, "functional"), ("reach", "left-wrist", 3, "reach"), ("primitives", "left-wrist", 3, "transport"),
            ("tasks", "", 5, "bimanual-symmetric"), ("exercises", "left-wrist", 3, "compensation+too-fast"),
        })
        {
            var first = Study.Load(folder.Path($"{name}.csv"))[0];
            Assert.Equal((site, sensors, "true"), (first.Site, first.Sensors.Count, first.Columns["simulated"]));
            Assert.True(first.Sensors[0].HasMagnetometer);
            Assert.Contains(label, first.Labels.Select(interval => interval.Label));
        }

        Assert.Equal(2, Study.Read(folder.Path("cohort.csv")).Rows.Count());
    }

    private static JsonElement Json(string path) => JsonElement.Parse(File.ReadAllText(path));
}
