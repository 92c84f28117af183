using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Armlet.Clinic.Labelling.Exchange;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Files;
using Armlet.Studies;

namespace Armlet.Clinic.Labelling.Standalone;

/// <summary>What a folder of labels says of itself.</summary>
/// <param name="Key">The secret in the page's address. It lasts, so that an open page finds a restarted server.</param>
/// <param name="MainSet">The class set of study.csv; null until something is labelled.</param>
internal sealed record FolderRecord(int Schema, string ArmletVersion, string Key, string? MainSet);

/// <summary>What is kept of one session beside its label files.</summary>
/// <param name="Recordings">The SHA-256 of each site's file, so that labels never pass to another recording.</param>
/// <param name="LabelFiles">The SHA-256 of each as it was written, so that an edit by hand is not overwritten.</param>
internal sealed record SessionRecord(
    int Schema,
    string ArmletVersion,
    string Participant,
    string Session,
    Dictionary<string, string> Recordings,
    Dictionary<string, string> LabelFiles,
    List<ClockPoint> RightClock,
    SavedLabels Saved);

/// <summary>The folder that <c>armlet label</c> writes: a study for each class set, label files, and the page's records.</summary>
internal sealed class LabelFolder
{
    public const string StudyName = "study.csv";

    private const int Schema = 1;
    private const string RecordName = "labelling.json", SessionsFolder = "sessions";

    private static readonly JsonSerializerOptions s_json = new(SavedLabels.Json) { WriteIndented = true, NewLine = "\n" };

    private readonly Study _study;
    private readonly Dictionary<StudySession, SessionRecord> _sessions = [];
    private FolderRecord _record;

    /// <summary>Reads what an earlier run left, and writes nothing.</summary>
    public LabelFolder(string path, Study study)
    {
        Location = Path.GetFullPath(path);
        _study = study;
        _record = ReadRecord<FolderRecord>(RecordName)
            ?? new FolderRecord(Schema, Product.Version, RandomNumberGenerator.GetHexString(32, lowercase: true), MainSet: null);
        foreach (var session in study.Sessions)
        {
            if (ReadRecord<SessionRecord>(RecordOf(session)) is { } record)
                _sessions[session] = record;
        }

        RefuseOthersWork();
    }

    public string Location { get; }

    public string Key => _record.Key;

    public string? MainSet => _record.MainSet;

    /// <summary>Those that were named in any session, for the next one to begin with.</summary>
    public OwnClasses? Own => _sessions.Values.Select(record => record.Saved.Document.Own).OfType<OwnClasses>()
        .MaxBy(own => own.Classes.Count);

    /// <summary>A study that this page wrote is gone on with in its own folder. Any other gets a folder beside it.</summary>
    /// <param name="chosen">The user's own choice.</param>
    public static string For(string studyPath, string? chosen)
    {
        string beside = Path.GetDirectoryName(Path.GetFullPath(studyPath))!;
        bool isOwn = Path.GetFileName(studyPath) == StudyName && StudyFile(StudyName).IsAt(studyPath)
            && File.Exists(Path.Combine(beside, RecordName));
        return chosen ?? (isOwn ? beside : Path.Combine(beside, $"{Path.GetFileNameWithoutExtension(studyPath)}-labelled"));
    }

    public static Dictionary<string, string> Hashes(StudySession session) =>
        session.Rows.ToDictionary(row => row.Site, row => HashedFile.Of(row.FilePath).Sha256);

    public string StudyOf(string set) => set == (_record.MainSet ?? set) ? StudyName : $"study-{set}.csv";

    /// <summary>Null for a session that was never saved.</summary>
    public SessionRecord? Find(StudySession session) => _sessions.GetValueOrDefault(session);

    /// <summary>Refuses to go on where that would put labels on other recordings, or overwrite a user's edit.</summary>
    public void RequireUnchanged(StudySession session, Dictionary<string, string> recordings)
    {
        if (Find(session) is not { } record)
            return;
        if (session.Rows.FirstOrDefault(row => record.Recordings.GetValueOrDefault(row.Site) != recordings[row.Site]) is { } other)
        {
            throw new InputException(
                other.FilePath, $"the labels in {Location} were made on another {other.Site} recording", "Write to another folder.");
        }

        foreach (var (name, hash) in record.LabelFiles.Where(file => File.Exists(FullPath(file.Key))))
        {
            if (Hash(File.ReadAllBytes(FullPath(name))) != hash)
            {
                throw new InputException(
                    FullPath(name), "this file was changed outside the labelling page", "Move it away, and then import it in the page.");
            }
        }
    }

    /// <summary>Writes the folder's record and its studies, which also shows that the folder can be written.</summary>
    /// <param name="givenSet">The class set of the labels that the study came with.</param>
    public void Begin(string? givenSet)
    {
        if (givenSet is not null && givenSet != (MainSet ?? givenSet))
            throw new InputException(Location, "its study has other classes than the one given", "Write to another folder.");
        _record = _record with { MainSet = MainSet ?? givenSet };
        Write(_record, _sessions, changed: null);
    }

