using Armlet.Exercises;
using Armlet.Exercises.Finding;
using Armlet.Exercises.Personal;
using Armlet.Learning;

namespace Armlet.Clinic.Coaching;

/// <summary>What a reference judges by: the patient's own marks, or other people's repetitions.</summary>
/// <param name="Guide">Always of the patient's own recording, which shows how the sensor is worn.</param>
internal sealed record ReferenceStandard(IExerciseStandard Standard, ExerciseGuide Guide, bool IsSimulated)
{
    /// <summary>Null where other people's repetitions are the standard.</summary>
    public PersonalReference? Personal => Standard as PersonalReference;

    /// <summary>Null until the recording is marked or given a model.</summary>
    public static ReferenceStandard? Of(ReferenceRecording recording) => recording.Model is { } bytes ? Of(recording, bytes) : null;

    public static ReferenceStandard Of(ReferenceRecording recording, byte[] modelFile)
    {
        using var stream = new MemoryStream(modelFile);
        var model = MethodRegistry.Models.Load(stream, "The reference");
        var standard = ((ExerciseModel)model.Model).Standards[0];
        var guide = standard is PersonalReference ? standard.Guide : standard.GuideFor(References.Runs(recording));
        return new ReferenceStandard(standard, guide, model.Card.Simulated);
    }

    public ExerciseStream NewStream() => new(Standard, guide: Guide);
}
