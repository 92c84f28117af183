using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Working;
using Armlet.Recordings;
using Armlet.Studies;
using Armlet.Studies.LabelFiles;
using Armlet.Tables;

namespace Armlet.Clinic.Labelling.Exchange;

/// <param name="Marks">As the file times and names them. They may overlap, and their lane means nothing.</param>
internal sealed record ImportedTier(string Name, List<Mark> Marks);

/// <param name="IsPlain">True for a plain table, whose times are usually the recording's and not the video's.</param>
internal sealed record ImportedLabels(List<ImportedTier> Tiers, bool IsPlain, List<string> Notes);

/// <summary>Reads every tier of a label file. The user then says in the page which is which arm, and what its labels mean.</summary>
/// <param name="Observation">The one to take from a BORIS export of several.</param>
internal sealed record LabelImport(string FileName, byte[] Content, Side? Affected, string? Observation) : Work<ImportedLabels>
{
    public const int MostBytes = 16 << 20;

    public override string Subject => "Reading the labels";

    public override ImportedLabels Run(Action<double> progress)
    {
        string folder = Directory.CreateTempSubdirectory("armlet-labels-").FullName;
        try
        {
            string path = Path.Combine(folder, FormFiles.SafeName(FileName));
            File.WriteAllBytes(path, Content);
            return new ClinicWording([path]).Apply(() => Read(new LabelSource(path) { Observation = Observation, Affected = Affected }));
        }
        finally
        {
            ScratchFolder.TryDelete(folder);
        }
    }

    /// <summary>A label as the library read it.</summary>
    public static Mark MarkOf(LabelledInterval label, Lane lane) => new(lane, label.StartS, label.EndS, label.Label)
    {
        Task = label.Task,
        Count = label.Count,
        Origin = label.IsSuggested ? MarkOrigin.Seen : MarkOrigin.Own,
    };

    private static ImportedLabels Read(LabelSource source)
    {
        List<string> notes = [];
        bool namesArms = BorisExport.Recognises(source.Path) && BorisExport.NamesArms(source);
        var annotations = namesArms ? ByArm(source, notes) : LabelFile.ReadAnnotations(source, notes.Add);
        if (annotations.Select(one => one.Fault).OfType<InputException>().ToList() is [var first, ..] faults)
            notes.Add($"Left out for want of times: {Words.Count(faults.Count, "annotation")}. The first is: {first.Message}");
        if (!namesArms)
            notes.AddRange(annotations.Select(one => one.Note).OfType<string>());

        var tiers = annotations.Where(one => one is { Fault: null, IsSetAside: false, Interval.DurationS: > LabelFile.RoundingS })
            .GroupBy(one => one.Tier, one => MarkOf(one.Interval, Lane.Person))
            .Select(tier => new ImportedTier(tier.Key, [.. tier.OrderBy(mark => mark.StartS)])).ToList();
        if (tiers.Count == 0)
            throw new InputException(source.Path, "it holds no labels with a start and an end", "Choose another file.");

        bool isPlain = tiers is [{ Name: "" }] && PlainLabels.Recognises(source.Path);
        return new ImportedLabels(isPlain ? [WithAcceptance(tiers[0], source.Path)] : tiers, isPlain, [.. notes.Distinct()]);
    }

    /// <summary>Each subject becomes two tiers, one for each arm.</summary>
    private static List<Annotation> ByArm(LabelSource source, List<string> notes)
    {
        notes.Add("Its modifiers say which arm moved, so each arm is offered with only its own events.");
        return
        [
            .. from arm in Enum.GetValues<Side>()
               from one in BorisExport.Read(source with { Arm = arm }, notes.Add)
               select one with { Tier = $"{one.Tier}: {arm.Name()} arm" },
        ];
    }

    /// <summary>A study does not tell accepted suggestions from those that were only seen, but a file of this page does.</summary>
    private static ImportedTier WithAcceptance(ImportedTier tier, string path)
    {
        const string Start = "start_s";
        if (!TextTable.HasColumns(path, [Start, LabelTable.Accepted]))
            return tier;
        var accepted = TextTable.Read(path, [Start, LabelTable.Accepted], [Start], _ => { }).Rows
            .Where(row => row[LabelTable.Accepted].Equals("true", StringComparison.OrdinalIgnoreCase))
            .Select(row => row.Number(Start)).ToHashSet();
        return tier with
        {
            Marks = tier.Marks.ConvertAll(mark => accepted.Contains(mark.StartS) ? mark with { Origin = MarkOrigin.Accepted } : mark),
        };
    }
}
