namespace Armlet.Cli.Tests;

/// <summary>Runs the command line as a user would type it.</summary>
internal sealed record Cli(int Status, string Output, string Error)
{
    public static Cli Run(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int status = CommandLine.Run(arguments, output, TextWriter.Synchronized(error));
        return new Cli(status, output.ToString(), error.ToString());
    }

    public static Cli Succeed(params string[] arguments)
    {
        var result = Run(arguments);
        Assert.True(result.Status == 0, result.Error);
        return result;
    }

    /// <summary>Asserts exit status 2 with one line, and returns that line.</summary>
    public static string Refusal(params string[] arguments)
    {
        var result = Run(arguments);
        Assert.True(result.Status == 2, $"Exit status {result.Status}: {result.Error}");
        return Assert.Single(result.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }
}
