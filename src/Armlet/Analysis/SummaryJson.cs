using System.Text.Json;
using System.Text.Json.Serialization;

namespace Armlet.Analysis;

/// <summary>Reads and writes <c>summary.json</c>.</summary>
internal static class SummaryJson
{
    public static void Write(Stream stream, AnalysisSummary summary)
    {
        // The file is never embedded in a page, so "+x" need not become an escape sequence.
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using var writer = new Utf8JsonWriter(stream, options);
        JsonSerializer.Serialize(writer, summary, SummaryJsonContext.Default.AnalysisSummary);
    }

    public static AnalysisSummary Read(Stream stream) =>
        JsonSerializer.Deserialize(stream, SummaryJsonContext.Default.AnalysisSummary) ?? throw new JsonException("The summary is empty.");
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(AnalysisSummary))]
internal sealed partial class SummaryJsonContext : JsonSerializerContext;
