using Armlet.Clinic.Patients;
using Armlet.Exercises.Finding;
using Armlet.Exercises.Personal;

namespace Armlet.Clinic.Coaching;

/// <summary>What one reference judges by: limits that the therapist can move, or a model of other people's repetitions.</summary>
internal sealed class LimitsPage(
    CurrentRequest current, ExerciseBook book, References references, Judging judging, Coach coach, Layout layout, Forms forms)
{
    private Patient Patient => current.Patient;

    private Guid Id => current.RouteId("referenceId");

    private string Marking => $"{Patient.Address}/references/{Id}";

    private string Address => $"{Marking}/limits";

    public static void Map(IEndpointRouteBuilder routes) => routes
        .Screen<LimitsPage>(
            RouteRules.PatientPages + "/references/{referenceId:guid}/limits",
            Access.PatientEditor,
            "View an exercise's limits",
            page => page.ShowAsync())
        .Post("", "Set an exercise's limits", page => page.SaveAsync())
        .Post("/reset", "Reset an exercise's limits", page => page.ResetAsync());

    private static Html Examples(PersonalReference reference) => Parts.Folded("The marked repetitions", Page.Table(
        "Marked repetitions",
        ["Marked as", "Range, in degrees", "Time, in seconds"],
        reference.Examples.Select(example => new[]
        {
            example.Label.Replace('-', ' '), Display.Number(example.Movement.RangeDeg, 0), Display.Number(example.Movement.TimeAwayS, 1),
        })));

    private async Task<IResult> ShowAsync()
    {
        var recording = await references.FindAsync(Patient, Id);
        var exercise = await book.FindAsync(Patient, recording.ExerciseId);
        var standard = ReferenceStandard.Of(recording);
        var content = standard switch
        {
            null => Page.Paragraph(Parts.Link(Marking, "Mark the recording first: the limits follow from its repetitions.")),
            { Personal: { } personal } => Limits(personal, await coach.RecentAsync(Patient, Id, standard)),
            _ => ByModel(standard),
        };
        return layout.Patient(
            "Exercises",
            Parts.Panel(
                $"Limits of {exercise.Name}",
                content,
                Page.Paragraph(Parts.Link(ExercisePage.AddressOf(Patient, exercise.ExerciseId), "Back to the exercise"))),
            ModelForm());
    }

    private Html Limits(PersonalReference reference, List<Movement> atHome)
    {
        // Rounded up, since the lowest limit that is allowed must still be allowed as it is shown.
        static string? Shown(double value, double steps) => Words.Number(Math.Ceiling(Math.Round(value * steps, 6)) / steps);
        var limits = reference.Limits;
        return Html.Join(
            Page.Paragraph(
                (limits.AreSet ? "A therapist set these limits. " : "These limits follow from the marked repetitions. ")
                    + "Drag a line or type a number to ask for more or less. The range is the sensor's angle, not a joint's. "
                    + "The time is about that from half way out to half way back."),
            new LimitsChart(reference, atHome).ToHtml(),
            Html.Of($"<p id=\"effect\" role=\"status\">{(atHome.Count == 0 ? "Repetitions done at home will show here too." : "")}</p>"),
            forms.Form(Address, "Save the limits", Forms.Row(
                forms.Required("range", Judging.RangeLabel, Shown(limits.LeastRangeDeg, 10), "number"),
                forms.Required("time", Judging.TimeLabel, Shown(limits.LeastTimeS, 100), "number"))),
            limits == reference.With(null).Limits
                ? default
                : Html.Of($"<div style=\"margin:1rem 0\">{forms.Button($"{Address}/reset", "Take the limits from the marks")}</div>"),
            Examples(reference),
            Html.Of($"<script src=\"{Assets.Url("limits.js")}\" defer></script>"));
    }

    private Html ByModel(ReferenceStandard standard) => Html.Join(
        Page.Paragraph(
            $"Repetitions are judged by a model of other people doing {standard.Standard.Name}, which has no limits to move. "
                + "The recording only shows how the sensor is worn."),
        standard.IsSimulated
            ? Parts.Notice("The model was trained on simulated people, and is not for use on real ones.", Tone.Warning)
            : default,
        Page.Paragraph(Parts.Link(Marking, "To judge by the patient's own repetitions, mark and save them.")));

    private Html ModelForm() => Parts.Panel(
        "Judge by other people's repetitions",
        Page.Paragraph(
            "A model trained with exercise-dtw takes the place of the marks and limits, and needs a gyroscope. "
                + "In tests it was right far less often than a patient's own marks."),
        forms.FileForm(
            $"/api/v1{Marking}/model",
            Address,
            "Use this model",
            References.MostFileBytes,
            Forms.File("file", "A model file"),
            forms.Optional("exercise", "Its exercise", hint: "As the model names it. Needed only if it holds several.")));

    private async Task<IResult> SaveAsync()
    {
        var asked = new NewLimits(
            Input.Number(current.Field("range"), Judging.RangeLabel), Input.Number(current.Field("time"), Judging.TimeLabel));
        await judging.SetLimitsAsync(Patient, Id, asked);
        return current.Done(Address, "The limits are saved, and hold from the next set.");
    }

    private async Task<IResult> ResetAsync()
    {
        await judging.SetLimitsAsync(Patient, Id, asked: null);
        return current.Done(Address, "The limits follow from the marks again, from the next set.");
    }
}
