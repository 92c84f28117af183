using Armlet.Clinic.Accounts;
using Armlet.Clinic.Caseload;
using Armlet.Clinic.Days;
using Armlet.Clinic.Demo;
using Armlet.Clinic.Hosting;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Scores;
using Armlet.Clinic.Storage;
using Microsoft.AspNetCore.Identity;

namespace Armlet.Clinic.Benchmarks;

/// <summary>A clinic of simulated patients, written straight to its database before the server starts.</summary>
internal sealed record SeededClinic(IReadOnlyList<(Account Account, List<Guid> Patients)> Users)
{
    public const string Password = "a benchmark password";

    /// <summary>The first user follows every patient, as a head of department might; the others have an equal share each.</summary>
    /// <param name="fullDay">Fills in every measure, so that rows are as long as real ones.</param>
    public static async Task<SeededClinic> CreateAsync(
        ClinicOptions options, int users, int patients, int days, ArmUse.PeriodMeasures fullDay)
    {
        DataFolder.Create(options.Data);
        var database = new Database(options);
        await database.MigrateAsync();
        var clinic = new SeededClinic([.. Enumerable.Range(0, users).Select(i => (NewAccount(i), new List<Guid>()))]);
        await using var db = database.Open();
        db.AddRange(clinic.Users.Select(user => user.Account));

        var files = new FileStore(options, database, TimeProvider.System);
        var store = new DayStore(database, files, new DayJoiner(files), TimeProvider.System);
        for (int i = 0; i < patients; i++)
        {
            var patient = new Patient
            {
                Name = $"SIM-{i:00000}",
                Zone = "Europe/London",
                GoalMinutes = 90,
                IsSimulated = true,
                CreatedAt = DateTime.UtcNow,
            };
            var today = patient.Today(TimeProvider.System);
            db.AddRange(patient, new Standing { PatientId = patient.Id });
            db.AddRange(
                Enumerable.Range(0, 4).Select(
                    visit => new ClinicalScore
                    {
                        PatientId = patient.Id,
                        Scale = "Fugl-Meyer (arm)",
                        Date = today.AddDays(-21 * visit),
                        Value = 40 - visit,
                    }));
            foreach (var (account, theirs) in new[] { 0, i % users }.Distinct().Select(user => clinic.Users[user]))
            {
                db.Add(new Assignment { AccountId = account.Id, PatientId = patient.Id });
                theirs.Add(patient.Id);
            }

            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
            var history = new SimulatedHistory(days, 60, 100) { LastWeekUse = i % 9 == 0 ? 0.5 : 1 }.Make(patient, today, seed: i);
            await store.StoreAsync(
                patient.Id,
                SimulatedHistory.Source,
                history.Select(day => day with { Measures = Filled(day.Measures, fullDay) }),
                replacesAll: true);
        }

        return clinic;
    }

    private static ArmUse.PeriodMeasures Filled(ArmUse.PeriodMeasures day, ArmUse.PeriodMeasures full) => full with
    {
        ValidHours = day.ValidHours,
        Left = full.Left with { FunctionalHours = day.Left.FunctionalHours },
        Right = full.Right with { FunctionalHours = day.Right.FunctionalHours },
    };

    private static Account NewAccount(int number)
    {
        var account = Account.Of($"Therapist {number}", $"therapist{number}@example.org", Role.Therapist);
        (account.NormalizedUserName, account.SecurityStamp) = (account.Email.ToUpperInvariant(), Guid.NewGuid().ToString());
        account.PasswordHash = new PasswordHasher<Account>().HashPassword(account, Password);
        return account;
    }
}
