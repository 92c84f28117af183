using Armlet.Messages;
using Armlet.Preparation;

namespace Armlet.Analysis;

/// <summary>A session as its files hold it, and as the arms wore it. The two differ if the bands changed places.</summary>
internal sealed record WornSession(PreparedSession Bands, PreparedSession Arms)
{
    /// <summary>Prepares the sensors, and applies what the user said of swaps and wear.</summary>
    /// <param name="survey">Surveys the left or right arm anew, after a swap.</param>
    public static WornSession Of(
        AnalysisRequest request, SurveyedSensor[] surveyed, SessionAxis axis, Func<int, SensorSource, SensorSurvey> survey,
        List<Finding> warnings)
    {
        int wrists = request.Wrists.Count;
        var differences = Synchronisation.Compare(surveyed, axis);
        WristChecks.CheckExtents(
            [.. surveyed.Take(wrists).Select(wrist => wrist.Survey.Extent)],
            axis with { ShiftsS = [.. axis.ShiftsS.Zip(differences, (shiftS, difference) => shiftS - (difference?.OffsetS ?? 0))] });

        List<(int First, int End)> Swapped(Timeline timeline) => request.Swaps.Place(timeline, request.Diary, wrists);
        IEnumerable<int> MovedAtS(Timeline timeline) => Swapped(timeline).SelectMany(stretch => new[] { stretch.First, stretch.End });

        // Either of two bands that change places may be on the weak arm.
        List<Finding> wearDoubts = [];
        var bands = PreparedSession.Of(surveyed, axis, request.HasSwaps ? null : request.Affected, wearDoubts, differences, MovedAtS);
        var swapped = Swapped(bands.Timeline);
        warnings.AddRange(WristChecks.Doubts(bands, startsSwapped: swapped is [(0, _), ..]));
        warnings.AddRange([.. wearDoubts, .. SideSwaps.Told(swapped, bands.Timeline)]);

        var arms = SwappedSession.Of(bands, swapped, survey);
        request.Diary?.Apply(arms.Timeline, request.Wrists.Select(wrist => (wrist.Side, arms[wrist.Site].States)), warnings);
        return new WornSession(bands, arms);
    }
}
