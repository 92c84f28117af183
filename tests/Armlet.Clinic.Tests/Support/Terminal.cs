namespace Armlet.Clinic.Tests.Support;

/// <summary>The command line, in this process.</summary>
internal static class Terminal
{
    /// <returns>What it wrote to standard error.</returns>
    public static Task<string> RunAsync(int expectedStatus, params string[] arguments) => Task.Run(() =>
    {
        using var error = new StringWriter();
        int status = Cli.CommandLine.Run(arguments, TextWriter.Null, TextWriter.Synchronized(error));
        Assert.True(status == expectedStatus, $"Exit status {status}: {error}");
        return error.ToString();
    });
}
