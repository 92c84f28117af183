using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Armlet.Recordings;

namespace Armlet.Preparation;

/// <summary>The right clock minus the left, at the start of their shared time.</summary>
/// <param name="DriftSPerDay">Null where the shared movement spans too little time to show it.</param>
/// <param name="Stretches">How many separate stretches of movement agree on this.</param>
internal sealed record ClockDifference(double OffsetS, double? DriftSPerDay, int Stretches);

/// <summary>
/// Compares two clocks by movement that both wrists share. Each of many stretches votes for the lag at which the two movement traces
/// match best; votes that lie on one straight line give the offset and the drift.
/// </summary>
internal static class ClockAlignment
{
    public const int LongestLagS = 300;
    private const int Steps = SummaryRun.StepsPerSecond;
    private const int MostStretches = 240;
    private const int LeastVotes = 3;

    /// <summary>A search through a whole day has more chances of a false match.</summary>
    private const int LeastDistantVotes = 4;

    private const double AgreementS = 0.3;
    private const double LargestDriftSPerDay = 60;
    private const double LeastDriftSpanS = 3 * 3600;

    /// <param name="rightMinusLeftS">Added to a time on the left recording's axis, gives the same clock reading on the right's.</param>
    /// <returns>Null where there was too little shared movement.</returns>
    public static ClockDifference? Estimate(SensorSurvey left, SensorSurvey right, double rightMinusLeftS) =>
        Near(left, right, rightMinusLeftS) ?? (
            from roughS in DistantClocks.Propose(left, right, rightMinusLeftS)
            let rest = Near(left, right, rightMinusLeftS + roughS)
            where rest?.Stretches >= LeastDistantVotes
            select rest with { OffsetS = roughS + rest.OffsetS }).FirstOrDefault();

    /// <summary>Looks within <see cref="LongestLagS"/>.</summary>
    private static ClockDifference? Near(SensorSurvey left, SensorSurvey right, double rightMinusLeftS)
    {
        double startS = Math.Max(left.StartS, right.StartS - rightMinusLeftS),
            sharedS = Math.Min(left.EndS, right.EndS - rightMinusLeftS) - startS;
        if (sharedS <= 0)
            return null;

        int length = (int)Math.Clamp(sharedS / 10, 20, 600) * Steps, mostLag = (int)Math.Min(sharedS / 4, LongestLagS) * Steps;
        int firstStep = (int)((startS - left.OriginS) * Steps);

        // Left step i and right step i + shift begin at the same clock reading, but for a remainder of less than a step.
        double exactShift = (left.OriginS + rightMinusLeftS - right.OriginS) * Steps;
        int shift = (int)Math.Round(exactShift);
        int[] firsts = Liveliest(left.Movement, right.Movement, shift, firstStep, (int)(sharedS * Steps / length), length);
        var lags = new double?[firsts.Length];
        Parallel.For(0, firsts.Length, i =>
            lags[i] = BestLag(Changes(left.Movement, firsts[i], length),
                Changes(right.Movement, firsts[i] + shift - mostLag, length + (2 * mostLag))));

        return FitLine(
        [
            .. from i in Enumerable.Range(0, firsts.Length)
               where lags[i] is not null
               select new Vote(
                   (firsts[i] - firstStep + (length / 2.0)) / Steps, (lags[i].GetValueOrDefault() - mostLag + shift - exactShift) / Steps),
        ]);
    }

    /// <summary>
    /// The stretch with most movement in both wrists out of each group of neighbours, so that work does not grow with length.
    /// </summary>
    private static int[] Liveliest(byte[] left, byte[] right, int shift, int firstStep, int stretches, int length)
    {
        int Liveliness(byte[] movement, int first)
        {
            int sum = 0;
            for (int i = Math.Max(first, 0); i < Math.Min(first + length, movement.Length); i += Steps)
                sum += movement[i];
            return sum;
        }

        return
        [
            .. Enumerable.Range(0, stretches).Select(stretch => firstStep + (stretch * length))
                .Chunk((stretches / MostStretches) + 1)
                .Select(group => group.MaxBy(first => Math.Min(Liveliness(left, first), Liveliness(right, first + shift)))),
        ];
    }

