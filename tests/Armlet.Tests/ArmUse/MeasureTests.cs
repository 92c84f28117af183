using System.Numerics;
using Armlet.ArmUse;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Tests.Analysis;
using Armlet.Tests.Preparation;
using NodaTime;

namespace Armlet.Tests.ArmUse;

public class MeasureTests
{
    [Theory]
    [InlineData(Side.Left)]
    [InlineData(Side.Right)]
    public void Eight_seconds_give_the_worked_answer(Side affected)
    {
        WristEpochs[] wrists = [Wrist(affected, 0, 0, 10, 30, 0, 50, 20, 1), Wrist(affected.Other(), 0, 40, 20, 30, 60, 0, 80, 0)];
        var measures = Measure(affected, [.. wrists.OrderBy(wrist => wrist.Side)]);
        var (weak, other) = affected == Side.Left ? (measures.Left, measures.Right) : (measures.Right, measures.Left);
        double?[] seconds = [weak.ActiveHours, other.ActiveHours, measures.SimultaneousHours, weak.IsolatedHours, other.IsolatedHours,
            measures.TotalMovementHours];
        Assert.Equal([4, 5, 3, 1, 2, 7], seconds.Select(hours => Math.Round(hours.Value * 3600, 9)));
        Assert.Equal([25, 40, 65, 0.625, 55, 50], [weak.MedianMagnitude, other.MedianMagnitude, measures.BilateralMagnitude,
            measures.SimpleMagnitudeRatio, measures.PerSecondBilateralMagnitude, weak.PeakMagnitude]);
        Assert.Equal(0.8, measures.UseRatio.Value, 9);
        Assert.Equal(0.709136, measures.VariationRatio.Value, 6);
        Assert.Equal(-0.998277, measures.PerSecondMagnitudeRatio.Value, 6);
    }

    [Fact]
    public void What_is_undefined_is_missing()
    {
        var measures = Measure(Side.Left, Wrist(Side.Left, 5, 5, 5), Wrist(Side.Right, 0, 0, 0));
        Assert.Equal(0, measures.Right.ActiveHours);
        Assert.All([measures.UseRatio, measures.Right.MedianMagnitude, measures.VariationRatio, measures.Left.Entropy],
            value => Assert.Null(value));
    }

    [Fact]
    public void Ratios_use_only_time_when_both_wrists_are_worn()
    {
        var left = Wrist(Side.Left, 9, 9, 0, 0);
        left.States[2] = left.States[3] = WearState.NonWear;
        Assert.Equal(1, Measure(Side.Left, left, Wrist(Side.Right, 9, 9, 9, 9)).UseRatio);
    }

    [Fact]
    public void Functional_time_is_split_into_one_arm_two_arm_and_bouts()
    {
        var left = Wrist(Side.Left, new int[12]) with { FunctionalSteps = [15, 15, 0, 3, 0, 0, 0, 1, 0, 0, 15, 15] };
        var right = Wrist(Side.Right, new int[12]) with { FunctionalSteps = [12, 15, 15, 15, 15, 15, 15, 15, 15, 15, 0, 0] };
        var measures = Measure(Side.Left, left, right);
        Assert.Equal(4.75 / 9.5, measures.FunctionalUseRatio.Value, 9);
        Assert.Equal(2.25, measures.TwoArmFunctionalHours.Value * 3600, 9);
        Assert.Equal(2.5, measures.Left.OneArmFunctionalHours.Value * 3600, 9);
        Assert.Equal((2, 2.75, 3.5), (measures.Left.Bouts, measures.Left.MedianBoutS, measures.Left.LongestBoutS));
    }

    [Fact]
    public void Sample_entropy_equals_counting_every_pair()
    {
        var random = new Random(3);
        double[] values = [.. Enumerable.Range(0, 203).Select(_ => (double)random.Next(6))];
        int Matches(int length) => Enumerable.Range(0, 201)
            .Sum(i => Enumerable.Range(i + 1, 200 - i).Count(j => values.AsSpan(i, length).SequenceEqual(values.AsSpan(j, length))));
        Assert.Equal(Math.Log((double)Matches(2) / Matches(3)), BusiestHour.SampleEntropy(values).Value, 12);
        Assert.Null(BusiestHour.SampleEntropy(new double[50]));
    }

    [Fact]
    public void The_busiest_hour_is_the_first_of_equals_and_spans_no_gap()
    {
        var wrist = Wrist(Side.Right, [.. Enumerable.Range(0, 12_000).Select(second => second is >= 5000 and < 5100 ? 70 : 0)]);
        Assert.Equal(1500, BusiestHour.Find(wrist, [(0, 12_000)]));
        Assert.Equal(4000, BusiestHour.Find(wrist, [(0, 3900), (4000, 12_000)]));
    }

    // Expected: scipy.signal.filtfilt, then the power-weighted mean and SD of the smoothed, tapered periodogram of the whole signal.
    [Fact]
    public void Jerk_and_spectrum_equal_the_published_computation()
    {
        static Vector3 Signal(double t) => new(
            (float)(0.3 * Math.Sin(2 * Math.PI * 0.7 * t) * Math.Sin(t / 40)),
            (float)(0.2 * Math.Sin(2 * Math.PI * (2 + (t / 900)) * t)),
            (float)(1 + (0.1 * Math.Sin(2 * Math.PI * 1.3 * t)) + (t < 200 ? 0.15 * Math.Sin(2 * Math.PI * 9 * t) : 0)));
        var arm = Analyse.Wrists(new MadeUpWrist(2000, Signal) { RateHz = 30, NoiseG = 0 }, null).Overall.Left;
        Assert.Equal(0.9215, arm.MeanJerkGPerS.Value, 0.001);
        Assert.Equal(1.9689, arm.MeanFrequencyHz.Value, 0.005);
        Assert.Equal(2.1602, arm.FrequencySdHz.Value, 0.005);
    }

    private static WristEpochs Wrist(Side side, params int[] counts) =>
        new(side, [.. counts.Select(_ => WearState.Worn)], [.. counts.Select(count => new AxisCounts(0, count, 0))]);

    private static PeriodMeasures Measure(Side affected, params WristEpochs[] wrists) =>
        PeriodMeasuring.Measure(new UseEpochs(new Timeline(null, DateTimeZone.Utc, wrists[0].States.Length), wrists, affected), ..);
}
