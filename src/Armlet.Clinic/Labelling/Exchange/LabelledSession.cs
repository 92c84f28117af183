using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Labelling.Signals;
using Armlet.Preparation;
using Armlet.Studies;

namespace Armlet.Clinic.Labelling.Exchange;

/// <summary>One session with what was labelled on it, as rows of an ordinary study and their plain label files.</summary>
/// <param name="FileStem">Begins its label files' names, and is unique in the study.</param>
internal sealed record LabelledSession(StudySession Session, string FileStem, LabelDocument Document, IReadOnlyList<ClockPoint> RightClock)
{
    /// <returns>Each file's text by its path from the study's folder.</returns>
    public Dictionary<string, string> LabelFiles(LabelSet set) =>
        set.Lanes().Where(lane => IsLabelled(set, lane))
            .ToDictionary(lane => FileOf(set, lane), lane => LabelTable.Of(Document, set.Key, lane, RightClock));

    /// <summary>The left wrist comes first, since labels of the whole person are timed by the first row's sensor.</summary>
    public IEnumerable<StudyLine> Lines(LabelSet set)
    {
        string[] leads = [.. VisitReader.Arms(Session).Select(arm => arm.Site)];
        Lane? LaneOf(StudyRow row) =>
            set.IsWholePerson ? Lane.Person
            : !leads.Contains(row.Site) ? null
            : row.Side == Recordings.Side.Left ? Lane.Left : Lane.Right;
        return Session.Rows.OrderBy(row => row.Site != leads.FirstOrDefault()).ThenBy(row => PreparedSession.Rank(row.Site))
            .Select(row => StudyLine.Relabelled(Session, row, LaneOf(row) is { } lane && IsLabelled(set, lane) ? FileOf(set, lane) : null));
    }

    private bool IsLabelled(LabelSet set, Lane lane) => Document.MarksOf(set.Key, lane).Exists(mark => mark.Label != "");

    private string FileOf(LabelSet set, Lane lane) => $"labels/{FileStem}-{set.Key}-{lane.Name()}.csv";
}
