using Armlet.Clinic.Live;
using Armlet.Clinic.Patients;
using Armlet.Exercises;
using Armlet.Exercises.Finding;
using Armlet.Live;
using Armlet.Recordings;
using Microsoft.Extensions.Caching.Memory;

namespace Armlet.Clinic.Coaching;

/// <param name="ByWrist">Whether the wrist's sensor has a reference that fits, or can record one.</param>
/// <param name="ByPhone">The same for the device that shows the page.</param>
/// <param name="Records">The therapist has asked for a reference to be recorded.</param>
internal sealed record ExerciseOffer(
    Guid Id, string Name, string Instructions, Side Side, int Sets, int Repetitions, int Done, bool ByWrist, bool ByPhone, bool Records);

/// <param name="ByPhone">The page will send its own device's samples.</param>
internal sealed record NewSet(Guid ExerciseId, bool ByPhone = false);

/// <param name="Labels">Each repetition's verdict so far.</param>
/// <param name="Sentence">What to tell the patient of the last one.</param>
/// <param name="Unlike">Several movements were made, and none was like the reference.</param>
internal sealed record SetProgress(
    Guid Id, long StartedMs, int Target, IReadOnlyList<string> Labels, string? Sentence, bool Ended, bool Sending, bool Unlike);

/// <summary>Runs sets for the patient's page.</summary>
internal sealed class Coach(ClinicDb db, ExerciseBook book, References references, SampleLog log, IMemoryCache cache, TimeProvider clock)
{
    /// <summary>A set that was left open is over after this, or everyday movements would go on being counted.</summary>
    private const long LongestSetUs = UnixUs.Hour;

    private const long SilentUs = 5 * UnixUs.Second, MostAheadUs = 5 * UnixUs.Minute;
    private const int RecentSets = 5;

    /// <summary>Today's exercises.</summary>
    public async Task<List<ExerciseOffer>> OffersAsync(Patient patient, Device screen)
    {
        var (today, now) = (patient.Today(clock), clock.Now());
        var due = (await book.CurrentAsync(patient)).FindAll(one => one.IsDue(today) || one.RecordsUntil > now);
        if (due.Count == 0)
            return [];
        var (devices, known) = (await db.DevicesAsync(patient.Id), await references.OfAsync(patient));
        var sets = await db.Set<ExerciseSet>().Where(set => set.PatientId == patient.Id && set.Date == today)
            .Select(set => new { set.ExerciseId, set.Count }).ToListAsync();
        return due.ConvertAll(one =>
        {
            bool Fits(Device? device) =>
                device is not null && (one.RecordsUntil > now || References.Fitting(known, one.ExerciseId, device) is not null);
            int done = sets.Where(set => set.ExerciseId == one.ExerciseId).Sum(set => set.Count);
            bool byWrist = Fits(devices.FindLast(device => device.Serves(one.Side)));
            return new ExerciseOffer(
                one.ExerciseId,
                one.Name,
                one.Instructions,
                one.Side,
                one.Sets,
                one.Repetitions,
                done,
                byWrist,
                Fits(screen),
                one.RecordsUntil > now);
        });
    }

    public async Task<SetProgress> StartAsync(Patient patient, Device screen, NewSet asked)
    {
        var (exercise, today) = (await book.FindAsync(patient, asked.ExerciseId), patient.Today(clock));
        var device = asked.ByPhone ? screen : (await db.DevicesAsync(patient.Id)).FindLast(one => one.Serves(exercise.Side))
            ?? throw new RefusalException(409, "This arm has no sensor. Ask your therapist.");
        var reference = exercise.RecordsUntil > clock.Now()
            ? null
            : References.Fitting(await references.OfAsync(patient), exercise.ExerciseId, device)
                ?? throw new RefusalException(409, "This exercise is not set up for this device. Ask your therapist.");
        var own = db.Set<ExerciseSet>().Where(set => set.PatientId == patient.Id);
        int done = await own.Where(set => set.ExerciseId == exercise.ExerciseId && set.Date == today).SumAsync(set => set.Count);
        var now = UnixUs.ToTime(clock.NowUs() / 1000 * 1000);

        // Two open sets would count the same movements twice.
        await own.Where(set => set.EndedAt == null).ExecuteUpdateAsync(set => set.SetProperty(row => row.EndedAt, now));
        var started = new ExerciseSet
        {
            PatientId = patient.Id,
            ExerciseId = exercise.ExerciseId,
            ReferenceId = reference?.Id,
            DeviceId = device.Id,
            IsPhone = asked.ByPhone,
            Side = exercise.Side,
            Target = exercise.Repetitions - (done % exercise.Repetitions),
            Date = today,
            StartedAt = now,
        };
        db.Add(started);
        await db.SaveChangesAsync();
        return Progress(started, [], ended: false);
    }

