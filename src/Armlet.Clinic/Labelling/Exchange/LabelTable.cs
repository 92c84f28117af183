using Armlet.Clinic.Labelling.Marks;
using Armlet.Studies.LabelFiles;
using Armlet.Tables;

namespace Armlet.Clinic.Labelling.Exchange;

/// <summary>One lane's labels as a study's plain label file, timed by that arm's own sensor.</summary>
internal static class LabelTable
{
    public const string Accepted = "accepted";

    public const string Heading = $"start_s,end_s,label,task,count,{Accepted},{PlainLabels.Origin}";

    public static string Name(this Lane lane) => lane.ToString().ToLowerInvariant();

    public static string Of(LabelDocument document, string set, Lane lane, IReadOnlyList<ClockPoint> rightClock)
    {
        var clock = ArmClock.Of(lane, document.Claps, rightClock);
        using var text = new StringWriter();
        var csv = new CsvWriter(text);
        csv.Row(Heading.Split(','));
        foreach (var mark in document.MarksOf(set, lane).Select(clock.ToOwn))
        {
            csv.Number(mark.StartS, 3).Number(mark.EndS, 3).Text(mark.Label).Text(mark.Task).Number(mark.Count);
            csv.Flag(mark.Origin == MarkOrigin.Accepted);
            csv.Text(mark.Origin == MarkOrigin.Own ? PlainLabels.Own : PlainLabels.Suggested).EndRow();
        }

        return text.ToString();
    }
}
