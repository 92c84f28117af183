namespace Armlet.Cli.Tests.Analysis;

/// <summary>Models trained on a simulated study and applied by <c>analyze</c>. This tests the mechanics, not accuracy.</summary>
public sealed class FurtherModelTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void Reaches_primitives_and_tasks_reach_the_report_as_predict_finds_them()
    {
        Cli.Succeed("simulate", "--out", _folder.Root, "--people", "3", "--cohort", "1", "--minutes", "2", "--rate", "50");
        var rows = Outputs.Rows(_folder.Path("reach.csv")).Where(row => row["site"].EndsWith("wrist", StringComparison.Ordinal)).ToList();
        string File(int row) => _folder.Path(rows[row]["file"]);
        string Train(string study)
        {
            Cli.Succeed("train", _folder.Path($"{study}.csv"), "--where", "site=left-wrist,right-wrist", "--where", "setting=clinic",
                "--method", "context-trees", "--out", _folder.Path($"{study}.armlet"));
            return _folder.Path($"{study}.armlet");
        }

        Cli.Succeed(
            "analyze", "--left", File(0), "--right", File(1), "--affected", "left", "--forearm-left", rows[0]["forearm"], "--forearm-right",
                rows[1]["forearm"],
            "--model", Train("reach"), "--model", Train("primitives"), "--model", Train("tasks"), "--out", _folder.Path("out"));
        string report = System.IO.File.ReadAllText(_folder.Path("out/report.html"));
        Assert.All(["<h3>Reaches", "<h3>Dose of each movement", "<h3>Mix of task types", "trained on simulated data"],
            part => Assert.Contains(part, report));

        Cli.Succeed("predict", File(1), "--site", "right-wrist", "--forearm", rows[1]["forearm"], "--model", _folder.Path("reach.armlet"),
            "--out", _folder.Path("predicted.csv"));
        var labels = Outputs.Rows(_folder.Path("predicted.csv")).Select(row => row["label"]).ToList();
        int reaches = labels.Where((label, i) => label == "reach" && (i == 0 || labels[i - 1] != label)).Count();
        var found = Outputs.Rows(_folder.Path("out/activities.csv"))
            .Where(row => (row["model"], row["site"], row["label"]) == ("reach.armlet", "right-wrist", "reach")).ToList();
        Assert.True(reaches > 3);
        Assert.Equal(reaches, found.Sum("count"));

        Assert.Contains("left-wrist",
            Cli.Refusal("analyze", "--right", File(1), "--model", _folder.Path("tasks.armlet"), "--out", _folder.Path("none")));
    }

    public void Dispose() => _folder.Dispose();
}
