using Armlet.Models;
using Armlet.Preparation;
using Armlet.Studies;

namespace Armlet.Exercises.Personal;

/// <summary>Judges each person against their own clinic repetitions, not against a healthy person's.</summary>
internal sealed class PersonalMethod : IMethod
{
    private static readonly MethodSetting s_examples =
        new("examples", "all", "Which marked repetitions to learn from: all, or the correct ones alone.", ["all", Feedback.Correct]);

    public MethodInfo Info { get; } = new(
        "exercise-personal",
        "Counts repetitions and judges them against the patient's own examples.",
        "Armlet",
        "An accelerometer on the moving limb; a gyroscope too for movements about the vertical")
    {
        Output = MethodOutput.Repetitions,
        Signals = SignalPreparation.AsStored,
        Suits = LabelKind.Exercises,
        LearnsFromOneClass = true,
        StoresSignals = true,
        IsPersonal = true,
        Settings = [s_examples],
    };

    public static ExerciseModel ModelOf(IReadOnlyList<PersonalReference> references, string role) =>
        new(references, role, ClassSet.Of(
        [
            Feedback.Correct, Feedback.TooFast, Feedback.TooSmall, Feedback.DifferentPath,
            .. references.SelectMany(reference => reference.Examples).Select(example => example.Label),
        ]));

    public IModel Fit(TrainingSet training, FitContext context)
    {
        bool goodOnly = context.Choice(s_examples) == Feedback.Correct;
        string role = ExerciseModel.RoleIn(training, Info.Name, needsGyroscope: false);
        var groups = training.Labelled
            .GroupBy(one => new StandardName(one.Participant, ExerciseModel.ExerciseOf(one) ?? "", one.Sensor(role).Site))
            .OrderBy(group => group.Key.ToString(), StringComparer.Ordinal)
            .ToList();

        List<PersonalReference> references = [];
        foreach (var (index, group) in groups.Index())
        {
            context.Report((double)index / groups.Count);
            var recordings = group.Select(one => new MarkedRepetitions(
                one.Sensor(role).Runs, [.. one.Labels.Where(mark => !goodOnly || mark.Label == Feedback.Correct)], one.Name));
            List<Example> examples = [.. MarkedRepetitions.Cut([.. recordings], context.Note).SelectMany(cut => cut)];
            if (PersonalReference.HasGood(examples))
                references.Add(PersonalReference.Of(group.Key, examples, context.Note));
            else
                context.Note($"There is no good repetition for {group.Key}, so it was left out.");
        }

        context.Note(ExerciseModel.PatientDataNote);
        return references.Count > 0 ? ModelOf(references, role) : throw MarkedRepetitions.NoGoodExample(Info.Name);
    }

    public IModel Load(ModelData data, ClassSet classes) =>
        ModelOf(ExerciseModel.LoadStandards(data, PersonalReference.Load), data.Text("role"));
}
