using Armlet.Clinic.Labelling;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Visits;
using Armlet.Clinic.Visits.Trainings;

namespace Armlet.Clinic.Tests.Labelling;

/// <summary>The usual calls about visits. A visit's address serves for the clinic and for <c>armlet label</c> alike.</summary>
internal static class VisitApi
{
    public static string Of(Guid patient) => $"{ClinicApi.Of(patient)}/labelling";

    public static async Task<VisitView> AddVisitAsync(this Browserless user, Guid patient, FilmedVisit files) =>
        await Browserless.BodyAsync<VisitView>(await user.SendFilesAsync(Of(patient), [("left", files.Left), ("right", files.Right)]));

    /// <returns>The visit's address.</returns>
    public static async Task<string> AddLabelledVisitAsync(this Browserless user, Guid patient, FilmedVisit files, LabelDocument labels)
    {
        string visit = $"{Of(patient)}/{(await user.AddVisitAsync(patient, files)).Id}";
        (await user.SaveLabelsAsync(visit, labels)).EnsureSuccessStatusCode();
        return visit;
    }

    public static Task<HttpResponseMessage> SaveLabelsAsync(
        this Browserless user, string visit, LabelDocument labels, int revision = 0, string writer = "test") =>
        user.PutAsJsonAsync($"{visit}/labels", new SavedLabels(revision, writer, labels), Browserless.Json);

    public static async Task<LabelDocument> LabelsAsync(this Browserless user, string visit) =>
        (await user.ReadAsync<LabellingView>($"{visit}/labels")).Saved.Document;

    /// <summary>Waits until it is done or has failed.</summary>
    public static Task<TrainingView> TrainedAsync(this Browserless user, Guid patient, Guid training) => Eventually.Async(
        () => user.ReadAsync<TrainingView>($"{Of(patient)}/trainings/{training}"), view => view.Status >= TrainingStatus.Done);
}