    public async Task<ExerciseSet> FindAsync(Patient patient, Guid setId) =>
        await db.Set<ExerciseSet>().AsNoTracking().SingleOrDefaultAsync(set => set.Id == setId && set.PatientId == patient.Id)
        ?? throw RefusalException.NotFound("set");

    /// <summary>Judges the samples that have come. Each repetition is stored before the patient hears of it.</summary>
    public async Task<SetProgress> FollowAsync(Patient patient, ExerciseSet set, bool stops)
    {
        if (set.EndedAt is not null)
            return Progress(set, set.Labels, ended: true);
        var (startUs, nowUs, counter) = (UnixUs.Of(set.StartedAt), clock.NowUs(), await CounterAsync(patient, set));
        long limitUs = startUs + (set.ReferenceId is null ? References.MostMinutes * UnixUs.Minute : LongestSetUs);
        long endUs = Math.Min(limitUs, nowUs + MostAheadUs);
        List<Repetition> done;
        lock (counter)
        {
            counter.Advance(endUs, isLast: stops);
            done = [.. counter.Repetitions.Take(set.Target)];
        }

        bool ends = stops || done.Count == set.Target || nowUs > limitUs;
        if (ends || done.Count > set.Count)
            await StoreAsync(set, done, ends ? clock.Now() : null);
        if (ends && set.ReferenceId is null)
            await KeepReferenceAsync(patient, set, endUs);
        return Progress(set, done.ConvertAll(one => one.Verdict.Label), ends) with
        {
            Sending = nowUs - Math.Max(startUs, counter.ArrivedUs) < SilentUs,
            Unlike = done.Count == 0 && counter.StrayMovements >= 3,
        };
    }

    /// <summary>The repetitions of a reference's last few sets, found again in their samples as far as those are still kept.</summary>
    public async Task<List<Movement>> RecentAsync(Patient patient, Guid referenceId, ReferenceStandard standard)
    {
        var sets = await db.Set<ExerciseSet>().AsNoTracking()
            .Where(set => set.PatientId == patient.Id && set.ReferenceId == referenceId && set.Count > 0 && set.EndedAt != null)
            .OrderByDescending(set => set.StartedAt).Take(RecentSets).ToListAsync();
        IEnumerable<Repetition> FoundIn(ExerciseSet set)
        {
            long startUs = UnixUs.Of(set.StartedAt), endUs = UnixUs.Of(set.EndedAt.GetValueOrDefault()) + MostAheadUs;
            var counter = new SetCounter(log, FeedOf(set), standard, startUs);
            counter.Advance(Math.Min(startUs + LongestSetUs, endUs), isLast: true);
            return counter.Repetitions.Take(set.Count);
        }

        return [.. sets.SelectMany(FoundIn).Select(repetition => repetition.Movement)];
    }

    private static Feed FeedOf(ExerciseSet set) => new(set.PatientId, set.DeviceId, set.Side, set.IsPhone);

    private static SetProgress Progress(ExerciseSet set, List<string> labels, bool ended) => new(
        set.Id,
        UnixUs.Of(set.StartedAt) / 1000,
        set.Target,
        labels,
        labels is [.., var last] ? Feedback.Sentence(last) : null,
        ended,
        true,
        false);

    private async Task<SetCounter> CounterAsync(Patient patient, ExerciseSet set) => (await cache.GetOrCreateAsync(set.Id, async entry =>
    {
        entry.SlidingExpiration = TimeSpan.FromMinutes(1);
        var standard = set.ReferenceId is { } id ? ReferenceStandard.Of(await references.FindAsync(patient, id)) : null;
        return new SetCounter(log, FeedOf(set), standard, UnixUs.Of(set.StartedAt));
    }))!;

    private Task<int> StoreAsync(ExerciseSet set, List<Repetition> done, DateTime? endedAt)
    {
        var (labels, ranges) = (done.ConvertAll(one => one.Verdict.Label), done.ConvertAll(one => (int)Math.Round(one.Movement.RangeDeg)));
        return db.Set<ExerciseSet>().Where(row => row.Id == set.Id && row.EndedAt == null).ExecuteUpdateAsync(change => change
            .SetProperty(row => row.Count, labels.Count).SetProperty(row => row.Labels, labels).SetProperty(row => row.RangesDeg, ranges)
            .SetProperty(row => row.EndedAt, endedAt));
    }

    private async Task KeepReferenceAsync(Patient patient, ExerciseSet set, long endUs)
    {
        var exercise = await book.FindAsync(patient, set.ExerciseId);
        string name = await db.Set<Device>().Where(device => device.Id == set.DeviceId).Select(device => device.Name).SingleAsync();
        exercise.RecordsUntil = null;
        await references.AddAsync(
            exercise, set.DeviceId, $"Recorded with {name}", [.. log.Read(FeedOf(set), UnixUs.Of(set.StartedAt), endUs)]);
    }
}
