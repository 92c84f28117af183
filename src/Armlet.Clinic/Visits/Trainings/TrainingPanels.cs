using Armlet.Clinic.Detectors;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.ModelFiles;

namespace Armlet.Clinic.Visits.Trainings;

/// <summary>The one button that learns from a visit, and what came of it.</summary>
internal sealed class TrainingPanels(CurrentRequest current, TrainingBook book, ModelShelf models, Forms forms)
{
    /// <param name="hasScript">The page loads upload.js already, which must not run twice.</param>
    public async Task<Html> OfAsync(Visit visit, List<LabelAmount> labelled, bool hasScript)
    {
        var inUse = await models.OfAsync(current.Patient);
        var trainings = (await book.NewestFirstAsync()).FindAll(training => training.VisitId == visit.Id);
        return Html.Join(
            Html.Join(trainings.Select(training => Panel(training, inUse, visit))),
            Offer(visit, labelled.FindAll(amount => amount.Set != LabelSet.OwnKey)),
            hasScript ? Html.Empty : Html.Of($"<script src=\"{Assets.Url("upload.js")}\" defer></script>"));
    }

    /// <summary>The checks of models that outlast their visit.</summary>
    public async Task<Html> OfRemovedVisitsAsync(List<Visit> visits)
    {
        var inUse = await models.OfAsync(current.Patient);
        return Html.Join((await book.NewestFirstAsync()).Where(training => !visits.Exists(visit => visit.Id == training.VisitId))
            .Select(training => Panel(training, inUse, visit: null)));
    }

    private static string Aim(string set) => set switch
    {
        "use" => "Adapt the detector",
        "tasks" => "Find task types",
        _ => $"Find {set}",
    };

    private static Html Consequence(Training training, bool isInUse) => Page.Paragraph((isInUse, training.IsDetector) switch
    {
        (true, _) => Html.Of($"{Parts.Badge("In use", Tone.Good)}It measures this patient's days as {training.ModelName}."),
        (_, true) => "Using it analyses the patient's recordings again, so that no trend mixes two detectors. "
            + "It then serves their days and reminders. In a trial, keep one detector throughout.",
        _ => "Using it analyses the patient's recordings again, and adds its counts to their overview.",
    });

    private Html Offer(Visit visit, List<LabelAmount> labelled) => labelled.Count == 0 ? Html.Empty : Parts.Panel(
        "Learn from the labels",
        forms.Form(
            $"{visit.Address}/trainings",
            "Learn and check",
            Page.Paragraph("The result is checked on labels that it was not shown. Nothing changes for the patient until you choose it."),
            Forms.Row(
                forms.Select("set", "What to learn", labelled.Select(amount => (amount.Set, Aim(amount.Set)))),
                forms.Select(
                    "scope",
                    "From",
                    [("visit", "This visit"), ("patient", "All this patient's visits"), ("caseload", "All my patients' visits")],
                    hint: "A model of several patients is offered to the whole clinic once it is used."))));

    private Html Panel(Training training, List<StoredModel> inUse, Visit? visit)
    {
        string address = $"{visit?.Address}/trainings/{training.Id}";
        var discard = forms.Button($"{address}/discard", training.Status >= TrainingStatus.Done ? "Discard" : "Cancel", training.ModelName);
        var content = (training.Status, training.Report()) switch
        {
            (TrainingStatus.Failed, _) => Html.Join(Parts.Notice(training.Problem ?? "", Tone.Bad), discard),
            (_, { } report) => Result(training, report, inUse.Exists(model => model.Name == training.ModelName), visit, discard),
            _ => Html.Of($"""
                <p>{training.Problem ?? "You can leave this page. The result will wait here."}</p>
                <progress max="1" value="{training.Progress}" aria-label="Learnt so far"
                 data-follow="{training.ApiAddress}/progress" data-status="{training.Status.ToString().ToLowerInvariant()}"></progress>
                <div>{discard}</div>
                """),
        };
        string source = $"From {Words.Count(training.VisitIds.Count, "visit")} of {Words.Count(training.Patients, "patient")}";
        string time = Words.Time(current.Patient.LocalTime(training.AskedAt));
        return Parts.Panel(Aim(training.Set), content, Parts.Hint($"{source}. Asked for by {training.AskedBy} on {time}."));
    }

    private Html Result(Training training, TrainingReport report, bool isInUse, Visit? visit, Html discard)
    {
        string address = $"{visit?.Address}/trainings/{training.Id}/use";
        string use = training.IsDetector ? "Use this detector" : "Use this model";
        var download = Parts.LinkButton($"{training.ApiAddress}/model", "Download the model", isQuiet: true);
        var choice = report.IsRecommended ? forms.Form(address, use) : forms.Button(address, $"{use} anyway");
        return Html.Join(
            Parts.Notice(report.Advice, report.IsRecommended ? Tone.Good : Tone.Warning),
            Page.List(report.Sentences),
            visit is null || visit.Revision == training.Revision ? Html.Empty : Page.Notice("The visit's labels have changed since."),
            report.Notes.Count == 0 ? Html.Empty : Parts.Folded("What was assumed", Page.List(report.Notes)),
            Consequence(training, isInUse),
            isInUse && training.IsDetector ? Parts.Actions(download, DetectorPage.Offer(current.Patient))
            : isInUse || visit is null ? Parts.Actions(download)
            : Parts.Actions(choice, download, discard));
    }
}
