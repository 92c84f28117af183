using System.Globalization;
using Armlet.ArmUse;
using Armlet.Preparation;
using Armlet.Preparation.Wear;
using Armlet.Recordings;
using Armlet.Reports.Markup;
using Armlet.Signals;

namespace Armlet.Reports.ArmUse;

/// <summary>Why some of a wrist's recorded time is not valid, and its colour in the day strips.</summary>
internal sealed record LeftOutReason(string Name, string Colour)
{
    public static LeftOutReason NotWorn { get; } = new("Not worn", "#8b959e");

    public static LeftOutReason Lying { get; } = new("Not worn: lying still", "#8b959e");

    public static LeftOutReason Carried { get; } = new("Not worn: carried or in the post", "#a98b6a");

    public static LeftOutReason ByDiary { get; } = new("Not worn, by the diary", "#5b6670");

    public static LeftOutReason Faulty { get; } = new("Values that cannot be trusted", "#cc79a7");

    public static LeftOutReason OtherWrist { get; } = new("Left out: the other wrist has no valid data", "#d5dade");

    public static LeftOutReason OutsideWindow { get; } = new("Outside the daily window", "#e8e2cf");

    public static IReadOnlyList<LeftOutReason> All { get; } = [NotWorn, Lying, Carried, ByDiary, Faulty, OtherWrist, OutsideWindow];
}

/// <summary>The stretches of one wrist that were recorded but do not count.</summary>
internal sealed record LeftOutStretch(Side Side, int FirstS, int EndS, LeftOutReason Reason, string Why);

/// <summary>Tells what time was left out, and why.</summary>
internal static class LeftOutTime
{
    private const int MostRows = 30;

    public static List<LeftOutStretch> Of(UseEpochs epochs) => [.. epochs.Wrists.SelectMany(wrist => Of(epochs, wrist))];

    /// <summary>Lists a wrist's own causes, since the other reasons follow from them or from the settings.</summary>
    public static Html Table(IEnumerable<LeftOutStretch> stretches, Timeline timeline)
    {
        var own = stretches.Where(stretch => stretch.Why.Length > 0).ToList();
        var rows = own.OrderByDescending(stretch => stretch.EndS - stretch.FirstS).Take(MostRows).OrderBy(stretch => stretch.FirstS)
            .Select(stretch => new[]
            {
                stretch.Why,
                stretch.Side.Name(),
                timeline.TimeAt(stretch.FirstS)?.ToString("ddd d MMM HH:mm", CultureInfo.InvariantCulture) ?? timeline.Show(stretch.FirstS),
                Display.Duration((stretch.EndS - stretch.FirstS) / 3600.0),
            });
        string caption = own.Count > MostRows ? $"Time left out: the longest {MostRows} of {own.Count} stretches" : "Time left out";
        return own.Count == 0 ? Html.Empty : Page.Table(caption, ["Why", "Wrist", "From", "Length"], rows);
    }

    private static IEnumerable<LeftOutStretch> Of(UseEpochs epochs, WristEpochs wrist)
    {
        var causes = new OffCause[wrist.States.Length];
        foreach (var off in wrist.OffStretches ?? [])
            causes.AsSpan(epochs.Timeline.Clamp(off.StartS)..epochs.Timeline.Clamp(off.EndS)).Fill(off.Cause);

        (LeftOutReason, string) At(int second) => wrist.States[second] switch
        {
            WearState.Clipped => (LeftOutReason.Faulty, "The sensor was at the end of its range, or its values were impossible"),
            WearState.NonWear when causes[second] != OffCause.None => Told(causes[second]),
            WearState.NonWear when wrist.OffStretches is null => (LeftOutReason.NotWorn, "It was not worn"),
            WearState.NonWear => (LeftOutReason.ByDiary, "The diary says that it was off"),
            _ => (epochs.IsInWindow[second] ? LeftOutReason.OtherWrist : LeftOutReason.OutsideWindow, ""),
        };
        bool IsLeftOut(int second) => !epochs.IsValid[second] && wrist.States[second] != WearState.NoData;
        foreach (var run in Stretches.Where(0, causes.Length, IsLeftOut))
        {
            for (int first = run.First, end; first < run.End; first = end)
            {
                var (reason, why) = At(first);
                for (end = first + 1; end < run.End && At(end) == (reason, why);)
                    end++;
                yield return new LeftOutStretch(wrist.Side, first, end, reason, why);
            }
        }
    }

    private static (LeftOutReason, string) Told(OffCause cause) => cause switch
    {
        OffCause.LayCold => (LeftOutReason.Lying, "It lay still and went cold"),
        OffCause.CarriedCold => (LeftOutReason.Carried, "It moved, but was too cold to be on a wrist"),
        OffCause.Together => (LeftOutReason.Carried, "Both sensors moved as one"),
        OffCause.Posture => (LeftOutReason.Lying, "It lay in a way that no arm does"),
        _ => (LeftOutReason.Lying, "It lay still for longer than an arm does"),
    };
}
