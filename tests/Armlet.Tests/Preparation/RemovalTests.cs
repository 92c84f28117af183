using System.Numerics;
using Armlet.Analysis;
using Armlet.Preparation;
using Armlet.Tests.Analysis;
using static Armlet.Tests.Analysis.Analyse;
using static Armlet.Tests.Analysis.SimulatedDays;

namespace Armlet.Tests.Preparation;

/// <summary>Each recording is of eight hours of a simulated day, in which something happens from the second hour on.</summary>
public class RemovalTests
{
    private const double FromS = 2 * Hour;

    private static MadeUpWrist Weak => Left.Between(9, 17);

    private static MadeUpWrist Better => Right.Between(9, 17);

    [Theory]
    [InlineData(31, 21, 0.1f, 0f)]
    [InlineData(31, 21, 1f, 1 / 16f)]
    [InlineData(35, 29, 0.25f, 0f)]
    public void Ten_minutes_on_a_table_are_found_also_by_a_coarse_sensor_and_in_a_hot_room(
        float skinC, float roomC, float stepC, float stepG)
    {
        static double Settled(double elapsedS) => elapsedS > 0 ? 1 - Math.Exp(-elapsedS / 420) : 0;
        var lying = Weak.During(Lasting(minutes: 10), timeS => new Vector3(0.2f, 0.3f + (Flicker(timeS) * stepG), 0.93f)) with
        {
            TemperatureC = timeS =>
                stepC * MathF.Round((float)(skinC + ((roomC - skinC) * (Settled(timeS - FromS) - Settled(timeS - FromS - 600)))) / stepC),
        };
        Assert.InRange(60 * Wrists(lying, Better).Left.NonWearHours, 9, 13);
    }

    [Fact]
    public void A_band_in_a_bag_is_off_though_it_moves()
    {
        var better = Better;
        Vector3 InBag(double timeS) =>
            new Vector3(0.1f, 0.2f, 0.97f) + (0.3f * (better.AccelerationG(timeS) - better.AccelerationG(timeS - 0.2)));
        var summary = Wrists(Weak.During(Lasting(minutes: 240), InBag, warmthC: 20), better);
        Assert.Equal(4, summary.Left.NonWearHours, 0.1);
        Assert.Equal(0, summary.Right.NonWearHours);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Bands_in_the_post_are_off_with_or_without_temperature(bool hasTemperature)
    {
        static Vector3 Posted(double timeS)
        {
            int leg = (int)(timeS / 1200);
            var posture = Vector3.Normalize(new Vector3(0.4f * MathF.Sin(leg * 2.1f), 0.4f * MathF.Cos(leg * 1.3f), 1));
            return posture + (timeS % 1200 < 240 ? 0.1f * new Vector3(Flicker(timeS), Flicker(timeS + 7), Flicker(timeS + 19)) : default);
        }

        MadeUpWrist Sent(MadeUpWrist wrist, int sign)
        {
            var sent = wrist.During(timeS => timeS >= FromS, timeS => Posted(timeS) * new Vector3(sign, 1, sign), warmthC: 18);
            return hasTemperature ? sent : sent with { TemperatureC = null };
        }

        var summary = Wrists(Sent(Weak, 1), Sent(Better, -1));
        Assert.Equal(6, summary.Left.NonWearHours, 0.15);
        Assert.Equal(2, summary.Overall.ValidHours, 0.15);
    }

    [Fact]
    public void An_outing_in_the_cold_stays_worn_though_the_weak_arm_lies_in_the_lap()
    {
        var better = Better.During(Lasting(minutes: 180), Better.AccelerationG, warmthC: 20);
        var weak = Weak.During(Lasting(minutes: 180), timeS => new Vector3(0.2f + (0.1f * Flicker(timeS)), 0.3f, 0.93f), warmthC: 20);
        var summary = Wrists(weak, better);
        Assert.Equal((0, 0), (summary.Left.NonWearHours, summary.Right.NonWearHours));
        Assert.Contains("cold-wear", summary.Codes());
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 0.5)]
    public void A_forearm_that_points_straight_up_for_half_an_hour_is_a_band_on_its_edge_unless_it_is_warm(bool isWarm, double offHours)
    {
        var upright = Weak.During(Lasting(minutes: 30), _ => -Vector3.UnitX);
        Assert.Equal(offHours, Wrists(isWarm ? upright : upright with { TemperatureC = null }, Better).Left.NonWearHours, 0.03);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.3f, 0)]
    public void Two_bands_that_lie_quite_flat_for_an_hour_are_off_and_two_resting_arms_are_not(float tiltG, double offHours)
    {
        MadeUpWrist Lying(MadeUpWrist wrist) =>
            wrist.During(Lasting(minutes: 60), _ => new Vector3(0, tiltG, 0.97f)) with { TemperatureC = null };
        Assert.Equal(offHours, Wrists(Lying(Weak), Lying(Better)).Left.NonWearHours, 0.03);
    }

    [Fact]
    public void Days_and_nights_without_temperature_stay_worn() =>
        Assert.Equal(Hours, Wrists(Left with { TemperatureC = null }, Right with { TemperatureC = null }).Overall.ValidHours, 0.01);

    [SharedTheory]
    [InlineData("wear-exams", 0, 0.85)]
    [InlineData("wear-exams", 1, 0.85)]
    [InlineData("wear-shifts", 0, 0.9)]
    [InlineData("sleep", 0, 0)]
    public void Real_removals_are_found_and_real_wear_is_kept(string set, float stepC, double leastFound)
    {
        var agreement = WearAgreement.Of(SharedData.Path($"data/{set}/study.csv"), stepC);
        Assert.InRange(agreement.FoundS, leastFound * agreement.OffS, agreement.OffS);
        Assert.InRange(agreement.LostS, 0, 0.002 * agreement.WornS);
        Assert.True(agreement.WornS > 8 * Hour);
    }

    [SharedFact]
    public void Two_real_bands_that_travelled_together_are_off_without_their_temperature()
    {
        static MadeUpWrist Unworn(string band) => PlayingFile(SharedData.Path($"data/wear-exams/signals/{band}-midterm1.csv.gz"));

        // Both were put on after about 55 minutes, and worn for 100.
        var wrist = AnalysisPipeline.Run(Request(Unworn("s06"), Unworn("s10"))).Epochs.Wrists[1];
        Assert.InRange(wrist.States[..2500].Count(state => state == WearState.NonWear), 1800, 2500);
        Assert.DoesNotContain(WearState.NonWear, wrist.States[3800..9400]);
    }

    private static Func<double, bool> Lasting(int minutes) => timeS => timeS >= FromS && timeS < FromS + (60 * minutes);

    /// <summary>0 or 1, without a rhythm.</summary>
    private static float Flicker(double timeS) => (int)(Math.Abs(Math.Sin(timeS * 12.9898)) * 43758.5453) % 2;
}
