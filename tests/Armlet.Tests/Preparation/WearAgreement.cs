using System.Globalization;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Studies;
using Armlet.Tables;
using NodaTime;

namespace Armlet.Tests.Preparation;

/// <summary>How the labelled seconds of a study of single wrists were judged. Every label but <c>non-wear</c> is wear.</summary>
internal sealed record WearAgreement(int OffS, int FoundS, int WornS, int LostS)
{
    /// <param name="stepC">Temperature is rounded to this, as a coarse sensor would; NaN takes it away.</param>
    public static WearAgreement Of(string studyPath, float stepC = 0)
    {
        var seconds = Study.Read(studyPath).Rows.SelectMany(row => Seconds(row, stepC)).ToList();
        return new WearAgreement(
            seconds.Count(second => second.IsOff), seconds.Count(second => second is (true, true)),
            seconds.Count(second => !second.IsOff), seconds.Count(second => second is (false, true)));
    }

    private static IEnumerable<(bool IsOff, bool IsFoundOff)> Seconds(StudyRow row, float stepC)
    {
        var source = SensorSource.OfFiles(row.Site, [row.FilePath]);
        var survey = Surveyor.Survey(source, Channels.None);
        SurveyWindow Coarse(SurveyWindow window) => window with { TemperatureC = MathF.Round(window.TemperatureC / stepC) * stepC };
        survey = stepC == 0 ? survey : survey with { Windows = Array.ConvertAll(survey.Windows, Coarse) };
        var axis = new SessionAxis([0], null, DateTimeZone.Utc);
        var wrist = PreparedSession.Of([new SurveyedSensor(source, survey)], axis, null, []).Sensors[0];
        int SecondOf(string time) =>
            (int)Math.Clamp(wrist.Clock.ToTimeline(double.Parse(time, CultureInfo.InvariantCulture)), 0, wrist.States.Length);
        return from label in TextTable.Read(row.Labels!.Path, ["start_s", "end_s", "label"], [], _ => { }).Rows
               from state in wrist.States[SecondOf(label["start_s"])..SecondOf(label["end_s"])]
               select (label["label"] == "non-wear", state == WearState.NonWear);
    }
}
