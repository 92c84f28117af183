using Armlet.Signals;

namespace Armlet.Tests.Signals;

public class FilterTests
{
    [Fact]
    public void The_band_pass_has_the_published_coefficients()
    {
        var sections = Butterworth.BandPass(2, 0.2, 12, 30);
        var (p, q) = (sections[0], sections[1]);
        Assert.Equal(0.6196746065689593, p.B0 * q.B0, 12);
        Assert.Equal(-0.8006046225373785, p.A1 + q.A1, 12);
        Assert.Equal(-0.8568747479354741, p.A2 + q.A2 + (p.A1 * q.A1), 12);
        Assert.Equal(0.2722458578635773, (p.A1 * q.A2) + (p.A2 * q.A1), 12);
        Assert.Equal(0.3896437283522743, p.A2 * q.A2, 12);
    }

    // Expected: scipy.signal.sosfiltfilt(butter(..., fs=25, output="sos"), x)[[0, 50, 199]].
    [Theory]
    [InlineData("low", 4, 1.5002796, 1.6494396, 0.4916280)]
    [InlineData("low", 3, 1.4997185, 1.6474035, 0.4914269)]
    [InlineData("high", 1, 0.3311049, 0.4336114, 0.2679427)]
    [InlineData("high", 2, 0.2132331, 0.5136892, 0.1675978)]
    [InlineData("band", 3, 0.1085480, 0.4331777, -0.2653135)]
    [InlineData("band", 4, 0.4440315, 0.5782696, -0.0886250)]
    public void Zero_phase_filtering_equals_SciPy(string kind, int order, double first, double middle, double last)
    {
        float[] signal = [.. Enumerable.Range(0, 200).Select(n => (float)(1 + Math.Sin(0.3 * n) + (0.5 * Math.Cos(2.1 * n))))];
        var sections = kind switch
        {
            "low" => Butterworth.LowPass(order, 6, 25),
            "high" => Butterworth.HighPass(order, 0.5, 25),
            _ => Butterworth.BandPass(order, 0.1, 2, 25),
        };
        float[] filtered = ZeroPhase.Filter(sections, signal);
        Assert.Equal(first, filtered[0], 1e-5);
        Assert.Equal(middle, filtered[50], 1e-5);
        Assert.Equal(last, filtered[199], 1e-5);
    }

    [Fact]
    public void A_causal_filter_has_no_start_up_transient()
    {
        var filter = new CausalFilter(Butterworth.HighPass(2, 0.01, 50));
        Assert.All(Enumerable.Range(0, 100), _ => Assert.Equal(0, filter.Step(0.7), 1e-9));
    }
}
