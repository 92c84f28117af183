using Armlet.Clinic.Labelling.Marks;
using Armlet.Models;
using Armlet.Models.Running;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Clinic.Labelling.Signals;

/// <summary>Cuts the default detector's decisions into stretches that can be judged at a glance.</summary>
internal static class Suggester
{
    private const double StretchS = 8;

    /// <param name="shown">On the timeline.</param>
    public static List<Suggestion> Of(PreparedSession session, Observation arm, Stretch shown)
    {
        var runner = new ModelRunner(DefaultDetector.Loaded, session, arm);
        var lane = Sides.OfSite(arm.Site) == Side.Left ? Lane.Left : Lane.Right;
        double OwnS(double axisS) => Math.Round(runner.ToSessionS(axisS), 3);
        return
        [
            .. runner.Run(_ => Heartbeat.Beat()).SelectMany(block => block)
                .SkipWhile(step => runner.ToTimelineS(step.EndS) <= shown.StartS)
                .TakeWhile(step => runner.ToTimelineS(step.StartS) < shown.EndS)
                .GroupBy(
                    step => Math.Floor(runner.ToTimelineS((step.StartS + step.EndS) / 2) / StretchS),
                    step => step with { StartS = OwnS(step.StartS), EndS = OwnS(step.EndS) })
                .Select(steps => SuggestionOf(lane, [.. steps])),
        ];
    }

    private static Suggestion SuggestionOf(Lane lane, List<Prediction> steps)
    {
        List<Mark> marks = [];
        foreach (var step in steps)
        {
            if (marks is [.., var last] && last.Label == step.Label && last.EndS == step.StartS)
                marks[^1] = last with { EndS = step.EndS };
            else
                marks.Add(new Mark(lane, step.StartS, step.EndS, step.Label) { Origin = MarkOrigin.Accepted });
        }

        double doubt = steps.Average(step => 1 - (2 * Math.Abs(step.Score - 0.5)));
        return new Suggestion(lane, steps[0].StartS, steps[^1].EndS, Math.Round(doubt, 4), marks);
    }
}
