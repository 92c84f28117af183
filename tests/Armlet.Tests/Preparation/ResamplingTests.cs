using System.Numerics;
using Armlet.Preparation;
using Armlet.Recordings;

namespace Armlet.Tests.Preparation;

public class ResamplingTests
{
    [Theory]
    [InlineData(98.6, 4096)]
    [InlineData(101.7, 61)]
    [InlineData(49.3, 1)]
    [InlineData(197.2, 500)]
    public void Samples_are_placed_by_their_real_times(double trueRateHz, int chunkSize)
    {
        var wrist = new MadeUpWrist(60, timeS => new Vector3((float)timeS, 0, 1))
        {
            RateHz = 100,
            TrueRateHz = trueRateHz,
            NoiseG = 0,
            ChunkSize = chunkSize,
        };
        var run = Assert.Single(WholeRecording.Read(wrist.Open()));
        Assert.InRange(run.Length, 5998, 6001);
        Assert.All(Enumerable.Range(0, 5997), i => Assert.Equal(i / 100.0, run.AccelerationG.X[i], 2e-5));
    }

    [Fact]
    public void A_gap_ends_a_run()
    {
        var wrist = new MadeUpWrist(30, MadeUpWrist.Busy) { Gaps = [new Gap(10, 12, GapCause.Missing)] };
        Assert.Equal([(5, 15), (17, 35)], WholeRecording.Read(wrist.Open(), shiftS: 5).Select(run => (run.StartS, run.EndS)));
    }

    [Fact]
    public void A_long_hole_in_the_gyroscope_becomes_a_gap_and_a_short_one_is_held()
    {
        var gyroscope = new Triaxial(100).Map(axis => [.. axis.Select((_, i) => i is 10 or (>= 50 and < 70) ? float.NaN : i)]);
        var runs = MissingReadings.Resolve([new SignalRun(0, 20, new Triaxial(100), gyroscope)]);
        Assert.Equal([(0, 55), (3.5, 30)], runs.Select(run => (run.StartS, run.Length)));
        Assert.Equal(9, runs[0].GyroscopeDps.Y[10]);
    }
}
