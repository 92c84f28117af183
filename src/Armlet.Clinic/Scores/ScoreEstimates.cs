using System.Text.Json;
using Armlet.Analysis;
using Armlet.Biomarkers;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Uploads;

namespace Armlet.Clinic.Scores;

/// <param name="Date">The recording's last day.</param>
internal sealed record DatedEstimate(DateOnly Date, Guid UploadId, ScoreEstimate Estimate);

/// <summary>What score models made of a patient's recordings. They are never mixed with clinicians' scores.</summary>
internal static class ScoreEstimates
{
    public static string? Write(AnalysisSummary summary) =>
        summary.Estimates.Count == 0 ? null : JsonSerializer.Serialize(summary.Estimates);

    public static async Task<List<DatedEstimate>> EstimatesAsync(this ClinicDb db, Patient patient) =>
    [
        .. (await db.Set<Upload>()
            .Where(upload => upload.PatientId == patient.Id && upload.EstimatesJson != null && upload.LastDate != null)
            .OrderBy(upload => upload.LastDate).Select(upload => new { upload.Id, upload.LastDate, upload.EstimatesJson }).ToListAsync())
            .SelectMany(
                upload => JsonSerializer.Deserialize<List<ScoreEstimate>>(upload.EstimatesJson!)!,
                (upload, estimate) => new DatedEstimate(upload.LastDate!.Value, upload.Id, estimate)),
    ];
}
