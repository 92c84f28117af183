using System.Runtime.InteropServices;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Models;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Studies;
using static System.FormattableString;

namespace Armlet.Clinic.Labelling.Signals;

/// <summary>Reads a study's session for the page, by the same preparation that training will give it.</summary>
internal static class VisitReader
{
    /// <summary>The page holds every sample. Bands often stay on for a week after the visit.</summary>
    public const int MostMinutes = 180;

    /// <summary>One band may have been started long before the other.</summary>
    private const double MostLeadS = 600;

    /// <summary>The sensor that each arm's labels are timed by, left first.</summary>
    public static List<ObservationPlan> Arms(StudySession session) =>
    [
        .. SessionLayout.Cut(session, LabelScope.Arm, withLabels: false).Where(plan => Sides.OfSite(plan.Site) is not null)
            .OrderBy(plan => Sides.OfSite(plan.Site)),
    ];

    /// <param name="fromMinutes">How much of a long recording to pass over.</param>
    /// <param name="progress">Takes the share done, from 0 to 1.</param>
    public static PreparedVisit Read(StudySession session, double fromMinutes, Action<double>? progress = null)
    {
        var plans = Arms(session);
        if (plans.Count == 0)
            throw new InputException(session.StudyPath, $"{session.Name} has no sensor on an arm", "Give its site as left-wrist or so.");

        var (prepared, described) = SessionReader.Describe(session, plans, DefaultDetector.Loaded.Channels);
        var arms = plans.ConvertAll(plan => prepared[plan.Site]);
        if (arms is [var left, var right] && AreSame(left.Survey, right.Survey))
            throw new InputException(right.Survey.Header.Path, "the same recording is given for both arms", "Choose each arm's own.");

        var (shown, whole) = Span(arms, fromMinutes);
        List<string> notes = [.. described.SelectMany(arm => arm.Sensors[0].Notes.Select(note => $"{Sides.Heading(arm.Site)}: {note}"))];
        var traces = arms.ConvertAll(arm => TraceSamples.Read(arm, shown));
        progress?.Invoke(0.5);

        List<Suggestion> suggestions = [];
        try
        {
            foreach (var arm in described)
                suggestions.AddRange(Suggester.Of(prepared, arm, shown));
        }
        catch (InputException error)
        {
            notes.Add($"The detector gives no suggestions here. {error.Message}");
        }

        var signals = new VisitSignals(
            traces.ConvertAll(trace => trace.Trace),
            RightClock(arms, shown),
            ClapFinder.Find(traces),
            [.. Warnings(arms, shown, whole)],
            notes);
        byte[] samples = MemoryMarshal.AsBytes<short>([.. traces.SelectMany(trace => trace.Values)]).ToArray();
        return new PreparedVisit(signals, samples, [.. suggestions.OrderByDescending(suggestion => suggestion.Doubt)]);
    }

    /// <summary>By their samples, since one file may rightly hold both sensors.</summary>
    private static bool AreSame(SensorSurvey one, SensorSurvey other) =>
        one.Samples == other.Samples && one.Windows.Select(window => window.MeanG).SequenceEqual(other.Windows.Select(same => same.MeanG));

    /// <summary>On the timeline.</summary>
    private static (Stretch Shown, Stretch Whole) Span(List<PreparedSensor> arms, double fromMinutes)
    {
        var spans = arms.ConvertAll(arm => new Stretch(arm.Clock.ToTimeline(arm.Survey.StartS), arm.Clock.ToTimeline(arm.Survey.EndS)));
        double firstS = Math.Max(spans.Min(span => span.StartS), spans.Max(span => span.StartS) - MostLeadS);
        var whole = new Stretch(firstS, spans.Max(span => span.EndS));
        double fromS = firstS + (fromMinutes * 60);
        foreach (var (arm, span) in arms.Zip(spans))
        {
            if (span.EndS <= Math.Max(fromS, spans.Max(other => other.StartS)))
            {
                throw new InputException(
                    arm.Survey.Header.Path,
                    fromMinutes > 0 ? Invariant($"it ends before minute {fromMinutes:0.#}") : "it ends before the other recording begins",
                    "Check that the files are those of the visit, and when it began.");
            }
        }

        return (new Stretch(fromS, Math.Min(whole.EndS, fromS + (MostMinutes * 60))), whole);
    }

    private static IEnumerable<string> Warnings(List<PreparedSensor> arms, Stretch shown, Stretch whole)
    {
        double Minute(double timelineS) => (timelineS - whole.StartS) / 60;
        if (shown != whole)
        {
            yield return Invariant($"The recording lasts {Minute(whole.EndS):0} minutes, of which {Minute(shown.StartS):0} to ")
                + Invariant($"{Minute(shown.EndS):0} are shown. If the visit was at another time, give the minute at which it began.");
        }

        foreach (var arm in arms)
        {
            if (arm.Survey.Header.StatedSide is { } stated && stated != arm.Side)
                yield return $"{Sides.Heading(arm.Site)}: this sensor was set up for the {stated.Name()} side. Are the files swapped?";
        }
    }

    private static List<ClockPoint> RightClock(List<PreparedSensor> arms, Stretch shown)
    {
        static double LabelS(PreparedSensor arm, double timelineS) => arm.Clock.ToOwn(timelineS) + arm.ShiftS;
        return arms is [var left, var right]
            ? [.. new[] { shown.StartS, shown.EndS }.Select(timeS => new ClockPoint(LabelS(left, timeS), LabelS(right, timeS)))]
            : [];
    }
}
