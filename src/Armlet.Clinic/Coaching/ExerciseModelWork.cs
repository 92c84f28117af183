using Armlet.Clinic.Working;
using Armlet.Exercises;
using Armlet.Exercises.Personal;
using Armlet.Learning;
using Armlet.Messages;
using Armlet.Models;

namespace Armlet.Clinic.Coaching;

/// <summary>Reads a model of other people's repetitions, and gives a model file of one of its exercises.</summary>
/// <param name="Exercise">May be null where the model has only one.</param>
internal sealed record ExerciseModelWork(string File, string? Exercise) : Work<byte[]>
{
    public override string Subject => $"Reading {Path.GetFileName(File)}";

    public override Wording Wording => new ClinicWording([File]);

    public override byte[] Run(Action<double> progress)
    {
        var loaded = MethodRegistry.Models.Resolve(File);
        if (loaded.Model is not ExerciseModel { Standards: [not PersonalReference, ..] } model)
        {
            throw new InputException(
                File, $"it is a model of {loaded.Card.Method}", "Choose one that was trained with exercise-dtw, or mark the recording.");
        }

        if (model.Sensors[0].Role is not ("wrist" or "forearm") and var role)
            throw new InputException(File, $"it reads a sensor at the {role}", "Choose one that was trained on the wrist.");

        var fitting = new StandardChoice(Exercise: Exercise).Among(model.Standards, File);
        if (fitting.Count > 1)
        {
            throw new InputException(
                File, "it holds several exercises", $"Name one of: {string.Join(", ", fitting.Select(standard => standard.Name))}.");
        }

        using var bytes = new MemoryStream();
        ModelFile.Save(bytes, loaded.Card, new ExerciseModel(fitting, model.Sensors[0].Role, model.Classes));
        return bytes.ToArray();
    }
}
