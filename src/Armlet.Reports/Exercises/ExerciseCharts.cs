using Armlet.Exercises;
using Armlet.Exercises.Finding;
using Armlet.Reports.Charts;
using Armlet.Reports.Markup;
using ScottPlot;
using Palette = Armlet.Reports.Charts.Palette;

namespace Armlet.Reports.Exercises;

internal static class ExerciseCharts
{
    /// <summary>The usual verdicts keep their colours from one report to the next.</summary>
    private static readonly string[] s_colourOrder = [Feedback.TooSmall, Feedback.TooFast, Feedback.Correct, Feedback.DifferentPath];

    /// <summary>One panel for each verdict, all on the same scales.</summary>
    public static Html OverReference(ExerciseSession session)
    {
        var reference = session.Standard.Reference;
        List<Movement> all = [reference, .. session.Repetitions.Select(repetition => repetition.Movement)];
        return Page.Columns(session.Verdicts.Select(verdict => Page.Figure(
            Plots.Draw($"The {verdict.Key} repetitions over the reference", "Seconds from the start", "Angle (°)", plot =>
            {
                foreach (var repetition in session.Repetitions.Where(repetition => repetition.Verdict.Label == verdict.Key))
                    Curve(plot, repetition.Movement, 0, Plots.Colour(ColourOf(session, verdict.Key)).WithAlpha(0.7));
                var line = Curve(plot, reference, 0, Plots.Colour(Palette.Ink));
                (line.LineWidth, line.LinePattern) = (2.5f, LinePattern.DenselyDashed);
                plot.Axes.SetLimits(0, all.Max(movement => movement.DurationS), 0, 1.08 * all.Max(movement => movement.RangeDeg));
            }, height: 260),
            $"{verdict.Key}: {verdict.Value} of {session.Repetitions.Count}")));
    }

    public static Html Timeline(ExerciseSession session) => Html.Join(
        Plots.Draw("Every repetition at its time in the recording, coloured by verdict", "Time in the recording (s)", "Angle (°)", plot =>
        {
            foreach (var (_, movement, verdict) in session.Repetitions)
                Curve(plot, movement, movement.StartS, Plots.Colour(ColourOf(session, verdict.Label)));
            double referenceDeg = session.Standard.Reference.RangeDeg;
            plot.Add.HorizontalLine(referenceDeg, 1.5f, Plots.Colour(Palette.Ink), LinePattern.DenselyDashed);
            double topDeg = Math.Max(referenceDeg, session.Repetitions.Max(repetition => repetition.Movement.RangeDeg));
            plot.Axes.SetLimits(session.Repetitions[0].Movement.StartS - 1, session.Repetitions[^1].Movement.EndS + 1, 0, 1.08 * topDeg);
        }, width: 900, height: 240),
        Page.Legend(session.Verdicts.Select(verdict => (ColourOf(session, verdict.Key), verdict.Key))));

    private static ScottPlot.Plottables.Scatter Curve(Plot plot, Movement movement, double startS, Color colour)
    {
        double[] timesS = [.. movement.AngleDeg.Select((_, step) => startS + ((double)step / Posture.RateHz))];
        var line = plot.Add.ScatterLine(timesS, movement.AngleDeg, colour);
        line.LineWidth = 1.5f;
        return line;
    }

    private static string ColourOf(ExerciseSession session, string label) =>
        Palette.Series(s_colourOrder.Union(session.Verdicts.Select(verdict => verdict.Key)).ToList().IndexOf(label));
}
