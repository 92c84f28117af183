using Armlet.Learning.Trees;
using Armlet.Models;
using Armlet.Models.ContextTrees;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Learning.ContextTrees;

/// <summary>Fits a <see cref="ForearmModel"/> on several varied copies of each run, taking different steps from each.</summary>
internal sealed record ForearmFitter(BoostingOptions Boosting)
{
    private const int Copies = 12;
    private const int MotionlessRuns = 400, MotionlessSteps = 128, MotionlessRowsPerRun = 8;
    private const double MotionlessWeightShare = 0.03;

    /// <summary>Keeps a few steps of a class that an arm hardly shows from weighing as much as minutes of it.</summary>
    private const double LeastClassS = 10;

    /// <summary>Varies the sensor too, and leaves out the channel that depends on its calibration.</summary>
    public bool ForAnyDevice { get; init; }

    /// <summary>Neighbouring steps are so alike that more of them add only time.</summary>
    public int MostRows { get; init; } = 60_000;

    /// <summary>The weight of a labelled second, such that each class of each arm counts alike, as in a mean Youden index.</summary>
    public static Func<Observation, LabelledInterval, double> BalancedByArm(IReadOnlyList<Observation> arms)
    {
        var seconds = arms.ToDictionary<Observation, Observation, Dictionary<string, double>>(
            arm => arm,
            arm => arm.Labels.AggregateBy(label => label.Label, 0.0, (sum, label) => sum + label.DurationS).ToDictionary(),
            ReferenceEqualityComparer.Instance);
        var totals = seconds.Values.SelectMany(classes => classes)
            .AggregateBy(entry => entry.Key, 0.0, (sum, entry) => sum + Math.Min(1, entry.Value / LeastClassS)).ToDictionary();
        return (arm, label) => 1 / (Math.Max(LeastClassS, seconds[arm][label.Label]) * totals[label.Label]);
    }

    /// <param name="weightOf">The weight of each second of a label.</param>
    public ForearmModel Fit(
        IReadOnlyList<Observation> arms, string role, Func<Observation, LabelledInterval, double> weightOf, FitContext context)
    {
        var random = new Random(context.Seed);
        var rows = new TrainingRows();
        double rowShare = Math.Min(1, MostRows * SummaryRun.StepS / arms.Sum(arm => arm.Labels.Sum(label => label.DurationS)));
        foreach (var (index, arm) in arms.Index())
        {
            AddArm(rows, arm, arm.Sensor(role), [.. arm.Labels.Select(label => weightOf(arm, label))], rowShare, random);
            context.Report(0.3 * (index + 1) / arms.Count);
        }

        if (ForAnyDevice && rows.Count > 0)
            AddMotionless(rows, random);
        var trees = BoostedTrees.Fit(rows.ToLabelledRows(ContextTreesMethod.Name), ClassSet.ArmUse.Count, Boosting, context);
        context.Report(1);
        return new ForearmModel(trees, role, readsCalibration: !ForAnyDevice);
    }

    /// <summary>Teaches that noise is not movement, for sensors too noisy for the model's fixed test of stillness.</summary>
    private static void AddMotionless(TrainingRows rows, Random random)
    {
        var variation = new RunVariation(random);
        double weight = MotionlessWeightShare * rows.TotalWeight / (MotionlessRuns * MotionlessRowsPerRun);
        for (int i = 0; i < MotionlessRuns; i++)
        {
            using var features = ForearmModel.Features(variation.Motionless(MotionlessSteps), default, readsCalibration: false);
            rows.Add(features, Enumerable.Range(0, MotionlessRowsPerRun)
                .Select(row => (row * MotionlessSteps / MotionlessRowsPerRun, 0, weight)));
        }
    }

    private void AddArm(TrainingRows rows, Observation arm, SensorRecording sensor, double[] weights, double rowShare, Random random)
    {
        var variation = new RunVariation(random);
        int[] classes = [.. arm.Labels.Select(label => ClassSet.ArmUse.IndexOf(label.Label))];
        foreach (var (index, run) in ForearmModel.QuarterSecondsOf(sensor).Index())
        {
            int[] labels = LabelGrid.Intervals(arm.Labels, run.StartS, SummaryRun.StepS, run.Length);
            var copies = Enumerable.Range(0, run.Length)
                .Where(step => labels[step] != LabelGrid.Unlabelled && weights[labels[step]] > 0 && random.NextDouble() < rowShare)
                .ToLookup(_ => random.Next(Copies));
            foreach (var steps in copies)
            {
                var copy = !ForAnyDevice ? run
                    : sensor.IsSummary ? variation.OnAnotherSensor(run)
                    : variation.OnAnotherSensor(sensor.Runs[index]);
                using var features = ForearmModel.Features(variation.Tilted(copy), sensor.Forearm.GetValueOrDefault(), !ForAnyDevice);

                // Another rate can round the run to one step fewer.
                rows.Add(features, steps.Where(step => step < copy.Length)
                    .Select(step => (step, classes[labels[step]], weights[labels[step]])));
            }
        }
    }
}