    public void Save(StudySession session, Dictionary<string, string> recordings, List<ClockPoint> rightClock, SavedLabels saved)
    {
        RequireUnchanged(session, recordings);
        var labelled = new LabelledSession(session, StemOf(session), saved.Document, rightClock);
        var files = LabelSet.AllOf(saved.Document).SelectMany(labelled.LabelFiles).ToDictionary();
        var hashes = files.ToDictionary(file => file.Key, file => Hash(Encoding.UTF8.GetBytes(file.Value)));
        var record = new SessionRecord(
            Schema, Product.Version, session.Participant, session.Session, recordings, hashes, rightClock, saved);
        string? firstSet = LabelSet.AllOf(saved.Document).FirstOrDefault(set => saved.Document.HasLabels(set.Key))?.Key;
        var folder = _record with { MainSet = _record.MainSet ?? firstSet };
        Write(folder, new Dictionary<StudySession, SessionRecord>(_sessions) { [session] = record }, (session, files));
        _record = folder;
        _sessions[session] = record;
    }

    private static string Hash(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    /// <summary>The hash keeps names apart that a disk, or the hyphen between them, would confuse.</summary>
    private static string StemOf(StudySession session)
    {
        string name = $"{session.Participant}-{session.Session}";
        string plain = string.Concat(name.Take(40).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));
        return $"{plain}-{PortableName.ShortHash($"{session.Participant}\n{session.Session}")}";
    }

    private static string RecordOf(StudySession session) => $"{SessionsFolder}/{StemOf(session)}.json";

    private static ResultFile StudyFile(string name) => new(name, file =>
        ResultFile.Start(file).Split('\n')[0] is var heading && heading.StartsWith($"{StudyLine.Heading},", StringComparison.Ordinal)
        && heading.Split(',').Contains(StudyLine.SetColumn) && !heading.EndsWith('\r'));

    private static ResultFile LabelFile(string name) => ResultFile.Table(name, LabelTable.Heading);

    private string FullPath(string name) => Path.Combine(Location, name);

    private T? ReadRecord<T>(string name)
        where T : class
    {
        string path = FullPath(name);
        if (!File.Exists(path) || !ResultFile.Json(name).IsAt(path))
            return null;
        try
        {
            using var json = JsonDocument.Parse(File.ReadAllBytes(path));
            return json.RootElement.GetProperty("schema").GetInt32() <= Schema
                ? json.Deserialize<T>(s_json)
                : throw new InputException(path, "a later version of Armlet wrote this", "Update Armlet.");
        }
        catch (JsonException error)
        {
            throw new InputException(path, "this record is damaged", "Put back a copy, or move it away and import the label files.", error);
        }
    }

    /// <summary>The studies are written anew from the given one, and would lose the sessions that it lacks.</summary>
    private void RefuseOthersWork()
    {
        var known = _study.Sessions.Select(session => Path.GetFileName(RecordOf(session))).ToHashSet();
        string[] records = Directory.Exists(FullPath(SessionsFolder)) ? Directory.GetFiles(FullPath(SessionsFolder), "*.json") : [];
        if (records.FirstOrDefault(path => !known.Contains(Path.GetFileName(path)) && ResultFile.Json("").IsAt(path)) is { } other)
            throw new InputException(other, "this holds labels of a session that is not among those given", "Write to another folder.");
    }

    private void Write(
        FolderRecord folder,
        Dictionary<StudySession, SessionRecord> sessions,
        (StudySession Session, Dictionary<string, string> LabelFiles)? changed)
    {
        var earlier = changed is { Session: var saved } ? Find(saved)?.LabelFiles.Keys.Select(LabelFile) : null;
        string[] sets = [.. LabelSet.Standard.Select(set => set.Key), LabelSet.OwnKey];
        var inputs = new InputSet().Add("recording", _study.AllRows.Select(row => row.FilePath));

        // The folder's own study, and its label files, are there to be gone on with. Any other is the user's.
        if (Path.GetFullPath(_study.Path) != FullPath(StudyName))
            inputs.Add("study or one of its files", _study.Files);

        new OutputFolder(Location, [.. sets.Select(set => StudyFile($"study-{set}.csv")), .. earlier ?? []], inputs).Write(files =>
        {
            if (changed is var (session, labelFiles))
            {
                string record = JsonSerializer.Serialize(sessions[session], s_json);
                files.WriteText(ResultFile.Json(RecordOf(session)), text => text.Write(record));
                foreach (var (name, content) in labelFiles)
                    files.WriteText(LabelFile(name), text => text.Write(content));
            }

            files.WriteText(ResultFile.Json(RecordName), text => text.Write(JsonSerializer.Serialize(folder, s_json)));
            string main = folder.MainSet ?? LabelSet.Use.Key;
            foreach (string set in sets.Where(set => set == main || sessions.Values.Any(record => record.Saved.Document.HasLabels(set))))
            {
                string table = StudyLine.Table([.. Lines(set, set == main, sessions)], set, path => Path.GetRelativePath(Location, path));
                files.WriteText(StudyFile(set == main ? StudyName : $"study-{set}.csv"), text => text.Write(table));
            }
        });
    }

    /// <summary>A session that was never saved keeps the labels that it came with, which are of the main set.</summary>
    private IEnumerable<StudyLine> Lines(string key, bool isMain, Dictionary<StudySession, SessionRecord> sessions) =>
        _study.Sessions.SelectMany(session =>
        {
            var record = sessions.GetValueOrDefault(session);
            if (record is not null && LabelSet.AllOf(record.Saved.Document).FirstOrDefault(set => set.Key == key) is { } set)
                return new LabelledSession(session, StemOf(session), record.Saved.Document, record.RightClock).Lines(set);
            return session.Rows.Select(row =>
                isMain && record is null ? StudyLine.Unchanged(session, row) : StudyLine.Relabelled(session, row, null));
        });
}
