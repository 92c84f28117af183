using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Armlet.Studies.LabelFiles;

/// <summary>ELAN's annotation format (.eaf). Times are those of ELAN's own timeline.</summary>
internal static class ElanFile
{
    private const long MostCharacters = 64 << 20;
    private const int MostReferenceDepth = 32;
    private const string Remedy = "Open it in ELAN, mend it and save it again.";

    public static bool Recognises(string path)
    {
        using var reader = new StreamReader(path);
        var start = new char[256];
        return start.AsSpan(0, reader.ReadBlock(start)).TrimStart() is ['<', ..];
    }

    public static IReadOnlyList<Annotation> Read(LabelSource source, Action<string> note)
    {
        var document = Parse(source.Path);
        if (document.Descendants("MEDIA_DESCRIPTOR").Any(media => media.Attribute("TIME_ORIGIN")?.Value is not (null or "0")))
            note("Its media are offset inside ELAN. Times are those of ELAN's timeline, not the video's.");

        var slots = ById(document.Descendants("TIME_SLOT"), "TIME_SLOT_ID");
        var elements = ById(document.Elements("TIER").Elements("ANNOTATION").Elements(), "ANNOTATION_ID");
        var annotations = new List<Annotation>();
        foreach (var element in document.Elements("TIER").Elements("ANNOTATION").Elements())
        {
            string tier = element.Parent!.Parent!.Attribute("TIER_ID")?.Value.Trim() ?? "";
            string text = element.Element("ANNOTATION_VALUE")?.Value.Trim() ?? "";
            var aligned = AlignedAncestor(element, elements);
            double startS = TimeS(aligned, "TIME_SLOT_REF1", slots), endS = TimeS(aligned, "TIME_SLOT_REF2", slots);
            if (double.IsNaN(startS + endS) && (source.Tier is null || tier.Equals(source.Tier, StringComparison.OrdinalIgnoreCase)))
                throw new InputException(source.Path, $"the annotation '{text}' in tier '{tier}' is not aligned with the video", Remedy);

            string place = FormattableString.Invariant($"'{text}' at {startS} s in tier '{tier}'");
            annotations.Add(new Annotation(tier, place, new LabelledInterval(startS, endS, text)));
        }

        return annotations;
    }

    private static XElement Parse(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            using var reader = XmlReader.Create(
                stream, new() { DtdProcessing = DtdProcessing.Prohibit, MaxCharactersInDocument = MostCharacters });
            var document = XElement.Load(reader);
            if (document.Name != "ANNOTATION_DOCUMENT")
                throw new InputException(path, "this XML is not an ELAN file", "Name the .eaf file.");
            return document.Element("HEADER")?.Attribute("TIME_UNITS")?.Value is null or "milliseconds" ? document
                : throw new InputException(path, "its times are not in milliseconds", Remedy);
        }
        catch (XmlException error)
        {
            throw new InputException(path, $"this ELAN file cannot be read at line {error.LineNumber}", Remedy, error);
        }
    }

    /// <summary>An id that is used twice names nothing.</summary>
    private static Dictionary<string, XElement> ById(IEnumerable<XElement> elements, string idName) =>
        elements.GroupBy(element => element.Attribute(idName)?.Value ?? "")
            .Where(same => same.Key != "" && same.Count() == 1).ToDictionary(same => same.Key, same => same.First());

    /// <summary>An annotation of a dependent tier has the times of the one that it refers to.</summary>
    private static XElement? AlignedAncestor(XElement? element, Dictionary<string, XElement> elements)
    {
        for (int depth = 0; depth < MostReferenceDepth && element?.Attribute("ANNOTATION_REF") is { } parent; depth++)
            element = elements.GetValueOrDefault(parent.Value);
        return element;
    }

    private static double TimeS(XElement? annotation, string slotName, Dictionary<string, XElement> slots) =>
        long.TryParse(
            slots.GetValueOrDefault(annotation?.Attribute(slotName)?.Value ?? "")?.Attribute("TIME_VALUE")?.Value,
            CultureInfo.InvariantCulture,
            out long milliseconds) ? milliseconds / 1000.0 : double.NaN;
}
