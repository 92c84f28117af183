using Armlet.Clinic.Patients;
using Armlet.Clinic.Uploads;
using Armlet.Recordings;
using Armlet.Simulation;
using NodaTime;
using Quartz;

namespace Armlet.Clinic.Demo;

/// <summary>Simulates a patient's sensor files and uploads them. It is a job, so that the demo can be used meanwhile.</summary>
internal sealed class DemoRecordingJob(ClinicDb db, UploadShelf uploads, FileStore files, TimeProvider clock) : IJob
{
    public const int Days = 2;

    public static async Task ScheduleAsync(IScheduler scheduler, Patient patient) => await scheduler.ScheduleJob(
        JobBuilder.Create<DemoRecordingJob>().WithIdentity(patient.Id.ToString(), "demo").RequestRecovery(true).Build(),
        TriggerBuilder.Create().StartNow().Build());

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken)
    {
        if (await db.FindAsync<Patient>([Guid.Parse(context.JobDetail.Key.Name)], cancellationToken) is { } patient)
            await uploads.AddAsync(patient, "The simulator", folder => Task.FromResult(Record(patient, folder)));
    }

    private FormFiles Record(Patient patient, string folder)
    {
        var start = LocalDate.FromDateOnly(patient.Today(clock).AddDays(-Days)).At(new LocalTime(7, 0));
        var options = new SimulatedPatientOptions { Affected = patient.Affected, Start = start, Hours = (24 * Days) - 8, RateHz = 25 };
        var recorded = SimulatedPatient.Write(files.FullPath(folder), options);
        var (left, right) = (Keep(recorded.Left.Path, folder, Side.Left), Keep(recorded.Right.Path, folder, Side.Right));
        return new FormFiles(new() { ["left"] = left, ["right"] = right }, []);
    }

    private ReceivedFile Keep(string written, string folder, Side side)
    {
        string path = $"{folder}/{side.Name()}/{Path.GetFileName(written)}", full = files.FullPath(path);
        Directory.CreateDirectory(Path.GetDirectoryName(full)!);
        File.Move(written, full);
        return new ReceivedFile(path, new FileInfo(full).Length, Devices.DeviceFile.Sha256(full));
    }
}
