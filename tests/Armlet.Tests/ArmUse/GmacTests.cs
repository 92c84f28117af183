using Armlet.ArmUse;
using Armlet.Recordings;

namespace Armlet.Tests.ArmUse;

public class GmacTests
{
    private static readonly GmacSettings s_generic = new(StartsFromZero: true);
    private static readonly GmacSettings s_affected = new(PitchAverageS: 0.02, HighPassHz: 0.1, PitchOnDeg: 20, StartsFromZero: true);

    // The answers of the author's implementation, monalysa.
    [Theory]
    [InlineData(false, 536, 2019, 0.529829, 0.335476)]
    [InlineData(true, 500, 1999, 0.191616, 0.191185)]
    public void Six_postures_give_the_reference_answer(bool affected, int first, int last, double alphaAt1000, double alphaAtEnd)
    {
        int[] pitchDeg = [-60, 30, 30, -10, -60, -10];
        var steps = Run(affected ? s_affected : s_generic, n => pitchDeg[n / 500], sway: 0.3);
        Assert.Equal(Enumerable.Range(first, last - first + 1), Enumerable.Range(0, 3000).Where(n => steps[n].Used));
        Assert.Equal(alphaAt1000, steps[1000].AlphaG, 2e-6);
        Assert.Equal(alphaAtEnd, steps[2999].AlphaG, 2e-6);
    }

    [Fact]
    public void A_motionless_arm_is_in_use_only_as_published()
    {
        Assert.Equal(2588, Run(s_generic, _ => 30, sway: 0).Count(step => step.Used));
        Assert.Equal(268, Run(s_affected, _ => 30, sway: 0).Count(step => step.Used));
        Assert.DoesNotContain(Run(new GmacSettings(), _ => 30, sway: 0), step => step.Used);
    }

    private static List<(bool Used, double AlphaG)> Run(GmacSettings settings, Func<int, int> pitchDeg, double sway)
    {
        var signal = new Triaxial(3000);
        for (int n = 0; n < signal.Length; n++)
        {
            var (sin, cos) = Math.SinCos(double.DegreesToRadians(pitchDeg(n)));
            (signal.X[n], signal.Y[n], signal.Z[n]) = ((float)sin, (float)(sway * Math.Sin(2 * Math.PI * n / 50)), (float)cos);
        }

        var gmac = new Gmac(50, new ForearmAxis(0, 1), settings);
        return [.. Enumerable.Range(0, signal.Length).Select(n => (gmac.Step(signal, n), gmac.MovementG))];
    }
}
