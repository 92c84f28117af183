namespace Armlet.Studies;

/// <summary>Gathers notes on many files, so that one which applies to hundreds is said once.</summary>
internal sealed class FileNotes
{
    private const int MostNames = 3;
    private readonly OrderedDictionary<string, List<string>> _pathsBySentence = [];

    public void Add(string path, string sentence)
    {
        _pathsBySentence.TryAdd(sentence, []);
        if (!_pathsBySentence[sentence].Contains(path))
            _pathsBySentence[sentence].Add(path);
    }

    public void AddSensors(Observation observation, bool usesForearm)
    {
        foreach (var sensor in observation.Sensors)
        {
            foreach (string sentence in sensor.Notes.Where(sentence => usesForearm || sentence != sensor.ForearmNote))
                Add(sensor.Path, sentence);
        }
    }

    public IReadOnlyList<string> ToSentences() =>
    [
        .. from note in _pathsBySentence
           let names = string.Join(", ", note.Value.Take(MostNames).Select(Path.GetFileName))
           select note.Value.Count > MostNames ? $"{names} and {note.Value.Count - MostNames} more: {note.Key}" : $"{names}: {note.Key}",
    ];
}
