using Armlet.Evaluation;
using Armlet.Models;
using Armlet.Preparation;
using Armlet.Reports.Markup;
using Armlet.Studies;

namespace Armlet.Reports.Evaluation;

/// <summary>Methods and model cards, for a terminal.</summary>
internal static class MethodText
{
    public static string List(IEnumerable<MethodInfo> methods) =>
        string.Join("\n\n", methods.Select(Entry))
        + $"\n\nDetectors that ship with Armlet: {string.Join(", ", DefaultDetector.All.Select(detector => detector.Name))}. "
        + $"'{DefaultDetector.Name}' names the newest, {DefaultDetector.Newest.Name}."
        + "\n'armlet methods NAME' shows a method's settings, or describes a detector.";

    public static string Detail(IMethod method)
    {
        if (method is FixedModelMethod fitted)
            return (DefaultDetector.Find(fitted.Model.Name) is { } shipped ? $"Name:     {shipped.Name}\n" : "") + Card(fitted.Model.Card);

        var settings = method.Info.Settings.Select(setting =>
            $"\n  --set {setting.Name}={setting.Default}\n      {setting.Meaning}"
            + (setting.Choices is { } choices ? $" [{string.Join("|", choices)}]" : ""));
        return Entry(method.Info) + (method.Info.Settings.Count == 0 ? "\n  It has no settings." : $"\n{string.Concat(settings)}");
    }

    public static string Card(ModelCard card)
    {
        (string Name, string Text)[] lines =
        [
            ("Model", $"{card.Method}, of {card.Scope.InWords()}, by Armlet {card.ArmletVersion}"),
            ("About", card.Description),
            ("Classes", string.Join(", ", card.Classes.Select(name =>
                card.LabelledSeconds.TryGetValue(name, out double seconds) ? $"{name} ({Display.Duration(seconds / 3600)})" : name))),
            ("Sensors", $"{string.Join("; ", card.Sensors.Select(Needs))}; works at {Display.Number(card.RateHz, 0)} Hz"),
            ("Samples", Samples(card)),
            ("People", card.TrainingPeople.Count == 0 ? "" : $"{card.TrainingPeople.Count}: {string.Join(", ", card.TrainingPeople)}"),
            ("Where", string.Join(", ", card.Where)),
            ("Settings", string.Join(", ", card.Settings.Select(setting => $"{setting.Key}={setting.Value}").Append($"seed {card.Seed}"))),
            .. (card.CountCorrections ?? []).Select(one => ("Factor", Correction(one))),
            ("Warning", card.Simulated ? "It was trained on simulated data, and is not for use on real people." : ""),
            ("Warning", card.ContainsSignals ? "The file holds patients' signals. Keep it as you keep their recordings." : ""),
            .. card.Notes.Select(note => ("Note", note)),
        ];
        return Printable(string.Join('\n', lines.Where(line => line.Text != "").Select(line => $"{line.Name + ":",-10}{line.Text}")));
    }

    private static string Correction(CountCorrection one) =>
        $"{Display.Number(one.Factor(), 2)} for '{one.Label}' of {$"{one.Participant} {one.Site}".Trim()}: "
        + $"{one.Labelled} labelled and {one.Found} found in held-out stretches";

    private static string Samples(ModelCard card)
    {
        string preparation = card.Preparation == SignalPreparation.AsStored ? "as stored" : "calibrated, with short holes filled";
        return card.Context is { } context && context != ModelContext.WholeRecording
            ? $"{preparation}; it looks {Display.Number(context.BeforeS, 0)} s back and {Display.Number(context.AfterS, 0)} s ahead"
            : preparation;
    }

    /// <summary>Text from a file must not steer the terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    private static string Entry(MethodInfo method) =>
        $"{method.Name}\n  {method.Summary}\n  Source:  {method.Source}\n  Sensors: {method.Sensors}";

    private static string Needs(SensorNeed need)
    {
        string?[] channels =
        [
            need.RawSamples ? "raw acceleration" : "acceleration or its summaries",
            need.Gravity switch { true => "with gravity", false => "gravity removed", null => null },
            need.Gyroscope ? "gyroscope" : null,
            need.Magnetometer ? "magnetometer" : null,
            need.Forearm ? "forearm direction" : null,
        ];
        return $"{need.Role} ({string.Join(", ", channels.OfType<string>())})";
    }
}
