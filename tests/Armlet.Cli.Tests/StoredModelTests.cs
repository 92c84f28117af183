using System.Globalization;
using Armlet.Cli.Tests.Analysis;

namespace Armlet.Cli.Tests;

/// <summary>
/// Model files as each format version wrote them, fitted on simulated people, with what they then predicted.
/// Every later version must open them and predict the same. Never write them again.
/// </summary>
public class StoredModelTests
{
    private static readonly string s_fixtures = Path.Combine(SharedData.RepositoryRoot, "tests", "Fixtures");

    public static TheoryData<string> Models =>
        [.. Directory.GetFiles(s_fixtures, "*.predicted.csv", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(s_fixtures, path)[..^14])];

    [Theory]
    [MemberData(nameof(Models))]
    public void A_stored_model_predicts_as_it_did(string name)
    {
        using var folder = new TempFolder();
        string stem = Path.Combine(s_fixtures, name);
        string study = Path.Combine(Path.GetDirectoryName(stem), name.Contains("exercise") ? "exercise-study.csv" : "study.csv");
        Cli.Succeed("predict", study, "--model", stem + ".armlet", "--out", folder.Path("now.csv"));
        var (then, now) = (Outputs.Rows(stem + ".predicted.csv"), Outputs.Rows(folder.Path("now.csv")));
        Assert.NotEmpty(then);
        Assert.Equal(then.Select(row => (row["site"], row["start_s"], row["end_s"])),
            now.Select(row => (row["site"], row["start_s"], row["end_s"])));

        // Another processor rounds differently, which can tip a step that lay on a threshold.
        static double Score(Dictionary<string, string> row) => double.Parse(row["score"], CultureInfo.InvariantCulture);
        int same = then.Zip(now)
            .Count(pair => pair.First["label"] == pair.Second["label"] && Math.Abs(Score(pair.First) - Score(pair.Second)) < 0.01);
        Assert.InRange(same, 0.97 * then.Count, then.Count);
    }
}
