using Armlet.Analysis;
using Armlet.Clinic.Days;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Scores;
using Armlet.Clinic.Working;
using Armlet.Messages;
using Armlet.Reports.ArmUse;

namespace Armlet.Clinic.Uploads;

/// <param name="ResultFolder">Holds the files that <c>armlet analyze</c> would write.</param>
internal sealed record AnalysedUpload(string ResultFolder, List<MeasuredDay> Days, UploadFindings Findings);

/// <summary>Analyses an upload's files, and leaves all that it makes in the scratch folder.</summary>
internal sealed record UploadWork(Upload Upload, string UploadFolder, Patient Patient, List<string> ModelFiles, string Scratch)
    : Work<AnalysedUpload>
{
    public override string Subject => "The analysis";

    public override bool HasOwnSlot => true;

    public override Wording Wording => new ClinicWording([.. WristFiles, .. ModelFiles], UploadSettings.ControlOf);

    private string[] WristFiles =>
        [Path.Combine(UploadFolder, "left", Upload.LeftName ?? "none"), Path.Combine(UploadFolder, "right", Upload.RightName ?? "none")];

    public override AnalysedUpload Run(Action<double> progress)
    {
        var request = UploadSettings.Request(Upload, Patient, Patient.Models(ModelFiles), UploadFolder);
        var result = AnalysisPipeline.Run(request, progress);
        Heartbeat.Beat();
        string resultFolder = Path.Combine(Scratch, "results");
        AnalysisFiles.Write(result, resultFolder);

        var summary = result.Summary;
        List<MeasuredDay> days = [.. NewDay.Of(result).Select(day => MeasuredDay.Write(day, Scratch))];
        var dates = days.ConvertAll(day => (DateOnly?)day.Date);
        var findings = new UploadFindings(
            summary.Detector,
            dates.Min(),
            dates.Max(),
            (summary.Simulated ? "Simulated data. " : "") + new Headline(result).Sentence(),
            [.. summary.Warnings.Select(warning => warning.Replace('\0', ' '))],
            ScoreEstimates.Write(summary));
        return new AnalysedUpload(resultFolder, days, findings);
    }
}
