using Armlet.Clinic.Accounts;
using Armlet.Clinic.Days;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Scores;
using Armlet.Clinic.Uploads;
using Armlet.Recordings;
using Armlet.Simulation;
using NodaTime;

namespace Armlet.Clinic.Demo;

/// <summary>
/// Simulated patients who between them show each state of the caseload. The first also has sensor files, analysed like any upload.
/// </summary>
internal sealed class DemoCaseload(
    ClinicDb db, PatientBook book, ScoreBook scores, DayStore days, UploadShelf uploads, FileStore files, TimeProvider clock)
{
    private const int RecordedDays = 2;

    private static readonly (Side Affected, double? Goal, int FuglMeyer, SimulatedHistory? History)[] s_cases =
    [
        (Side.Left, 100, 44, new(54, 45, 105) { EndsDaysAgo = RecordedDays + 1, WornHours = 22 }),
        (Side.Left, 120, 40, new(40, 70, 100)),
        (Side.Right, 110, 36, new(56, 85, 120) { LastWeekUse = 0.55 }),
        (Side.Left, 60, 24, new(35, 40, 55) { EndsDaysAgo = 12, OtherArmMinutes = 200 }),
        (Side.Right, 90, 33, new(42, 70, 85) { LateWear = 0.4 }),
        (Side.Right, 150, 55, new(84, 95, 175)),
        (Side.Left, 75, 29, new(28, 45, 62) { LastWeekUse = 1.4, OtherArmMinutes = 260 }),
        (Side.Right, null, 0, null),
    ];

    public async Task<List<Patient>> CreateAsync(IReadOnlyList<Account> accounts)
    {
        var therapist = accounts.First(account => account.Role == Role.Therapist);
        var patients = new List<Patient>();
        foreach (var (i, (affected, goal, fuglMeyer, history)) in s_cases.Index())
        {
            var settings = new PatientSettings
            {
                Name = $"SIM-{Display.Number(101 + i, 0)}",
                Affected = affected,
                Zone = "Europe/London",
                GoalMinutes = goal,
            };
            var patient = await book.AddAsync(settings, therapist, isSimulated: true);
            db.AddRange(accounts.Where(account => account.Role == Role.Administrator || (account.Role == Role.Carer && i == 0))
                .Select(account => new Assignment { AccountId = account.Id, PatientId = patient.Id }));
            await db.SaveChangesAsync();
            if (history is not null)
                await AddHistoryAsync(patient, history, fuglMeyer, seed: i);
            patients.Add(patient);
        }

        await uploads.AddAsync(patients[0], therapist.Name, folder => Task.FromResult(Record(patients[0], folder)));
        return patients;
    }

    private async Task AddHistoryAsync(Patient patient, SimulatedHistory history, int lastFuglMeyer, int seed)
    {
        var today = patient.Today(clock);
        await days.StoreAsync(
            patient.Id, SimulatedHistory.Source, history.Make(patient, today, seed, Learning.ModelResolver.Default), replacesAll: true);
        for (int earlier = 0; (16 * earlier) + 2 < history.Days; earlier++)
        {
            await scores.AddAsync(
                patient,
                new NewScore(
                    ScoreBook.Highest.Keys.First(),
                    today.AddDays(-history.EndsDaysAgo - 2 - (16 * earlier)),
                    lastFuglMeyer - (4 * earlier)));
        }
    }

    private FormFiles Record(Patient patient, string folder)
    {
        var start = LocalDate.FromDateOnly(patient.Today(clock).AddDays(-RecordedDays)).At(new LocalTime(7, 0));
        var recorded = SimulatedPatient.Write(
            files.FullPath(folder), new() { Affected = patient.Affected, Start = start, Hours = (24 * RecordedDays) - 8, RateHz = 25 });
        ReceivedFile Keep(Side side, string written)
        {
            string path = $"{folder}/{side.Name()}/{Path.GetFileName(written)}";
            Directory.CreateDirectory(Path.GetDirectoryName(files.FullPath(path))!);
            File.Move(written, files.FullPath(path));
            return new ReceivedFile(path, new FileInfo(files.FullPath(path)).Length, Devices.DeviceFile.Sha256(files.FullPath(path)));
        }

        return new FormFiles(
            new() { ["left"] = Keep(Side.Left, recorded.Left.Path), ["right"] = Keep(Side.Right, recorded.Right.Path) }, []);
    }
}
