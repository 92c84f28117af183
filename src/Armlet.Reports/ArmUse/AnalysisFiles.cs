using Armlet.Analysis;
using Armlet.Biomarkers;
using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Reports.ArmUse;

/// <summary>The files that an analysis leaves in its folder.</summary>
internal static class AnalysisFiles
{
    public const string Report = "report.html";
    public const string Summary = "summary.json";

    /// <summary>The slowest come first, as they are written side by side.</summary>
    private static readonly OutputKind[] s_kinds =
    [
        new("seconds.parquet", (result, path) => OutputFile.Write(path, stream => SecondsTable.Write(stream, result.Epochs))),
        Text(Report, (result, writer) => writer.Write(UseReport.Of(result).ToString())),
        new(Summary, (result, path) => OutputFile.Write(path, stream => SummaryJson.Write(stream, result.Summary))),
        Text("days.csv", (result, writer) => MeasureTables.WriteDays(writer, result.Summary.Days)),
        Text("minutes.csv", (result, writer) => MinutesTable.Write(writer, result.Epochs)),
        Text(FeatureTable.FileName, (result, writer) => FeatureTable.Write(writer, result.Features!)) with
        {
            Applies = result => result.Features is not null,
        },
        Text("activities.csv", (result, writer) => MeasureTables.WriteActivities(writer, result.Summary.Days)) with
        {
            Applies = result => result.Summary.Overall.Activities.Count > 0,
        },
    ];

    public static void Write(AnalysisResult result, string folder)
    {
        var kinds = s_kinds.ToLookup(kind => kind.Applies?.Invoke(result) ?? true);
        OutputFolder.Write(folder, draft =>
            SideBySide.Run([.. kinds[true].Select<OutputKind, Action>(kind => () => kind.Write(result, Path.Combine(draft, kind.Name)))]));
        Remove(folder, kinds[false]);
    }

    public static bool Exist(string folder) =>
        s_kinds.Where(kind => kind.Applies is null).All(kind => File.Exists(Path.Combine(folder, kind.Name)));

    /// <summary>An earlier analysis's files would pass for the present one's.</summary>
    public static void Remove(string folder) => Remove(folder, s_kinds);

    private static void Remove(string folder, IEnumerable<OutputKind> kinds)
    {
        foreach (string path in kinds.Select(kind => Path.Combine(folder, kind.Name)).Where(File.Exists))
            File.Delete(path);
    }

    private static OutputKind Text(string name, Action<AnalysisResult, TextWriter> write) =>
        new(name, (result, path) => OutputFile.WriteText(path, writer => write(result, writer)));

    private sealed record OutputKind(string Name, Action<AnalysisResult, string> Write)
    {
        /// <summary>Null for a file that every analysis has.</summary>
        public Func<AnalysisResult, bool>? Applies { get; init; }
    }
}
