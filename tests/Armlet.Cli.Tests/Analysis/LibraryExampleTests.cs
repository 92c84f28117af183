using System.Diagnostics;

namespace Armlet.Cli.Tests.Analysis;

[Collection(nameof(SimulatedNight))]
public class LibraryExampleTests(SimulatedNight night)
{
    [Fact]
    public void The_manual_shows_the_example_as_it_is() => Assert.Contains(
        File.ReadAllText(Path.Combine(SharedData.RepositoryRoot, "examples/DailyUse/Program.cs")),
        File.ReadAllText(Path.Combine(SharedData.RepositoryRoot, "docs/library.md")));

    [Fact]
    public void The_example_prints_the_command_lines_numbers_in_any_zone_of_the_machine()
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "DailyUse.dll"), night.Left, night.Right])
        {
            RedirectStandardOutput = true,
        };
        (start.Environment["TZ"], start.Environment["LC_ALL"]) = ("Pacific/Auckland", "C");
        using var example = Process.Start(start);
        var expected = Outputs.Summary(night.Results)["days"].AsArray().Select(day => FormattableString.Invariant(
            $"{day["date"]}: {(double)day["left"]["functionalHours"]:F1} h of use in {(double)day["validHours"]:F1} h, ratio {(double)day["functionalUseRatio"]:F2}"));
        Assert.Equal(expected, example.StandardOutput.ReadToEnd().Split(Environment.NewLine).Take(2));
    }
}
