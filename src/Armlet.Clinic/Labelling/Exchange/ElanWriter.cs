using System.Globalization;
using System.Xml.Linq;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Studies.LabelFiles;
using Microsoft.AspNetCore.StaticFiles;

namespace Armlet.Clinic.Labelling.Exchange;

/// <summary>Writes an ELAN file with a tier for each lane. Beside each, a tier of origins marks what came from suggestions.</summary>
internal sealed class ElanWriter
{
    public const string OriginSuffix = " origin";

    private const string LabelType = "label", OriginType = "origin", Vocabulary = "classes", Language = "und";

    private static readonly XNamespace s_schema = "http://www.w3.org/2001/XMLSchema-instance";

    private readonly List<long> _slotsMs = [];

    /// <summary>Times are the video's once it is lined up, and otherwise each arm's own sensor's. ELAN has none before 0.</summary>
    public static string Of(LabelDocument document, LabelSet set, IReadOnlyList<ClockPoint> rightClock, DateTimeOffset now)
    {
        var writer = new ElanWriter();
        var video = ArmClock.OfVideo(document.Claps, rightClock);
        List<XElement> tiers = [];
        foreach (var lane in set.Lanes())
        {
            var clock = video.IsKnown ? video : ArmClock.Of(lane, document.Claps, rightClock);
            var marks = document.MarksOf(set.Key, lane).Select(clock.ToOwn).Where(mark => Ms(mark.EndS) > Ms(mark.StartS)).ToList();
            tiers.Add(writer.Tier(lane.Name(), LabelType, marks));
            var suggested = marks.FindAll(mark => mark.Origin != MarkOrigin.Own)
                .ConvertAll(mark => mark with { Label = mark.Origin == MarkOrigin.Accepted ? LabelTable.Accepted : PlainLabels.Suggested });
            if (suggested.Count > 0)
                tiers.Add(writer.Tier(lane.Name() + OriginSuffix, OriginType, suggested));
        }

        string date = now.ToString("yyyy-MM-ddTHH:mm:ssK", CultureInfo.InvariantCulture);
        var media = video.IsKnown && document.Video is { } file ? Media(file) : null;
        var root = new XElement(
            "ANNOTATION_DOCUMENT",
            Attributes(("AUTHOR", $"Armlet {Product.Version}"), ("DATE", date), ("FORMAT", "3.0"), ("VERSION", "3.0")),
            new XAttribute(XNamespace.Xmlns + "xsi", s_schema),
            new XAttribute(s_schema + "noNamespaceSchemaLocation", "http://www.mpi.nl/tools/elan/EAFv3.0.xsd"),
            new XElement("HEADER", Attributes(("MEDIA_FILE", ""), ("TIME_UNITS", "milliseconds")), media),
            new XElement("TIME_ORDER", writer.Slots()),
            tiers,
            Types(set));
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root}\n";
    }

    private static long Ms(double timeS) => Math.Max(0, (long)Math.Round(timeS * 1000));

    private static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] all) =>
        all.Select(attribute => new XAttribute(attribute.Name, attribute.Value));

    /// <summary>A browser does not tell a file's folder, so the video is named as lying beside the ELAN file.</summary>
    private static XElement Media(VideoFile video)
    {
        string address = Uri.EscapeDataString(video.Name);
        string type = new FileExtensionContentTypeProvider().TryGetContentType(video.Name, out string? known) ? known : "video/*";
        return new XElement(
            "MEDIA_DESCRIPTOR",
            Attributes(("MEDIA_URL", $"file:///{address}"), ("MIME_TYPE", type), ("RELATIVE_MEDIA_URL", $"./{address}")));
    }

    private static IEnumerable<XElement> Types(LabelSet set)
    {
        static XElement TypeOf(string name) =>
            new("LINGUISTIC_TYPE", Attributes(("LINGUISTIC_TYPE_ID", name), ("TIME_ALIGNABLE", true), ("GRAPHIC_REFERENCES", false)));
        var labels = TypeOf(LabelType);
        labels.Add(new XAttribute("CONTROLLED_VOCABULARY_REF", Vocabulary));
        var entries = set.Classes.Select((name, index) => new XElement(
            "CV_ENTRY_ML", Attributes(("CVE_ID", $"class{index}")), new XElement("CVE_VALUE", Attributes(("LANG_REF", Language)), name)));
        return
        [
            labels,
            TypeOf(OriginType),
            new XElement("LANGUAGE", Attributes(("LANG_ID", Language))),
            new XElement("CONTROLLED_VOCABULARY", Attributes(("CV_ID", Vocabulary)), entries),
        ];
    }

    private XElement Tier(string name, string type, List<Mark> marks) =>
        new("TIER", Attributes(("TIER_ID", name), ("LINGUISTIC_TYPE_REF", type)), marks.ConvertAll(Annotation));

    private XElement Annotation(Mark mark)
    {
        int first = _slotsMs.Count;
        _slotsMs.AddRange([Ms(mark.StartS), Ms(mark.EndS)]);
        return new XElement("ANNOTATION", new XElement(
            "ALIGNABLE_ANNOTATION",
            Attributes(("ANNOTATION_ID", $"a{(first / 2) + 1}")),
            Attributes(("TIME_SLOT_REF1", $"ts{first + 1}"), ("TIME_SLOT_REF2", $"ts{first + 2}")),
            new XElement("ANNOTATION_VALUE", mark.Label)));
    }

    private IEnumerable<XElement> Slots() => _slotsMs.Index().OrderBy(slot => slot.Item)
        .Select(slot => new XElement("TIME_SLOT", Attributes(("TIME_SLOT_ID", $"ts{slot.Index + 1}"), ("TIME_VALUE", slot.Item))));
}
