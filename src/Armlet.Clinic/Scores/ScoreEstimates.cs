using Armlet.Analysis;

namespace Armlet.Clinic.Scores;

internal static class ScoreEstimates
{
    public static string? Write(AnalysisSummary summary) => null;
}
