using Armlet.Clinic.Days;
using Armlet.Clinic.Demo;
using Armlet.Clinic.Patients;

namespace Armlet.Clinic.Tests.Support;

internal static class Histories
{
    public static SimulatedHistory Falling { get; } = new(28, 100, 100) { LastWeekUse = 0.5 };

    public static async Task GiveAsync(this TestClinic clinic, Guid patientId, SimulatedHistory history)
    {
        await using var db = clinic.Db();
        var patient = await db.FindAsync<Patient>(patientId);
        var days = history.Make(patient, patient.Today(TimeProvider.System), seed: 1);
        Assert.True(
            await clinic.Services.GetRequiredService<DayStore>().StoreAsync(patientId, SimulatedHistory.Source, days, replacesAll: true));
    }

    /// <summary>Every row but those of the audit log and the files' bookkeeping, as text.</summary>
    public static string Contents(this TestClinic clinic)
    {
        using var db = clinic.Db();
        return string.Join('\n', Backups.TableFiles.Tables(db).Where(table => table.GetTableName() is not ("AuditEntry" or "Removal"))
            .SelectMany(table =>
                Backups.TableFiles.Rows(db, table).ToList().Select(row => System.Text.Json.JsonSerializer.Serialize(row)).Order()));
    }
}
