using System.Numerics.Tensors;
using Armlet.Recordings;

namespace Armlet.Clinic.Labelling.Signals;

/// <summary>Finds sharp jolts between calm moments. It only suggests: a user confirms each one against the video.</summary>
internal static class ClapFinder
{
    private const int MostJolts = 40, MostCandidates = 20;

    /// <summary>The change of acceleration from one sample to the next.</summary>
    private const double LeastJoltG = 0.4;

    /// <summary>Keeps a small knock on a resting arm from outranking a clap.</summary>
    private const double CalmG = 0.05;

    /// <summary>A jolt rings for about this long, and must stand out from the second on each side.</summary>
    private const double RingS = 0.25, SurroundS = 1;

    /// <summary>Two sensors' clocks may be seconds apart when a short recording shows too little shared movement to align them.</summary>
    private const double TogetherS = 0.15, MostApartS = 5;

    private const double ApartWeight = 0.6, OneArmWeight = 0.35;

    /// <returns>The likeliest first.</returns>
    public static List<ClapCandidate> Find(IReadOnlyList<TraceSamples> traces)
    {
        List<Jolt> JoltsOf(Side side) => traces.FirstOrDefault(trace => trace.Trace.Side == side) is { } trace ? Jolts(trace) : [];
        List<Jolt> left = JoltsOf(Side.Left), right = JoltsOf(Side.Right);
        var pairs =
            from one in left
            from other in right
            let apartS = Math.Abs(one.TimeS - other.TimeS)
            where apartS <= MostApartS
            let score = Math.Sqrt(one.Sharpness * other.Sharpness) * (apartS <= TogetherS ? 1 : ApartWeight)
            orderby score descending
            select (Left: one, Right: other, Score: score, IsTogether: apartS <= TogetherS);

        List<ClapCandidate> found = [];
        HashSet<Jolt> paired = [], explained = [];
        foreach (var pair in pairs.Where(pair => !paired.Contains(pair.Left) && !paired.Contains(pair.Right)))
        {
            paired.UnionWith([pair.Left, pair.Right]);
            found.Add(new(pair.Left.TimeS, pair.Right.TimeS, pair.Score));

            // Jolts that lie apart may be two taps as well as one clap, so they are offered both ways.
            if (pair.IsTogether)
                explained.UnionWith([pair.Left, pair.Right]);
        }

        found.AddRange(left.Except(explained).Select(jolt => new ClapCandidate(jolt.TimeS, null, jolt.Sharpness * OneArmWeight)));
        found.AddRange(right.Except(explained).Select(jolt => new ClapCandidate(null, jolt.TimeS, jolt.Sharpness * OneArmWeight)));
        return [.. found.OrderByDescending(candidate => candidate.Score).Take(MostCandidates)];
    }

    private static List<Jolt> Jolts(TraceSamples samples)
    {
        var trace = samples.Trace;
        float[] changesG = ChangesG(samples);
        int ring = (int)Math.Ceiling(RingS * trace.RateHz), surround = (int)Math.Ceiling(SurroundS * trace.RateHz);
        ReadOnlySpan<float> Between(int first, int end) =>
            changesG.AsSpan(Math.Clamp(first, 0, trace.Length)..Math.Clamp(end, 0, trace.Length));

        List<Jolt> jolts = [];
        for (int i = 0; i < trace.Length; i++)
        {
            float peakG = changesG[i];
            if (peakG < LeastJoltG || Largest(Between(i - ring, i)) >= peakG || Largest(Between(i, i + ring)) > peakG)
                continue;

            // The way back from a spike may be the steeper, but the clap is where it began.
            int onset = i > 0 && changesG[i - 1] > peakG / 2 ? i - 1 : i;
            double aroundG = (Sum(Between(i - ring - surround, i - ring)) + Sum(Between(i + ring, i + ring + surround))) / (2 * surround);
            jolts.Add(new Jolt(trace.Side, trace.StartS + (onset / trace.RateHz), peakG / (aroundG + CalmG)));
        }

        return [.. jolts.OrderByDescending(jolt => jolt.Sharpness).Take(MostJolts)];
    }

    private static float[] ChangesG(TraceSamples samples)
    {
        float[] squares = new float[samples.Trace.Length];
        for (int axis = 0; axis < 3; axis++)
        {
            var values = samples.Axis(axis);
            for (int i = 1; i < values.Length; i++)
            {
                float change = values[i] == ArmTrace.Gap || values[i - 1] == ArmTrace.Gap ? 0 : values[i] - values[i - 1];
                squares[i] += change * change;
            }
        }

        return Array.ConvertAll(squares, square => MathF.Sqrt(square) / ArmTrace.UnitsPerG);
    }

    private static float Largest(ReadOnlySpan<float> values) => values.IsEmpty ? 0 : TensorPrimitives.Max(values);

    private static float Sum(ReadOnlySpan<float> values) => TensorPrimitives.Sum(values);

    private sealed record Jolt(Side Side, double TimeS, double Sharpness);
}
