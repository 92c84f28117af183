using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Armlet.Analysis;
using Armlet.Recordings;
using Armlet.Reports.ArmUse;
using Armlet.Studies;

namespace Armlet.Reports.Batch;

/// <summary>
/// Where one session's results lie, with a stamp of what made them, so that a later run can tell whether they still hold.
/// </summary>
internal sealed class SessionFolder(string root, StudySession session, string stamp)
{
    public StudySession Session => session;

    public string RelativePath { get; } = $"{SafeName(session.Participant)}/{SafeName(session.Session)}";

    private string FullPath => Path.Combine(root, RelativePath);

    private string StampPath => Path.Combine(FullPath, ".stamp");

    /// <summary>Both null while the session waits for its turn, or for another shard.</summary>
    public (AnalysisSummary? Summary, string? Error) Outcome()
    {
        try
        {
            string[] lines = File.Exists(StampPath) ? File.ReadAllLines(StampPath) : [];
            if (lines.FirstOrDefault() != stamp)
                return default;
            if (lines.Length > 1)
                return (null, lines[1]);

            using var stream = File.OpenRead(Path.Combine(FullPath, AnalysisFiles.Summary));
            return AnalysisFiles.Exist(FullPath) ? (SummaryJson.Read(stream), null) : default;
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            return default;
        }
    }

    public void Save(AnalysisResult result)
    {
        if (File.Exists(StampPath))
            File.Delete(StampPath);
        AnalysisFiles.Write(result, FullPath);
        OutputFile.WriteText(StampPath, writer => writer.WriteLine(stamp));
    }

    public void SaveFailure(string message)
    {
        AnalysisFiles.Remove(FullPath);
        OutputFile.WriteText(StampPath, writer => writer.Write($"{stamp}\n{message.ReplaceLineEndings(" ")}\n"));
    }

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>A name that cannot leave the folder. One that had to change gets a hash, so that it stays distinct.</summary>
    private static string SafeName(string name)
    {
        string safe = string.Concat(name.Take(60).Select(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' ? letter : '_'));
        return safe == name && name != "" ? name : $"{safe}-{Hash(name)[..8]}";
    }
}
