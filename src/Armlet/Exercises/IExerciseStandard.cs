using Armlet.Exercises.Finding;
using Armlet.Models;
using Armlet.Recordings;

namespace Armlet.Exercises;

/// <summary>What the repetitions of one exercise are judged against. Immutable.</summary>
internal interface IExerciseStandard
{
    StandardName Name { get; }

    ExerciseGuide Guide { get; }

    /// <summary>A typical good repetition, to draw and to compare measures with.</summary>
    Movement Reference { get; }

    bool NeedsGyroscope { get; }

    /// <summary>The guide for a whole recording. A standard made from other people cannot know how this sensor is worn.</summary>
    ExerciseGuide GuideFor(IReadOnlyList<SignalRun> runs) => Guide;

    Verdict Judge(Movement movement);

    void Save(ModelData data);
}

/// <param name="Participant">Empty for a standard that serves everyone, like <paramref name="Site"/>.</param>
/// <param name="Exercise">Empty where the study names none.</param>
internal sealed record StandardName(string Participant, string Exercise, string Site)
{
    public static StandardName Load(ModelData data) => new(data.Text("participant"), data.Text("exercise"), data.Text("site"));

    public void Save(ModelData data)
    {
        data.Put("participant", Participant);
        data.Put("exercise", Exercise);
        data.Put("site", Site);
    }

    public override string ToString() =>
        (Exercise.Length > 0 ? Exercise : "the exercise")
        + (Participant.Length > 0 ? $" of {Participant}" : "")
        + (Site.Length > 0 ? $" ({Site})" : "");
}
