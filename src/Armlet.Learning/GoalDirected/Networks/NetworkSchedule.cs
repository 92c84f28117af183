using Armlet.Learning.Neural;
using Armlet.Models;

namespace Armlet.Learning.GoalDirected.Networks;

/// <summary>The training settings that both networks have, each with its own defaults.</summary>
internal sealed class NetworkSchedule((string Short, string Paper) epochs, (string Short, string Paper) batch, string learningRate)
{
    /// <summary>A few passes over a small study are too few to learn from, so its epochs are filled to this share of the cap.</summary>
    private const double LeastEpochShare = 0.25;

    private static readonly PresetSetting s_epochWindows =
        PresetSetting.Number("epoch-windows", "24000", "0", "The most windows in an epoch; 0 for all.", 0, int.MaxValue);

    private static readonly PresetSetting s_patience =
        PresetSetting.Number("patience", "3", "20", "Epochs without gain on the held-out people before training stops.", 1, 10_000);

    private static readonly PresetSetting s_augment =
        new(new("augment", "yes", "Whether training windows are turned, mirrored and scaled at random.", ["yes", "no"]), "no");

    private readonly PresetSetting _epochs = PresetSetting.Number("epochs", epochs.Short, epochs.Paper, "The most epochs.", 1, 10_000);
    private readonly PresetSetting _batch = PresetSetting.Number("batch", batch.Short, batch.Paper, "Windows in a batch.", 2, 4096);
    private readonly PresetSetting _rate =
        PresetSetting.Number("learning-rate", learningRate, "0.001", "The highest learning rate.", 1e-6, 1);

    public IReadOnlyList<MethodSetting> SettingsWith(params PresetSetting[] own) =>
    [
        .. NunesProtocol.Settings,
        PresetSetting.Preset,
        .. own.Concat([_epochs, s_epochWindows, s_patience, _batch, _rate, s_augment]).Select(setting => setting.Listed),
    ];

    public static bool Augments(FitContext context) => context.Choice(s_augment.In(context)) == "yes";

    public TrainingLoop Loop(FitContext context)
    {
        int cap = context.WholeNumber(s_epochWindows.In(context));
        return new(context.WholeNumber(_epochs.In(context)), context.WholeNumber(_batch.In(context)), context.Number(_rate.In(context)))
        {
            MostWindowsPerEpoch = cap > 0 ? cap : int.MaxValue,
            LeastWindowsPerEpoch = (int)(LeastEpochShare * cap),
            Patience = context.WholeNumber(s_patience.In(context)),
            Anneals = !PresetSetting.IsPaper(context),
        };
    }
}
