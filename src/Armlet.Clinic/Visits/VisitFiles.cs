using System.Text.Json;
using Armlet.Clinic.Labelling.Exchange;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Labelling.Signals;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Uploads;
using Armlet.Clinic.Working;
using Armlet.Messages;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Clinic.Visits;

/// <summary>A visit's recordings as a session of a study. The patient is named by number only.</summary>
/// <param name="Folder">The full path of <see cref="Visit.Folder"/>.</param>
internal sealed record VisitFiles(Visit Visit, Patient Patient, string Folder)
{
    public const string SamplesName = "signals.bin", SuggestionsName = "suggestions.json";

    /// <summary>Null for a visit without recordings.</summary>
    public static VisitFiles? Of(Visit visit, Patient patient, FileStore files) =>
        visit.Folder is null ? null : new(visit, patient, files.FullPath(visit.Folder));

    public Dictionary<Side, string> Paths() => new[] { (Side: Side.Left, Name: Visit.LeftName), (Side: Side.Right, Name: Visit.RightName) }
        .Where(wrist => wrist.Name is not null)
        .ToDictionary(wrist => wrist.Side, wrist => Path.Combine(Folder, wrist.Side.Name(), wrist.Name!));

    public StudySession Session()
    {
        var settings = JsonSerializer.Deserialize<Dictionary<string, string>>(Visit.SettingsJson)!
            .ToDictionary(setting => StudyColumns.Normalise(setting.Key), setting => setting.Value);
        StudyRow RowOf(Side side, string path)
        {
            var cells = settings.Where(cell => Devices.ReadOptions.Settings.Any(known => known.Column == cell.Key)).ToDictionary();
            cells[StudyColumns.Forearm] = settings.GetValueOrDefault($"forearm_{side.Name()}", "");
            cells[StudyColumns.Affected] = Patient.Affected.Name();
            cells[StudyColumns.Zone] = settings.GetValueOrDefault("setup_zone", Patient.Zone);
            cells[StudyColumns.Simulated] = Patient.IsSimulated ? "true" : "";
            return StudyLine.WristRow(Patient.Id.ToString(), $"{Words.Iso(Visit.Date)}-{Visit.Id.ToString()[..8]}", side, path, cells);
        }

        return Study.Of("The visit", [.. Paths().Select(wrist => RowOf(wrist.Key, wrist.Value))], []).Sessions[0];
    }

    public LabelledSession Labelled()
    {
        var session = Session();
        return new LabelledSession(session, session.Session, Visit.Document(), Visit.Signals()?.RightClock ?? []);
    }
}

/// <summary>Reads a visit's recordings once, and leaves what the page needs beside them.</summary>
internal sealed record VisitWork(VisitFiles Files, double FromMinutes) : Work<VisitSignals>
{
    public override string Subject => "Reading the recordings";

    public override Wording Wording => new ClinicWording(Files.Paths().Values, UploadSettings.ControlOf);

    public override VisitSignals Run(Action<double> progress)
    {
        var (signals, samples, suggestions) = VisitReader.Read(Files.Session(), FromMinutes, progress);
        File.WriteAllBytes(Path.Combine(Files.Folder, VisitFiles.SamplesName), samples);
        File.WriteAllBytes(
            Path.Combine(Files.Folder, VisitFiles.SuggestionsName), JsonSerializer.SerializeToUtf8Bytes(suggestions, SavedLabels.Json));
        return signals with { Notes = signals.Notes.ConvertAll(Wording.Show) };
    }
}
