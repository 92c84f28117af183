using System.Globalization;
using System.Numerics;
using Armlet.Recordings;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Tests.Simulation;

public sealed class SimulatedStudyTests
{
    private static readonly SimulatedStudyOptions s_small = new() { People = 3, Minutes = 1.5, RateHz = 25 };

    [Theory]
    [InlineData("Use", "functional non-functional")]
    [InlineData("Reach", "other reach")]
    [InlineData("Primitives", "manipulation reach-to-grasp release-to-retract rest stabilization transport")]
    [InlineData("Tasks", "bimanual-less bimanual-more bimanual-symmetric unimanual-less unimanual-more")]
    public void EveryShortSessionHoldsEveryClassInOrder(string kind, string classes)
    {
        foreach (var observation in SimulatedStudy.Observations(s_small with { Labels = Enum.Parse<SimulatedLabels>(kind) }))
        {
            var labels = observation.Labels;
            Assert.Equal(classes.Split(' '), labels.Select(label => label.Label).Distinct().Order(StringComparer.Ordinal));
            Assert.All(labels.Zip(labels.Skip(1)), pair => Assert.True(pair.First.EndS <= pair.Second.StartS));
            Assert.InRange(labels[^1].EndS, 0, observation.Sensors[0].Runs[0].EndS);
        }
    }

    [Fact]
    public void TheSeedAloneDecidesTheSignals()
    {
        static float[] Signal(int seed) =>
            SimulatedStudy.Observations(s_small with { Seed = seed, People = 1 })[0].Sensors[0].Runs[0].AccelerationG.Y;
        Assert.Equal(Signal(4), Signal(4));
        Assert.NotEqual(Signal(4), Signal(5));
    }

    [Fact]
    public void TheGyroscopePredictsHowTheMagneticFieldTurns()
    {
        foreach (var run in FiveSensors().Select(sensor => sensor.Runs[0]))
        {
            for (int first = 0; first + 100 < run.Length; first += 100)
            {
                var expected = Vector3.Transform(At(run.MagneticFieldUt!, first), Quaternion.Conjugate(Turns(run, first, 100).Last()));
                Assert.InRange(Vector3.Distance(expected, At(run.MagneticFieldUt!, first + 100)), 0, 2.5);
            }
        }
    }

    [Fact]
    public void AccelerationLessGravityIntegratesToRestAfterATask()
    {
        var session = SimulatedStudy.Sessions(s_small with { People = 1, RateHz = 100 }).Single();
        var task = session.Script.Activities.First(activity => activity.Label == "bimanual-symmetric");
        foreach (var run in session.Sensors.Select(sensor => sensor.Runs[0]))
        {
            int first = (int)(task.StartS * run.RateHz), count = (int)(task.DurationS * run.RateHz);
            var gravity = Enumerable.Range(first - 50, 50).Aggregate(Vector3.Zero, (sum, i) => sum + At(run.AccelerationG, i)) / 50;
            var velocityMs = Vector3.Zero;
            float peakMs = 0;
            foreach (var (i, turn) in Turns(run, first, count).Index())
            {
                velocityMs += (Vector3.Transform(At(run.AccelerationG, first + i + 1), turn) - gravity) * 9.81f / (float)run.RateHz;
                peakMs = Math.Max(peakMs, velocityMs.Length());
            }

            Assert.InRange(peakMs, 0.3, 1.5);
            Assert.InRange(velocityMs.Length(), 0, 0.15);
        }
    }

    [Fact]
    public void AHangingForearmReadsMinusOneG()
    {
        foreach (var arm in SimulatedStudy.Observations(s_small with { People = 1 }))
        {
            var walk = arm.Labels.First(label => label.Task == "walking");
            Assert.Equal("+x", arm.Sensors[0].Forearm.ToString());
            Assert.InRange(arm.Sensors[0].Runs[0].AccelerationG.X[(int)(25 * walk.StartS)..(int)(25 * walk.EndS)].Average(), -1.05, -0.9);
        }
    }

    [Fact]
    public void AWeakerArmReachesMoreSlowlyAndScoresLower()
    {
        var patients = SimulatedStudy.Observations(s_small with { People = 6, Labels = SimulatedLabels.Reach })
            .Where(arm => arm.Site == "left-wrist" && arm.Columns["group"] == "stroke").ToList();
        static double ReachS(Observation arm) => arm.Labels.Where(label => label.Label == "reach").Average(label => label.DurationS);
        static int Score(Observation arm) => int.Parse(arm.Columns["fma"], CultureInfo.InvariantCulture);
        Assert.True(ReachS(patients[^1]) > 1.15 * ReachS(patients[0]));
        Assert.True(Score(patients[^1]) < Score(patients[0]) - 20);
    }

    [Fact]
    public void PatientsMakeEveryKindOfFaultAndControlsNone()
    {
        var arms = SimulatedStudy.Observations(s_small with { Labels = SimulatedLabels.Exercises });
        Assert.Equal(7, arms[0].Labels.DistinctBy(label => label.Label).Count());
        Assert.Equal("control", arms[2].Columns["group"]);
        Assert.Equal(Enumerable.Repeat("correct", 12), arms[2].Labels.Select(label => label.Label));
    }

    private static IReadOnlyList<SensorRecording> FiveSensors() => SimulatedStudy.Sessions(s_small with
    {
        People = 1,
        RateHz = 100,
        Sites = SimulatedStudyOptions.FiveSites,
        Channels = Channels.Gyroscope | Channels.Magnetometer,
    }).Single().Sensors;

    /// <summary>The sensor's turn since the first sample, at each of the following ones.</summary>
    private static IEnumerable<Quaternion> Turns(SignalRun run, int first, int count)
    {
        var turn = Quaternion.Identity;
        for (int i = first; i < first + count; i++)
        {
            var stepRad = Vector3.DegreesToRadians(At(run.GyroscopeDps!, i) + At(run.GyroscopeDps!, i + 1)) / (float)(2 * run.RateHz);
            yield return turn = Quaternion.Normalize(turn * new Quaternion(stepRad / 2, 1));
        }
    }

    private static Vector3 At(Triaxial signal, int sample) => new(signal.X[sample], signal.Y[sample], signal.Z[sample]);
}
