namespace Armlet.Cli.Tests;

public class UsageTests
{
    [Fact]
    public void Help_says_that_it_is_no_medical_device() => Assert.Contains("not a certified medical device", Cli.Succeed().Output);

    [Fact]
    public void Wrong_usage_gets_one_line_that_points_to_help() => Assert.Contains("armlet --help", Cli.Refusal("frobnicate"));
}
