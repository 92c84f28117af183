using Armlet.Clinic.Live;
using Armlet.Clinic.Patients;

namespace Armlet.Clinic.Coaching;

/// <summary>One exercise's dose and references.</summary>
internal sealed class ExercisePage(
    CurrentRequest current, ExerciseBook book, References references, ClinicDb db, Layout layout, Forms forms)
{
    private Patient Patient => current.Patient;

    private Guid Id => current.RouteId("exerciseId");

    private string Address => AddressOf(Patient, Id);

    public static string AddressOf(Patient patient, Guid exerciseId) => $"{patient.Address}/exercises/{exerciseId}";

    public static void Map(IEndpointRouteBuilder routes) => routes
        .Screen<ExercisePage>(
            RouteRules.PatientPages + "/exercises/{exerciseId:guid}", Access.PatientEditor, "View an exercise", page => page.ShowAsync())
        .Post("", "Change an exercise", page => page.SaveAsync())
        .Post("/end", "End an exercise", page => page.EndAsync())
        .Post("/recording", "Ask for a reference", page => page.AskAsync());

    private async Task<IResult> ShowAsync()
    {
        var exercise = await book.FindAsync(Patient, Id);
        var devices = (await db.DevicesAsync(Patient.Id)).FindAll(device =>
            device.Kind == DeviceKind.Screen || device.Serves(exercise.Side));
        var known = (await references.OfAsync(Patient)).FindAll(one => one.ExerciseId == Id);
        return layout.Patient("Exercises", Known(exercise, known, devices), Page.Columns(
            Html.Of($"<div>{Recording(devices)}{Upload(devices)}</div>"),
            Parts.Panel(
                "Dose",
                forms.Form(Address, "Save, from today", PrescriptionForm.Fields(forms, current, exercise)),
                Html.Of($"<div style=\"margin-top:1rem\">{forms.Button($"{Address}/end", "End this exercise")}</div>"))));
    }

    private Html Known(Prescription exercise, List<ReferenceView> known, List<Device> devices)
    {
        Html Use(ReferenceView reference) => devices.FindAll(device => References.Fitting(known, Id, device) == reference) switch
        {
            _ when !reference.Marked => Parts.Badge("Not marked yet", Tone.Warning),
            [] => Parts.Badge("Not in use"),
            var users => Html.Join(users.Select(device => Parts.Badge($"Used for {device.Name}", Tone.Good))),
        };
        var lacking = devices.FindAll(device => References.Fitting(known, Id, device) is null);
        return Parts.Panel(
            $"References of {exercise.Name}",
            Page.Paragraph(
                "Repetitions are judged against the patient's own. A reference holds only for the device that recorded it, "
                    + "worn the same way."),
            known.Count == 0 ? default : Parts.Table("References", ["Recording", "Use", "Action"], known.Select(one => new[]
            {
                Parts.Lines(one.Source, Words.Time(Patient.LocalTime(one.CreatedAt))),
                Use(one),
                Parts.Actions(
                    Parts.LinkButton($"{Patient.Address}/references/{one.Id}", "Mark", isQuiet: true),
                    Parts.LinkButton($"{Patient.Address}/references/{one.Id}/limits", "Limits", isQuiet: true)),
            })),
            lacking.Count == 0
                ? default
                : Parts.Hint($"No reference fits {string.Join(" or ", lacking.Select(device => device.Name))} yet."));
    }

    private Html Recording(List<Device> devices) => Parts.Panel("Record one", devices.Exists(device => device.Kind == DeviceKind.Screen)
        ? forms.Form($"{Address}/recording", "Record on the patient's page", Page.Paragraph(
            "The page then offers to record, with the wrist's sensor or with the phone that shows it. Have the patient rest, "
            + "do a few good repetitions and, if you like, some faulty ones. Then come back here to mark them."))
        : Page.Paragraph(Parts.Link($"{Patient.Address}/devices", "Pair the patient's page first.")));

    private Html Upload(List<Device> devices) => Parts.Panel("Or upload one", forms.FileForm(
        $"/api/v1{Address}/references",
        $"{Patient.Address}/references/{{id}}",
        "Upload and mark",
        References.MostFileBytes,
        Forms.File("file", "A recording of this exercise alone"),
        forms.Select(
            "device",
            "Made with",
            [("", "The kind of wrist sensor used at home"), .. devices.Select(one => (one.Id.ToString(), one.Name))])));

    private async Task<IResult> SaveAsync()
    {
        await book.PrescribeAsync(Patient, PrescriptionForm.Read(current), Id);
        return current.Done(Address, "The exercise is saved.");
    }

    private async Task<IResult> EndAsync()
    {
        await book.EndAsync(Patient, Id);
        return current.Done($"{Patient.Address}/exercises", "The exercise has ended. Its history is kept.");
    }

    private async Task<IResult> AskAsync()
    {
        await book.OfferRecordingAsync(Patient, Id);
        return current.Done(Address, "For half an hour, the patient's page offers to record this exercise. Reload this page afterwards.");
    }
}
