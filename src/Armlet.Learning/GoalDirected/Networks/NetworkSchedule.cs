using Armlet.Learning.Neural;
using Armlet.Models;

namespace Armlet.Learning.GoalDirected.Networks;

/// <summary>The training settings that both networks have, each with its own defaults.</summary>
/// <param name="own">The network's other settings.</param>
internal sealed class NetworkSchedule(
    (string Short, string Paper) epochs, (string Short, string Paper) batch, string learningRate, PresetSetting[] own)
{
    /// <summary>A few passes over a small study are too few to learn from, so its epochs are filled to this share of the cap.</summary>
    private const double LeastEpochShare = 0.25;

    private static readonly PresetSetting s_epochWindows =
        PresetSetting.Of("epoch-windows", "24000", "0", "The most windows in an epoch; 0 for all.", 0, int.MaxValue);

    private static readonly PresetSetting s_patience =
        PresetSetting.Of("patience", "3", "20", "Epochs without gain on the held-out people before training stops.", 1, 10_000);

    private static readonly PresetSetting s_augment =
        new(new("augment", "yes", "Whether training windows are turned, mirrored and scaled at random.", ["yes", "no"]), "no");

    private readonly PresetSetting _epochs = PresetSetting.Of("epochs", epochs.Short, epochs.Paper, "The most epochs.", 1, 10_000);
    private readonly PresetSetting _batch = PresetSetting.Of("batch", batch.Short, batch.Paper, "Windows in a batch.", 2, 4096);
    private readonly PresetSetting _rate =
        PresetSetting.Of("learning-rate", learningRate, "0.001", "The highest learning rate.", 1e-6, 1);

    public IReadOnlyList<MethodSetting> Settings =>
        [.. NunesProtocol.Settings, PresetSetting.Preset, .. PresetSettings.Select(setting => setting.Listed)];

    private PresetSetting[] PresetSettings => [.. own, _epochs, s_epochWindows, s_patience, _batch, _rate, s_augment];

    public static bool Augments(FitContext context) => s_augment.Choice(context) == "yes";

    public TrainingLoop Loop(FitContext context)
    {
        PresetSetting.Note(PresetSettings, context);
        int cap = s_epochWindows.WholeNumber(context);
        return new(_epochs.WholeNumber(context), _batch.WholeNumber(context), _rate.Number(context))
        {
            MostWindowsPerEpoch = cap > 0 ? cap : int.MaxValue,
            LeastWindowsPerEpoch = (int)(LeastEpochShare * cap),
            Patience = s_patience.WholeNumber(context),
            Anneals = !PresetSetting.IsPaper(context),
        };
    }
}
