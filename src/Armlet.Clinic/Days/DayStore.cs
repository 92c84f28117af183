using Armlet.Clinic.Caseload;
using Armlet.Clinic.Patients;

namespace Armlet.Clinic.Days;

/// <summary>The only writer of days, from uploads or any other source.</summary>
internal sealed class DayStore(Database database, FileStore files, DayJoiner joiner, TimeProvider clock)
{
    /// <summary>Time for a page or a backup that is reading a replaced file to finish.</summary>
    public static readonly TimeSpan ReplacedFileLife = TimeSpan.FromMinutes(10);

    /// <summary>Replaces what a source holds of these days, in one transaction. Call it outside any other.</summary>
    /// <param name="replacesAll">Also drops the source's other days.</param>
    /// <param name="alongside">Further changes in the same transaction, on the context that it is given.
    /// False calls everything off.</param>
    /// <returns>False if it was called off, or the patient has been erased.</returns>
    public async Task<bool> StoreAsync(
        Guid patientId, DaySource source, IEnumerable<NewDay> days, bool replacesAll, Func<ClinicDb, Task<bool>>? alongside = null)
    {
        var (parts, drafts) = (new List<DayPart>(), new List<FileDraft>());
        try
        {
            foreach (var day in days)
                parts.Add(PartOf(patientId, source, day, day.Epochs is null ? null : await WriteEpochsAsync(patientId, day, drafts)));

            while (true)
            {
                await using var db = database.Open();
                if (await TryStoreAsync(db, new Change(patientId, source, parts, drafts, replacesAll, alongside)) is { } isStored)
                    return isStored;
            }
        }
        finally
        {
            foreach (var draft in drafts)
                await draft.DisposeAsync();
        }
    }

    private static DayPart PartOf(Guid patientId, DaySource source, NewDay day, string? epochsPath) => new()
    {
        PatientId = patientId,
        Date = day.Date,
        Source = source.Key,
        SourceName = source.Name,
        Shape = day.Epochs is null ? source.Key : DayEpochs.Shape(day.Epochs),
        Wrists = day.Measures is { Left: not null, Right: not null } ? 2 : 1,
        ValidHours = day.Measures.ValidHours,
        DaytimeHours = day.DaytimeHours,
        Affected = day.Affected,
        Detector = day.Detector,
        IsSimulated = day.IsSimulated,
        EpochsPath = epochsPath,
        MeasuresJson = MeasuresText.Write(day.Measures),
    };

    private async Task<string> WriteEpochsAsync(Guid patientId, NewDay day, List<FileDraft> drafts)
    {
        string path = $"{FileStore.PatientFolder(patientId)}/days/{Words.Iso(day.Date)}-{Guid.NewGuid():N}.gz";
        drafts.Add(await files.DraftAsync(path));
        DayEpochs.Write(files.FullPath(path), day.Epochs!);
        drafts[^1].Flush();
        return path;
    }

    /// <summary>Days are joined before the transaction, to keep it short. Null if the patient changed meanwhile.</summary>
    private async Task<bool?> TryStoreAsync(ClinicDb db, Change change)
    {
        if (await db.Set<Patient>().AsNoTracking().SingleOrDefaultAsync(patient => patient.Id == change.PatientId) is not { } patient)
            return false;

        var stored = db.Set<DayPart>().AsNoTracking().Where(part => part.PatientId == patient.Id);
        var dates = change.Parts.ConvertAll(part => part.Date);
        if (change.ReplacesAll)
            dates = [.. dates.Union(await stored.Where(part => part.Source == change.Source.Key).Select(part => part.Date).ToListAsync())];
        var existing = (await stored.Where(part => dates.Contains(part.Date)).ToListAsync()).ToLookup(part =>
            part.Source == change.Source.Key);
        List<PatientDay> days =
            [.. existing[false].Concat(change.Parts).GroupBy(part => part.Date).Select(parts => joiner.Join(patient, [.. parts]))];

        await using var transaction = await db.Database.BeginTransactionAsync();
        var unchanged = db.Set<Patient>().Where(row => row.Id == patient.Id && row.Revision == patient.Revision);
        if (await unchanged.ExecuteUpdateAsync(set => set.SetProperty(row => row.Revision, patient.Revision + 1)) == 0)
            return null;
        if (change.Alongside is not null && !await change.Alongside(db))
            return false;

        await stored.Where(part => part.Source == change.Source.Key && dates.Contains(part.Date)).ExecuteDeleteAsync();
        await db.Set<PatientDay>().Where(day => day.PatientId == patient.Id && dates.Contains(day.Date)).ExecuteDeleteAsync();
        await AddAsync(db, change, days, existing[true]);
        await new Standings(db, clock).RefreshAsync(patient);
        await transaction.CommitAsync();
        return true;
    }

    private async Task AddAsync(ClinicDb db, Change change, List<PatientDay> days, IEnumerable<DayPart> replaced)
    {
        db.AddRange(change.Parts);
        db.AddRange(days);
        foreach (string path in replaced.Select(part => part.EpochsPath).OfType<string>())
            files.Remove(db, path, ReplacedFileLife);
        foreach (var draft in change.Drafts)
            await draft.KeepAsync(db);
        await db.SaveChangesAsync();
    }

    private sealed record Change(
        Guid PatientId,
        DaySource Source,
        List<DayPart> Parts,
        List<FileDraft> Drafts,
        bool ReplacesAll,
        Func<ClinicDb, Task<bool>>? Alongside);
}
