using Armlet.Files;

namespace Armlet.Models;

/// <summary>
/// One person's correction factor for the count of a class (Gomez-Arrunategui et al. 2022): how many events were labelled, and how
/// many were found in the same time by fits that had not seen those labels.
/// </summary>
/// <param name="Site">The arm's; empty for the whole person.</param>
internal sealed record CountCorrection(string Participant, string Site, string Label, int Labelled, int Found)
{
    /// <summary>What a count is multiplied by.</summary>
    public double Factor() => (double)Labelled / Found;

    /// <summary>Those that hold for the wearer. Nobody who is known to be someone else gets a person's factor.</summary>
    /// <param name="wearer">A study's participant, a clinic's id of a patient, or null where nobody is named.</param>
    public static IReadOnlyList<CountCorrection> For(ModelCard card, string? wearer)
    {
        var all = card.CountCorrections ?? [];

        // A model of one person is theirs, unless the names show otherwise. A clinic's id cannot be compared with a study's name.
        return card.TrainingPeople is [var only] && (wearer is null || Guid.TryParse(wearer, out _) != Guid.TryParse(only, out _))
            ? all
            : [.. all.Where(one => wearer is not null && Names.SameButForCase(one.Participant, wearer))];
    }
}
