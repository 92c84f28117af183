using Armlet.Files;
using Armlet.Models;
using Armlet.Models.UseNetwork;
using Armlet.Preparation;
using Armlet.Studies;
using Armlet.Studies.LabelFiles;

namespace Armlet.Learning.UseNetwork;

/// <summary>Finds in a study the arms and labels that the default detector can learn from, and refuses any other study.</summary>
internal static class UseLabels
{
    /// <summary>Of each class. Less is a slip of the hand, and would be weighted as if it were a whole class.</summary>
    private const double LeastClassS = 2;

    private const string BothClasses = $"'{ClassSet.Functional}' and '{ClassSet.NonFunctional}'";

    /// <returns>The labelled arms, with the classes of arm use and only the labelled time that has samples.</returns>
    public static IReadOnlyList<Observation> Of(LoadedStudy study, Action<string> note)
    {
        string path = study.Study.Path;
        Observation[] arms =
            [.. study.Observations.Where(one => one.Labels.Count > 0).Select(one => one.PreparedAs(SignalPreparation.Calibrated))];
        if (arms.Length == 0)
            throw new InputException(path, "there are no labels to learn from", "Name label files in the study's 'labels' column.");
        if (study.Scope != LabelScope.Arm)
        {
            throw new InputException(
                path, "its labels describe the whole person, and the detector tells each arm's use", "Give each arm its own label file.");
        }

        foreach (var arm in arms)
        {
            SensorCheck.Require(arm, [UseNetworkModel.OwnNeed], "the default detector");
            SensorCheck.RequireQuarterSeconds(arm.Sensor(UseNetworkModel.Wrist));
        }

        CheckNames([.. arms.SelectMany(arm => arm.Labels).Select(label => label.Label).Distinct()], path, note);
        arms = [.. arms.Select(arm => arm with { Labels = [.. Recorded(arm)] }).Where(arm => arm.Labels.Count > 0)];
        foreach (string name in ClassSet.ArmUse.Names)
        {
            if (arms.SelectMany(arm => arm.Labels).Where(label => label.Label == name).Sum(label => label.DurationS) < LeastClassS)
            {
                throw new InputException(
                    path, $"next to no recorded time is labelled '{name}'", $"Label both {BothClasses} time: unlabelled time is unknown.");
            }
        }

        return arms;
    }

    /// <summary>Beside <c>functional</c>, a single other label can only mean the rest.</summary>
    private static void CheckNames(string[] names, string path, Action<string> note)
    {
        string[] foreign = [.. names.Where(name => !ClassSet.ArmUse.Names.Any(known => Names.SameButForCase(name, known)))];
        if (foreign is [var other] && names.Length == 2 && names.Any(IsUse))
            note($"The label '{other}' was taken to mean '{ClassSet.NonFunctional}'.");
        else if (foreign.Length > 0)
            throw new InputException(path, $"it has the labels {LabelChoice.Listed(foreign)}", $"Use only {BothClasses}.");
    }

    private static bool IsUse(string label) => Names.SameButForCase(label, ClassSet.Functional);

    private static IEnumerable<LabelledInterval> Recorded(Observation arm) =>
        Overlaps.Within(arm.Labels, arm.Sensor(UseNetworkModel.Wrist).Recorded())
            .Select(label => label with { Label = IsUse(label.Label) ? ClassSet.Functional : ClassSet.NonFunctional });
}
