using Armlet.Clinic.Labelling.Exchange;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Working;
using Armlet.Evaluation;
using Armlet.Learning;
using Armlet.Learning.UseNetwork;
using Armlet.Messages;
using Armlet.Models;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Clinic.Visits.Trainings;

/// <summary>Writes the visits as a study, and does with it what <c>armlet adapt</c> or <c>armlet train</c> would.</summary>
internal sealed record TrainingWork(Training Training, List<VisitFiles> Visits, string Scratch) : Work<TrainingReport>
{
    /// <summary>The most accurate on public data of reaches, primitives and task types alike, and it needs no native library.</summary>
    private const string Method = "context-trees";

    private const double ReadingShare = 0.1;

    public override string Subject => "Learning from the labels";

    public override bool HasOwnSlot => true;

    public override Wording Wording => new ClinicWording([.. Visits.SelectMany(visit => visit.Paths().Values), StudyPath]);

    public string ModelFolder => Path.Combine(Scratch, "model");

    private string StudyPath => Path.Combine(Scratch, "visits.csv");

    public override TrainingReport Run(Action<double> progress)
    {
        try
        {
            var study = WriteStudy().Load(done => progress(done * ReadingShare));
            void Fitting(double done) => progress(double.Lerp(ReadingShare, 1, done));
            var (card, model, report) = Training.IsDetector ? Adapt(study, Fitting) : Train(study, Fitting);

            // The name also keeps two trainings on the same labels from being one file.
            card = card with
            {
                Description = $"{Training.ModelName}: {string.Join(' ', report.Sentences)} {report.Advice}",
                Notes = [.. card.Notes.Select(WithoutFileNames).Distinct()],
                Inputs = [.. card.Inputs.Select(input => input with { Name = WithoutFileNames(input.Name) })],
            };
            using var file = File.Create(Path.Combine(Directory.CreateDirectory(ModelFolder).FullName, Training.ModelName));
            ModelFile.Save(file, card, model);
            return report with { Notes = [.. card.Notes] };
        }
        catch (InputException error)
        {
            throw new InputException(WithoutFileNames(error.Message));
        }
    }

    private static string InWords(CountCorrection correction)
    {
        string arm = Sides.OfSite(correction.Site) is { } side ? $" by the {side.Name()} arm" : "";
        return $"This patient's count of “{correction.Label}”{arm} is also given corrected, times {Display.Number(correction.Factor())}.";
    }

    private static (ModelCard, IModel, TrainingReport) Adapt(LoadedStudy study, Action<double> progress)
    {
        var adaptation = Adaptation.Of(study, progress);
        List<string> sentences = [.. adaptation.Sentences.Where(sentence => sentence != adaptation.Advice)];
        return (adaptation.Card, adaptation.Model, new TrainingReport(adaptation.RecommendsPersonal, adaptation.Advice, sentences, []));
    }

    private (ModelCard, IModel, TrainingReport) Train(LoadedStudy study, Action<double> progress)
    {
        var method = MethodRegistry.Get(Method);
        var context = new FitContext { Progress = done => progress(done / 2) };
        var (card, model) = CorrectedTraining.Train(method, study, context, CorrectedPeople.All);
        var report = MovementCheck.Of(method, study, done => progress((1 + done) / 2));
        var factors = CountCorrection.For(card, Training.PatientId.ToString()).Select(InWords);
        return (card, model, report with { Sentences = [.. report.Sentences, .. factors] });
    }

    private Study WriteStudy()
    {
        var set = LabelSet.Standard.Single(set => set.Key == Training.Set);
        var sessions = Visits.ConvertAll(visit => visit.Labelled());
        foreach (var (name, text) in sessions.SelectMany(session => session.LabelFiles(set)))
        {
            string path = Path.Combine(Scratch, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
        }

        File.WriteAllText(StudyPath, StudyLine.Table([.. sessions.SelectMany(session => session.Lines(set))], set.Key, path => path));
        return Study.Read(StudyPath);
    }

    /// <summary>A file's name may be its patient's, and a model of several patients is for the whole clinic.</summary>
    private string WithoutFileNames(string text) => Training.Patients == 1
        ? text
        : Visits.SelectMany(visit => visit.Paths().Values).Select(path => Path.GetFileName(path)).OrderByDescending(name => name.Length)
            .Aggregate(text, (shown, name) => shown.Replace(name, "a recording", StringComparison.Ordinal));
}
