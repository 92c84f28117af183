using System.IO.Compression;
using Armlet.Clinic.Labelling.Exchange;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Patients;
using Armlet.Recordings;

namespace Armlet.Clinic.Visits;

/// <summary>A visit as a folder that the command line can train on: its recordings, label files and a study for each class set.</summary>
internal static class VisitArchive
{
    public static async Task AddVisitAsync(this ZipArchive archive, string folder, Visit visit, Patient patient, FileStore files)
    {
        await archive.AddJsonAsync($"{folder}/labelling.json", visit.Document());
        if (VisitFiles.Of(visit, patient, files) is not { } recordings)
            return;

        foreach (var (side, path) in recordings.Paths())
            await archive.AddFolderAsync($"{folder}/{side.Name()}", Path.GetDirectoryName(path)!);
        var session = recordings.Labelled();
        foreach (var set in LabelSet.AllOf(session.Document).Where(set => session.Document.HasLabels(set.Key)))
        {
            string study = StudyLine.Table([.. session.Lines(set)], set.Key, path => Path.GetRelativePath(recordings.Folder, path));
            await archive.AddTextAsync($"{folder}/study-{set.Key}.csv", study);
            foreach (var (name, text) in session.LabelFiles(set))
                await archive.AddTextAsync($"{folder}/{name}", text);
        }
    }
}
