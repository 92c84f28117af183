using System.Text.Json;
using System.Text.Json.Serialization;

namespace Armlet.Clinic.Labelling.Marks;

/// <summary>A document as it is stored, or as a page sends it.</summary>
/// <param name="Revision">Counts the saves. A page sends the one that it last knew.</param>
/// <param name="Writer">Names the page that saved, so that it is not taken for a rival when an answer to it was lost.</param>
internal sealed record SavedLabels(int Revision, string Writer, LabelDocument Document)
{
    public static JsonSerializerOptions Json { get; } = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>What is stored after a page's save. One that would overwrite another page's work is refused.</summary>
    public SavedLabels Take(SavedLabels? sent)
    {
        if (sent is null)
            throw Input.Missing("Labels");
        string writer = Input.Text(sent.Writer, "writer");
        DocumentCheck.Require(sent.Document);
        return sent.Revision == Revision || writer == Writer
            ? new(Revision + 1, writer, sent.Document)
            : throw new RefusalException(StatusCodes.Status409Conflict, "These labels were changed in another window or device.");
    }
}
