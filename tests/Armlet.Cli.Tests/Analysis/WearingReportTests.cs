using System.Net;

namespace Armlet.Cli.Tests.Analysis;

[Collection(nameof(SimulatedNight))]
public sealed class WearingReportTests(SimulatedNight night) : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void Swapped_files_are_questioned_above_the_headline()
    {
        string report = Report("--left", night.Right, "--right", night.Left, "--affected", "left");
        Assert.Contains("bands or their files were swapped", report.Split("class=\"lead\"")[0]);
    }

    [Fact]
    public void The_report_says_why_time_was_left_out_and_what_it_inferred()
    {
        string report = WebUtility.HtmlDecode(File.ReadAllText(Path.Combine(night.Results, "report.html")));
        Assert.All(
            ["Not worn: lying still", "It lay still and went cold", "worked out from the recording when each sensor was worn"],
            text => Assert.Contains(text, report));
        Assert.DoesNotContain("Nothing had to be assumed", report);
    }

    [Fact]
    public void A_study_can_name_a_controls_dominant_arm_and_swap_their_sides()
    {
        string study = _folder.Write("study.csv", $"""
            participant,session,site,file,dominant,swap_sides
            c,1,left-wrist,{night.Right},right,start
            c,1,right-wrist,{night.Left},right,start
            """);
        Cli.Succeed("batch", study, "--model", "counts", "--out", _folder.Path("out"));
        var summary = Outputs.Summary(_folder.Path("out/c/1"));
        Assert.Equal((null, "right"), ((string)summary["affected"], (string)summary["dominant"]));
        Assert.Equal((double)Outputs.Summary(night.Results)["useRatio"], (double)summary["useRatio"], 0.005);
        Assert.Contains("The non-dominant arm (left)", File.ReadAllText(_folder.Path("out/c/1/report.html")));
    }

    public void Dispose() => _folder.Dispose();

    private string Report(params string[] wrists)
    {
        Cli.Succeed(["analyze", .. wrists, "--model", "gmac", "--out", _folder.Root]);
        return File.ReadAllText(_folder.Path("report.html"));
    }
}
