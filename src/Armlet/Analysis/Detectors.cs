using Armlet.ArmUse;
using Armlet.Models;
using Armlet.Models.Rules;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Analysis;

/// <summary>Runs any model of functional use on a wrist's blocks.</summary>
internal static class Detectors
{
    /// <returns>Null for the counts rule, since the counts are there already.</returns>
    public static IUseDetector? For(LoadedModel model, PreparedWrist wrist) => model.Model switch
    {
        CountsRule => null,
        GmacRule => new GmacDetector(wrist.Forearm),
        _ => new AnyModel(model, wrist),
    };

    private sealed class AnyModel(LoadedModel model, PreparedWrist wrist) : IUseDetector
    {
        public int ContextS => ModelInput.ContextS;

        public Channels Channels { get; } = ModelInput.ChannelsOf([model]);

        public void Detect(Block block, Span<bool> isFunctional)
        {
            isFunctional.Clear();
            var sensor = ModelInput.Sensor(wrist, [block]);
            if (sensor.Runs.Count == 0)
                return;

            int steps = isFunctional.Length;
            int StepAt(double timeS) => (int)Math.Clamp(Math.Ceiling(((timeS - block.FirstS) * SummaryRun.StepsPerSecond) - 0.5), 0, steps);
            foreach (var prediction in model.Predict(ModelInput.Observations(model, [sensor]).Single()))
                isFunctional[StepAt(prediction.StartS)..StepAt(prediction.EndS)].Fill(prediction.Label == ClassSet.Functional);
        }
    }
}
