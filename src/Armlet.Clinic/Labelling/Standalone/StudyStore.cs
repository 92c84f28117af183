using System.Security.Cryptography;
using System.Text;
using Armlet.Clinic.Labelling.Exchange;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Labelling.Signals;
using Armlet.Messages;
using Armlet.Studies;

namespace Armlet.Clinic.Labelling.Standalone;

/// <summary>Offers each session of a study as a visit. Only the samples of the last one opened are held.</summary>
internal sealed class StudyStore : ILabelStore
{
    private readonly Lock _gate = new();
    private readonly Wording _wording = Wording.Current;
    private readonly double _fromMinutes;
    private readonly GivenLabels _given;
    private readonly Dictionary<StudySession, (VisitSignals Signals, Dictionary<string, string> Recordings)> _opened = [];
    private (StudySession Session, PreparedVisit Visit)? _last;

    /// <summary>Refuses what cannot be labelled before it writes anything.</summary>
    public StudyStore(Study study, string folder, double fromMinutes)
    {
        _fromMinutes = fromMinutes;
        Folder = new LabelFolder(folder, study);
        _given = new GivenLabels(study, Folder);
        Sessions = study.Sessions.ToDictionary(IdOf);
        if (study.Sessions is [var only])
            Prepare(only);
        Folder.Begin(_given.Set?.Key);
    }

    public LabelFolder Folder { get; }

    public IReadOnlyDictionary<Guid, StudySession> Sessions { get; }

    public StudySession Find(Guid visitId) => Sessions.GetValueOrDefault(visitId) ?? throw RefusalException.NotFound("session");

    /// <summary>Reads no recording, so it is quick for a whole study.</summary>
    public Task<LabelDocument> DocumentAsync(Guid visitId) =>
        Locked(visitId, session => Folder.Find(session)?.Saved.Document ?? _given.DocumentOf(session, []));

    public Task<LabellingView> ReadAsync(Guid visitId) => Locked(visitId, ViewOf);

    public Task<int> SaveAsync(Guid visitId, SavedLabels? sent) => Locked(visitId, session =>
    {
        var view = ViewOf(session);
        var saved = view.Saved.Take(sent);
        Folder.Save(session, _opened[session].Recordings, view.Signals!.RightClock, saved);
        return saved.Revision;
    });

    public Task<byte[]> SamplesAsync(Guid visitId) => Locked(visitId, session => Prepare(session).Samples);

    public Task<List<Suggestion>> SuggestionsAsync(Guid visitId) => Locked(visitId, session => Prepare(session).Suggestions);

    public Task<ImportedLabels> RunAsync(LabelImport import, CancellationToken cancellation) => Task.FromResult(import.Run(_ => { }));

    /// <summary>The same at every start, and another in every folder, since a browser keeps unsent labels under it.</summary>
    private Guid IdOf(StudySession session) =>
        new(SHA256.HashData(Encoding.UTF8.GetBytes($"{Folder.Key}\n{session.Participant}\n{session.Session}")).AsSpan(0, 16));

    private Task<T> Locked<T>(Guid visitId, Func<StudySession, T> work)
    {
        lock (_gate)
            return Task.FromResult(_wording.Apply(() => work(Find(visitId))));
    }

    private LabellingView ViewOf(StudySession session)
    {
        var signals = _opened.TryGetValue(session, out var opened) ? opened.Signals : Prepare(session).Signals;

        // Saved labels keep the alignment that they were made with, whatever a later release finds.
        return Folder.Find(session) is { } record
            ? new LabellingView(record.Saved, signals with { RightClock = record.RightClock }, session.Affected)
            : new LabellingView(new SavedLabels(0, "", _given.DocumentOf(session, signals.RightClock)), signals, session.Affected);
    }

    private PreparedVisit Prepare(StudySession session)
    {
        if (_last is { } last && last.Session == session)
            return last.Visit;

        var visit = VisitReader.Read(session, _fromMinutes);
        var recordings = LabelFolder.Hashes(session);
        Folder.RequireUnchanged(session, recordings);
        _opened[session] = (visit.Signals, recordings);
        _last = (session, visit);
        return visit;
    }
}
