using Armlet.Biomarkers.Features;
using Armlet.Recordings;
using Armlet.Signals;
using Armlet.Simulation;
using Armlet.Studies;
using BenchmarkDotNet.Attributes;

namespace Armlet.Benchmarks;

/// <summary>The movement features of one simulated day of the unaffected wrist, in the blocks that an analysis hands over.</summary>
public class BiomarkerBenchmarks
{
    private const int BlockS = 600;

    private List<(SignalRun Run, bool[] GoalDirected)> _blocks;

    [GlobalSetup]
    public void Simulate()
    {
        var patient = new SimulatedPatient(new() { RateHz = FeatureAccumulator.RateHz });
        _blocks =
        [
            .. from wrists in patient.Stream(0, BlockS).Take(86_400 / BlockS)
               let run = wrists.Right
               let use = patient.Use(Side.Right, run.StartS, run.EndS).ToList()
               let classes = LabelGrid.Classes(use, ClassSet.ArmUse, run.StartS, SummaryRun.StepS, BlockS * SummaryRun.StepsPerSecond)
               select (run, Array.ConvertAll(classes, index => index == 1)),
        ];
    }

    /// <summary>The first step alone, by the general filter: each axis band-passed, integrated and band-passed again.</summary>
    [Benchmark(Baseline = true)]
    public double PlainFiltersOnly()
    {
        var sections = Butterworth.BandPass(4, 0.1, 12, FeatureAccumulator.RateHz);
        double sum = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            CausalFilter acceleration = new(sections), velocity = new(sections);
            double integral = 0;
            foreach (var (run, _) in _blocks)
            {
                foreach (float value in run.AccelerationG[axis])
                    sum += velocity.Step(integral += acceleration.Step(value));
            }
        }

        return sum;
    }

    [Benchmark]
    public int GoalDirectedFeatures() => Periods(wholeRecordingToo: false);

    [Benchmark]
    public int WholeRecordingFeaturesToo() => Periods(wholeRecordingToo: true);

    private int Periods(bool wholeRecordingToo)
    {
        var accumulator = new FeatureAccumulator(wholeRecordingToo);
        foreach (var (run, goalDirected) in _blocks)
            accumulator.Add(run, goalDirected);
        return FeatureSums.Mean(accumulator.Finish(Side.Right, null).GoalDirected).Periods;
    }
}
