using System.Numerics;
using Armlet.Recordings;
using MathNet.Numerics.IntegralTransforms;

namespace Armlet.Preparation;

/// <summary>
/// Proposes how far apart two clocks are when that is minutes or hours, as after a wrong zone, summer time or a.m. for p.m.
/// <see cref="ClockAlignment"/> must then confirm a proposal.
/// </summary>
internal static class DistantClocks
{
    /// <summary>The zones of the world span 26 hours.</summary>
    public const int FarthestS = 26 * 3600;

    private const int MostBins = 1 << 14, Proposals = 5;

    /// <param name="rightMinusLeftS">Added to a time on the left recording's axis, gives the same clock reading on the right's.</param>
    /// <returns>The right clock minus the left, the likeliest first.</returns>
    public static IEnumerable<double> Propose(SensorSurvey left, SensorSurvey right, double rightMinusLeftS)
    {
        int longest = Math.Max(left.Movement.Length, right.Movement.Length);
        int binSteps = Math.Max(SummaryRun.StepsPerSecond, (longest + MostBins - 1) / MostBins);
        double[] own = Changes(left.Movement, binSteps), other = Changes(right.Movement, binSteps);
        double[] products = Correlate(own, other);
        double binS = binSteps * SummaryRun.StepS;
        double OffsetS(int lag) => right.OriginS + (lag * binS) - left.OriginS - rightMinusLeftS;
        int Overlap(int lag) => Math.Min(own.Length, other.Length - lag) - Math.Max(0, -lag);
        var candidates = (
            from lag in Enumerable.Range(1 - own.Length, Math.Max(0, own.Length + other.Length - 1))
            where Math.Abs(OffsetS(lag)) <= FarthestS && 4 * Overlap(lag) >= Math.Min(own.Length, other.Length)
            select (Lag: lag, Match: products[(lag + products.Length) % products.Length] / Math.Sqrt(Overlap(lag)))).ToList();
        for (int i = 0; i < Proposals && candidates.Count > 0; i++)
        {
            var best = candidates.MaxBy(candidate => candidate.Match);
            if (best.Match <= 0)
                yield break;
            yield return OffsetS(best.Lag);
            candidates.RemoveAll(candidate => Math.Abs(candidate.Lag - best.Lag) <= 10);
        }
    }

    /// <summary>Changes from bin to bin, since levels follow the time of day in anyone.</summary>
    private static double[] Changes(byte[] movement, int binSteps)
    {
        var levels = new double[movement.Length / binSteps];
        for (int step = 0; step < levels.Length * binSteps; step++)
            levels[step / binSteps] += movement[step];
        return [.. levels.Select((_, bin) => levels[Math.Min(bin + 1, levels.Length - 1)] - levels[Math.Max(bin - 1, 0)])];
    }

    /// <summary>At each lag, the sum of own[i] × other[i + lag]. Negative lags count from the end.</summary>
    private static double[] Correlate(double[] own, double[] other)
    {
        int length = (int)BitOperations.RoundUpToPowerOf2((uint)(own.Length + other.Length + 2));
        Complex[] Spectrum(double[] signal)
        {
            var values = new Complex[length];
            for (int i = 0; i < signal.Length; i++)
                values[i] = signal[i];
            Fourier.Forward(values);
            return values;
        }

        Complex[] products = [.. Spectrum(own).Zip(Spectrum(other), (a, b) => Complex.Conjugate(a) * b)];
        Fourier.Inverse(products);
        return Array.ConvertAll(products, product => product.Real);
    }
}
