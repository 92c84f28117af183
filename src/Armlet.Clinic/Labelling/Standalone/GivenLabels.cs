using Armlet.Clinic.Labelling.Exchange;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Recordings;
using Armlet.Studies;
using Armlet.Studies.LabelFiles;

namespace Armlet.Clinic.Labelling.Standalone;

/// <summary>The labels that a study comes with, read as training would read them. Labelling starts from these.</summary>
internal sealed class GivenLabels
{
    /// <summary>Each with the side whose sensor times it.</summary>
    private readonly Dictionary<(string Participant, string Session), List<(Mark Mark, Side? TimedBy)>> _marks = [];

    private readonly LabelFolder _folder;

    /// <param name="folder">The sessions that it has saved no longer need the study's labels.</param>
    public GivenLabels(Study study, LabelFolder folder)
    {
        _folder = folder;
        foreach (var (session, byArm) in study.Sessions.Zip(ArmLabels.Assign(study).Sessions))
            _marks[(session.Participant, session.Session)] = folder.Find(session) is null ? [.. Read(byArm)] : [];

        var all = _marks.Values.SelectMany(marks => marks).Select(given => given.Mark).ToList();
        if (all.Count == 0)
            return;
        bool isWholePerson = all[0].Lane == Lane.Person;
        if (all.Exists(mark => (mark.Lane == Lane.Person) != isWholePerson))
            throw new InputException(study.Path, "some labels describe one arm and some the whole person", "Make a study of each kind.");

        List<string> classes = [.. all.Select(mark => mark.Label).Distinct().Order(StringComparer.Ordinal)];
        DocumentCheck.RequireClasses(classes, $"The classes of {study.Path}");
        Set = LabelSet.Standard.Where(set => set.Key == (folder.MainSet ?? set.Key))
            .FirstOrDefault(set => set.IsWholePerson == isWholePerson && !classes.Except(set.Classes).Any())
            ?? LabelSet.Of(new OwnClasses([.. (folder.Own?.Classes ?? []).Union(classes)], isWholePerson));
    }

    /// <summary>Null where no session brings labels.</summary>
    public LabelSet? Set { get; }

    public LabelDocument DocumentOf(StudySession session, IReadOnlyList<ClockPoint> rightClock)
    {
        if (Set is null)
            return new LabelDocument { Own = _folder.Own };

        Mark OnAxis((Mark Mark, Side? TimedBy) given)
        {
            var clock = new ArmClock(given.TimedBy == Side.Right ? rightClock : []);
            double AxisS(double ownS) => Math.Round(clock.ToAxis(ownS), 3);
            return given.Mark with { StartS = AxisS(given.Mark.StartS), EndS = AxisS(given.Mark.EndS) };
        }

        var marks = _marks[(session.Participant, session.Session)];
        var suggested = marks.Select(given => given.Mark).Where(mark => Set == LabelSet.Use && mark.Origin != MarkOrigin.Own);
        return new LabelDocument
        {
            Marks = new() { [Set.Key] = marks.ConvertAll(OnAxis) },
            Seen = [.. suggested.Select(mark => new SeenStretch(mark.Lane, mark.StartS, mark.EndS))],
            Own = Set.Key == LabelSet.OwnKey ? new OwnClasses([.. Set.Classes], Set.IsWholePerson) : _folder.Own,
        };
    }

    private static IEnumerable<(Mark, Side?)> Read(StudySession session)
    {
        if (SessionLayout.ScopeOfLabels(session) is not { } scope)
            yield break;
        foreach (var plan in SessionLayout.Cut(session, scope, withLabels: true).Where(plan => plan.Labels is not null))
        {
            var side = plan.Rows[0].Side;
            var lane = (scope, side) switch
            {
                (LabelScope.WholePerson, _) => Lane.Person,
                (_, Side.Left) => Lane.Left,
                (_, Side.Right) => Lane.Right,
                _ => throw new InputException(
                    session.StudyPath, $"the labels of {session.Name} describe no arm", "Name them in an arm's row, or in every row."),
            };
            foreach (var label in LabelFile.Read(plan.Labels!, _ => { }))
                yield return (LabelImport.MarkOf(label, lane), side);
        }
    }
}
