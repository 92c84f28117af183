using Armlet.ArmUse;
using Armlet.Models;
using Armlet.Models.ContextTrees;
using Armlet.Models.Rules;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Signals;
using Armlet.Studies;

namespace Armlet.Analysis;

/// <summary>Runs any model of functional use on a wrist's blocks.</summary>
internal static class Detectors
{
    /// <returns>Null for the counts rule, since the counts are there already.</returns>
    public static IUseDetector? For(LoadedModel model, PreparedWrist wrist, Side? affected) => model.Model switch
    {
        CountsRule => null,
        GmacRule => new GmacDetector(wrist.Forearm),
        ForearmModel trees => new ContextTreesDetector(trees, wrist.Forearm),
        _ => new AnyModel(model, wrist, affected),
    };

    /// <summary>The same decisions as the model's predictions, without an object for each quarter second of a week.</summary>
    private sealed class ContextTreesDetector(ForearmModel model, ForearmAxis forearm) : IUseDetector
    {
        private float[] _scores = [];

        public int ContextS => Math.Max(DefaultDetector.SecondsBefore, DefaultDetector.SecondsAfter);

        public Channels Channels => Channels.None;

        public void Detect(Block block, Span<bool> isFunctional)
        {
            var summary = QuarterSeconds.Summarise(block.Signal);
            if (_scores.Length != summary.Length)
                _scores = new float[summary.Length];
            model.Score(summary, forearm, _scores);
            for (int step = 0, lead = block.LeadS * SummaryRun.StepsPerSecond; step < isFunctional.Length; step++)
                isFunctional[step] = _scores[lead + step] > ForearmModel.Threshold;
        }
    }

    private sealed class AnyModel(LoadedModel model, PreparedWrist wrist, Side? affected) : IUseDetector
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
            foreach (var prediction in model.Predict(ModelInput.Observations(model, [sensor], affected).Single()))
                isFunctional[StepAt(prediction.StartS)..StepAt(prediction.EndS)].Fill(prediction.Label == ClassSet.Functional);
        }
    }
}
