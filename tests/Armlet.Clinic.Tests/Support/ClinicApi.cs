using Armlet.Clinic.Days;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Uploads;
using Armlet.Recordings;

namespace Armlet.Clinic.Tests.Support;

/// <summary>The API's usual calls, for a user with a token.</summary>
internal static class ClinicApi
{
    public static string Of(Guid patient) => $"/api/v1/patients/{patient}";

    public static async Task<Guid> AddPatientAsync(
        this Browserless user, string name = "P-001", Side affected = Side.Left, string zone = "Europe/London") =>
        (await user.PostAsync<PatientView>("/api/v1/patients", new PatientSettings { Name = name, Affected = affected, Zone = zone })).Id;

    public static Task<HttpResponseMessage> SendUploadAsync(
        this Browserless user, Guid patient, string left, string right, params (string, string)[] settings) =>
        user.SendFilesAsync($"{Of(patient)}/uploads", [("left", left), ("right", right)], settings);

    public static async Task<UploadView> UploadAsync(
        this Browserless user, Guid patient, string left, string right, params (string, string)[] settings) =>
        await Browserless.BodyAsync<UploadView>(await user.SendUploadAsync(patient, left, right, settings));

    /// <summary>Uploads, and waits until the analysis is done or has failed.</summary>
    public static async Task<UploadView> AnalyseAsync(
        this Browserless user, Guid patient, string left, string right, params (string, string)[] settings) =>
        await user.AnalysedAsync(patient, (await user.UploadAsync(patient, left, right, settings)).Id);

    public static Task<UploadView> AnalysedAsync(this Browserless user, Guid patient, Guid upload) =>
        Eventually.Async(
            () => user.ReadAsync<UploadView>($"{Of(patient)}/uploads/{upload}"),
            view => view.Status is UploadStatus.Done or UploadStatus.Failed);

    public static Task<List<UploadView>> UploadsAsync(this Browserless user, Guid patient) =>
        user.ReadAsync<List<UploadView>>($"{Of(patient)}/uploads");

    public static Task<List<DayView>> DaysAsync(this Browserless user, Guid patient) =>
        user.ReadAsync<List<DayView>>($"{Of(patient)}/days");
}

internal static class Eventually
{
    /// <summary>The limit only ends a test that hangs; it is no measure of speed.</summary>
    public static async Task<T> Async<T>(Func<Task<T>> read, Func<T, bool> holds)
    {
        for (long endMs = Environment.TickCount64 + 180_000; ; await Task.Delay(100))
        {
            var value = await read();
            if (holds(value))
                return value;
            if (Environment.TickCount64 > endMs)
                throw new TimeoutException($"Still waiting, at: {value}");
        }
    }

    public static Task Async(Func<bool> holds) => Async(() => Task.FromResult(holds()), isSo => isSo);
}
