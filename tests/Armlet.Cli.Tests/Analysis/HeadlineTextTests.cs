using System.Globalization;
using Armlet.Analysis;
using Armlet.ArmUse;
using Armlet.Reports.ArmUse;

namespace Armlet.Cli.Tests.Analysis;

[Collection(nameof(SimulatedNight))]
public sealed class HeadlineTextTests(SimulatedNight night) : IDisposable
{
    private readonly TempFolder _folder = new();

    /// <summary>The figures are those that <c>HeadlineTests</c> works out, with the right arm affected.</summary>
    [Fact]
    public void It_gives_each_figure_with_its_interval_then_the_detector_and_its_error()
    {
        static DayMeasures Day(double affectedHours, double otherHours, double walkingHours) => new()
        {
            Valid = true,
            ValidHours = 20,
            WalkingHours = walkingHours,
            Left = new ArmMeasures { FunctionalHours = otherHours },
            Right = new ArmMeasures { FunctionalHours = affectedHours },
        };
        var summary = new AnalysisSummary
        {
            Detector = "mine.armlet",
            WristsRead = "both",
            Affected = "right",
            Overall = Day(10, 21, 3.2),
            Days = [Day(2, 5, 0.5), Day(3, 6, 1.5), Day(1.5, 4.5, 1), Day(3.5, 5.5, 0.2)],
        };

        Assert.Equal(
            [
                "The affected arm (right) was in functional use for 2.5 h a day (95 % interval 1.0 to 4.0 h), and the other arm (left) for "
                    + "5.2 h (4.2 to 6.3 h). That is a ratio of 0.48 (0.27 to 0.68), where 1 means equal use. "
                    + "Walking took 48 min a day (0.0 to 1.7 h).",
                "The intervals come from how the 4 valid days differ, and allow for no other error.",
                "The detector was mine.armlet, reading both wrists.",
                summary.DetectorError.Text,
            ],
            new Headline(summary).Lines());
    }

    [Fact]
    public void The_terminal_and_the_report_say_when_there_are_too_few_days_and_how_far_the_detector_errs()
    {
        string[] oneWholeDay = ["--day-start", "18:30", "--window", "17:30-11:00"];
        string output = Cli.Succeed([.. night.Analyze, "--model", "default-1", .. oneWholeDay, "--out", _folder.Root]).Output;
        string report = System.Net.WebUtility.HtmlDecode(File.ReadAllText(_folder.Path("report.html")));

        // The first half hour is valid time but no valid day, so it is in the overall ratio alone.
        var summary = Outputs.Summary(_folder.Root);
        double ratio = (double)summary["days"][1]["functionalUseRatio"];
        Assert.NotEqual(ratio, (double)summary["functionalUseRatio"], 3);
        Assert.All([output, report], text =>
        {
            Assert.Contains(FormattableString.Invariant($"That is a ratio of {ratio:0.00}, where"), text);
            Assert.Contains("There are too few days for an interval", text);
            Assert.Contains("The detector was default-1, reading one wrist for each arm.", text);
            Assert.Contains("by 0.37 in the ratio.", text);
        });
    }

    [Fact]
    public void The_cohort_has_the_headline_of_the_summary_and_a_study_keeps_a_column_of_the_same_name()
    {
        string study = _folder.Write("study.csv", $"""
            participant,session,site,file,affected,zone,headline
            p,1,left-wrist,{night.Left},left,America/Chicago,mine
            p,1,right-wrist,{night.Right},left,America/Chicago,mine
            q,1,left-wrist,absent.cwa,left,America/Chicago,
            """);
        string[] twoShortDays = ["--day-start", "21", "--window", "20:00-22:00", "--valid-hours", "1"];
        Cli.Run(["batch", study, "--model", "default-1", .. twoShortDays, "--out", _folder.Path("out")]);

        var rows = Outputs.Rows(_folder.Path("out/cohort.csv"));
        var headline = Outputs.Summary(_folder.Path("out/p/1"))["headline"];
        double Cell(string name) => double.Parse(rows[0][$"headline_{name}"], CultureInfo.InvariantCulture);
        Assert.Equal(2, Cell("days"));
        foreach (string side in (string[])["left", "right"])
        {
            Assert.Equal((double)headline[side]["functionalHours"], Cell($"{side}_functional_hours"), 1e-5);
            Assert.Equal((double)headline[side]["functionalHoursPerDay"], Cell($"{side}_functional_hours_per_day"), 1e-5);
            Assert.Equal((double)headline[side]["interval"][0], Cell($"{side}_low"), 1e-5);
            Assert.Equal((double)headline[side]["interval"][1], Cell($"{side}_high"), 1e-5);
        }

        Assert.Equal(Cell("left_functional_hours_per_day") / Cell("right_functional_hours_per_day"), Cell("functional_use_ratio"), 1e-4);
        Assert.Equal((double)headline["ratioInterval"][1], Cell("ratio_high"), 1e-5);
        Assert.Equal(("mine", "one", null), (rows[0]["headline"], rows[0]["wrists_read"], rows[0]["headline_walking_hours_per_day"]));
        Assert.Matches("^Simulated data. The affected arm.*95 % interval.*default-1.*0.37 in the ratio.$", rows[0]["armlet_headline"]);
        Assert.Equal(("failed", null, null), (rows[1]["status"], rows[1]["headline_days"], rows[1]["armlet_headline"]));
    }

    public void Dispose() => _folder.Dispose();
}
