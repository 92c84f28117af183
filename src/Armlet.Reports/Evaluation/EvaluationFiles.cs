using System.Text.Json;
using System.Text.Json.Serialization;
using Armlet.Models;
using Armlet.Models.Evaluation;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Reports.Evaluation;

/// <summary>An evaluation's folder: predictions, metrics and the report.</summary>
internal static class EvaluationFiles
{
    public const string Predictions = "predictions.csv";
    public const string Metrics = "metrics.json";
    public const string Report = "report.html";

    private static readonly JsonSerializerOptions s_json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        Converters = { new RoundedNumbers(), new KebabCaseConverter<MethodOutput>() },
    };

    /// <summary>Evaluates into a folder, taking up any folds that an interrupted run of the same evaluation left there.</summary>
    public static (EvaluationResult Result, int ResumedFolds) Run(Study study, EvaluationOptions options, string folder)
    {
        // An unusable folder is better found now than after the last fold.
        OutputFolder.Write(folder, _ => { });
        var store = new FoldStore(folder);
        try
        {
            var result = Evaluator.Run(study, options, store);
            OutputFolder.Write(folder, draft => Write(result, draft));
            store.Clear();
            return (result, store.Resumed);
        }
        catch (InputException)
        {
            store.Undo();
            throw;
        }
    }

    private static void Write(EvaluationResult result, string folder)
    {
        // Predictions of several methods would overlap in one file.
        WritePredictions(result.Methods[0], Path.Combine(folder, Predictions));
        foreach (var method in result.Methods.Where(_ => result.Methods.Count > 1))
            WritePredictions(method, Path.Combine(folder, $"predictions-{method.Method}.csv"));
        OutputFile.Write(Path.Combine(folder, Metrics), stream => JsonSerializer.Serialize(stream, result, s_json));
        OutputFile.WriteText(Path.Combine(folder, Report), writer => writer.Write(EvaluationReport.Of(result).ToString()));
    }

    private static void WritePredictions(MethodResult method, string path) => OutputFile.WriteText(path, writer =>
    {
        var file = new PredictionsFile(writer);
        foreach (var (observation, predictions) in method.Outcomes)
            file.Add(observation, predictions);
    });

    /// <summary>Small numbers, such as p values, keep more decimals.</summary>
    private sealed class RoundedNumbers : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(Math.Round(value, Math.Abs(value) < 1e-3 ? 12 : 6) + 0.0);
    }
}
