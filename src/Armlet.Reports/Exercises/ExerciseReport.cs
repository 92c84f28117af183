using Armlet.Exercises;
using Armlet.Exercises.Finding;
using Armlet.Reports.Markup;

namespace Armlet.Reports.Exercises;

internal static class ExerciseReport
{
    public static Html Of(ExerciseResult result) => Page.Document(
        "Exercise feedback",
        result.Input.Name,
        result.Simulated,
        [
            Html.Of($"<p class=\"lead\">{ExerciseText.Headline(result.Session)}</p>"),
            .. result.Notes.Select(note => Page.Notice(note)),
            .. result.Session.Repetitions.Count > 0 ? Sections(result.Session) : [],
            Page.Section("How this was made", Page.List(Method(result))),
        ]);

    /// <summary>The body of the report, for a session with at least one repetition.</summary>
    public static IEnumerable<Html> Sections(ExerciseSession session) =>
    [
        Cards(session),
        Page.Section(
            "Against the reference",
            Page.Paragraph(
                "Each line is one repetition: how far the limb had turned from where it started. The dashed line is the reference."),
            ExerciseCharts.OverReference(session)),
        Page.Section("Through the session", Page.Figure(ExerciseCharts.Timeline(session), "The dashed line is the reference's range.")),
        Page.Section(
            "Each repetition",
            Page.Table(
                "Verdicts and measures",
                ["Repetition", "Verdict", .. Measure.All.Select(measure => measure.Name), "Feedback"],
                Rows(session)),
            Page.Paragraph(
                "SPARC and LDLJ measure smoothness on the way out and back, without the hold. Nearer to zero is smoother. "
                + "Compare them only within one exercise and sensor.")),
    ];

    private static Html Cards(ExerciseSession session)
    {
        int count = session.Repetitions.Count, good = session.Repetitions.Count(repetition => repetition.Verdict.IsCorrect);
        return Page.Cards(
        [
            ("Correct", $"{good} of {count}", $"{Display.Percent((double)good / count)} of the repetitions"),
            .. Measure.All.Take(3).Select(measure => (
                measure.Name,
                measure.Show(measure.Median(session.Repetitions.Select(repetition => repetition.Movement))),
                $"median; reference {measure.Show(measure.Of(session.Standard.Reference))}")),
        ]);
    }

    private static IEnumerable<IEnumerable<string>> Rows(ExerciseSession session)
    {
        static IEnumerable<string> Cells(Movement movement) => Measure.All.Select(measure => measure.Show(measure.Of(movement)));
        yield return ["Reference", "", .. Cells(session.Standard.Reference), ""];
        foreach (var (number, movement, verdict) in session.Repetitions)
            yield return [Display.Number(number, 0), verdict.Label, .. Cells(movement), verdict.Sentence];
    }

    private static IEnumerable<string> Method(ExerciseResult result)
    {
        var (standard, model) = (result.Session.Standard, result.Model);
        yield return standard.Name.Participant.Length > 0
            ? $"The reference is a good repetition that was marked for {standard.Name}."
            : "The reference is a typical good repetition from the training study. The verdicts rest on all of that study's repetitions.";
        yield return standard.Guide.Source == AngleSource.Gravity
            ? "Angles are changes in the sensor's tilt against gravity. They are not joint angles."
            : "Angles are the sensor's rotation, from its gyroscope. They are not joint angles.";
        yield return $"Method {model.Card.Method}; model {Path.GetFileName(model.Name)}, SHA-256 {model.Sha256}.";
        if (model.Card.Simulated)
            yield return "The model was trained on simulated data.";
        yield return $"Recording {result.Input.Name}, SHA-256 {result.Input.Sha256}.";
    }
}