    /// <summary>The change in movement over half a second: starts and stops line up sharply, where levels would match broadly.</summary>
    private static float[] Changes(byte[] movement, int first, int length)
    {
        var changes = new float[length];
        for (int i = Math.Max(0, 1 - first); i < Math.Min(length, movement.Length - 1 - first); i++)
            changes[i] = movement[first + i + 1] - movement[first + i - 1];
        return changes;
    }

    /// <summary>
    /// Where in the longer trace the shorter one fits, between steps too; null unless that place stands out from all others.
    /// </summary>
    private static double? BestLag(float[] stretch, float[] surroundings)
    {
        var match = new float[surroundings.Length - stretch.Length + 1];
        Correlate(stretch, surroundings, match);
        int best = TensorPrimitives.IndexOfMax(match);
        if (best < 2 * Steps || best >= match.Length - (2 * Steps))
            return null;

        float rival = MathF.Max(
            TensorPrimitives.Max(match.AsSpan(..(best - Steps))), TensorPrimitives.Max(match.AsSpan((best + Steps + 1)..)));
        float correlation =
            match[best] / (TensorPrimitives.Norm(stretch) * TensorPrimitives.Norm(surroundings.AsSpan(best, stretch.Length)));
        float curvature = (2 * match[best]) - match[best - 1] - match[best + 1];
        return match[best] > 1.2f * rival && correlation > 0.1f && curvature > 0
            ? best + ((match[best + 1] - match[best - 1]) / (2.0 * curvature))
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Correlate(float[] stretch, float[] surroundings, float[] match)
    {
        // Four vectors of lags at a time share each value of the stretch, and a still moment is skipped for all of them.
        int lanes = Vector<float>.Count;
        float[] padded = [.. surroundings, .. new float[4 * lanes]], sums = new float[match.Length + (4 * lanes)];
        int[] changing = [.. Enumerable.Range(0, stretch.Length).Where(i => stretch[i] != 0)];
        for (int lag = 0; lag < match.Length; lag += 4 * lanes)
        {
            Vector<float> a = default, b = default, c = default, d = default;
            foreach (int i in changing)
            {
                var near = MemoryMarshal.Cast<float, Vector<float>>(padded.AsSpan(lag + i, 4 * lanes));
                (a, b, c, d) = (a + (near[0] * stretch[i]), b + (near[1] * stretch[i]), c + (near[2] * stretch[i]),
                    d + (near[3] * stretch[i]));
            }

            MemoryMarshal.Cast<Vector<float>, float>([a, b, c, d]).CopyTo(sums.AsSpan(lag));
        }

        Array.Copy(sums, match, match.Length);
    }

    private static ClockDifference? FitLine(Vote[] votes)
    {
        // Lines to try: level through each vote, and through each vote and one half the recording later.
        var lines = votes.Select(vote => (OffsetS: vote.LagS, Slope: 0.0)).Concat(
            from pair in votes.Zip(votes.Skip(votes.Length / 2))
            let slope = (pair.Second.LagS - pair.First.LagS) / (pair.Second.TimeS - pair.First.TimeS)
            where Math.Abs(slope) * 86400 <= LargestDriftSPerDay
            select (pair.First.LagS - (slope * pair.First.TimeS), slope));
        Vote[] Near((double OffsetS, double Slope) line) =>
            Array.FindAll(votes, vote => Math.Abs(vote.LagS - line.OffsetS - (line.Slope * vote.TimeS)) < AgreementS);

        var agreeing = lines.Select(Near).MaxBy(near => near.Length) ?? [];
        if (agreeing.Length < LeastVotes || 2 * agreeing.Length < votes.Length)
            return null;
        if (agreeing.Length < 2 * LeastVotes || agreeing[^2].TimeS - agreeing[1].TimeS < LeastDriftSpanS)
            return new ClockDifference(agreeing.Average(vote => vote.LagS), null, agreeing.Length);

        var (offsetS, drift) = Regress(Near(Regress(agreeing)));
        return new ClockDifference(offsetS, drift * 86400, agreeing.Length);
    }

    private static (double OffsetS, double Slope) Regress(Vote[] votes) =>
        MathNet.Numerics.Fit.Line(Array.ConvertAll(votes, vote => vote.TimeS), Array.ConvertAll(votes, vote => vote.LagS));

    private sealed record Vote(double TimeS, double LagS);
}
