using Armlet.ArmUse;
using Armlet.Messages;
using Armlet.Preparation;
using Armlet.Recordings;
using static System.FormattableString;

namespace Armlet.Analysis;

/// <summary>An analysis that measured nothing must not pass for one that found no use.</summary>
internal static class ValidTime
{
    public static void Require(UseEpochs epochs, AnalysisRequest request, IReadOnlyList<string> paths)
    {
        if (request.MayLackValidTime || epochs.IsValid.Contains(true))
            return;

        const string None = "there is no valid time, because";
        foreach (var (wrist, path) in epochs.Wrists.Zip(paths))
        {
            var states = wrist.States.AsSpan();
            if (states.Contains(WearState.Worn))
                continue;
            if (states.Count(WearState.NonWear) is > 0 and var offS)
            {
                throw new InputException(path, $"{None} the {wrist.Side.Name()} sensor was not worn in all its {Length(offS)}",
                    "If it was worn, say so in a wear diary.");
            }
            throw states.Contains(WearState.Clipped)
                ? new InputException(path, $"{None} the sensor was at the end of its range throughout", "Have the sensor checked.")
                : new InputException(
                    path, $"{None} more than half of every second is missing", $"Check its times with {Operation.Inspect}.");
        }

        string subject = string.Join(" and ", paths.Distinct());
        bool wereWornTogether = epochs.Wrists[0].States.Zip(epochs.Wrists[^1].States).Contains((WearState.Worn, WearState.Worn));
        throw wereWornTogether
            ? new InputException(
                subject, $"{None} none of the wear falls in the daily window, {request.Window}", "Check the window and the zone.")
            : new InputException(subject, $"{None} the two sensors were never worn and recording together", "Analyse each wrist alone.");
    }

    public static string Length(double seconds) =>
        seconds < 7200 ? Invariant($"{seconds / 60.0:0.#} min") : Invariant($"{seconds / 3600.0:0.#} h");
}
