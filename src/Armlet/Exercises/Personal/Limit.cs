using Armlet.Exercises.Finding;
using Armlet.Signals;

namespace Armlet.Exercises.Personal;

/// <summary>How far one measure may fall below that of the patient's good repetitions.</summary>
internal sealed record Limit(Func<Movement, double> Measure, double Typical, double LeastShare)
{
    /// <summary>Good repetitions vary by this much, so no example can make the limit stricter.</summary>
    private const double StrictestShare = 0.88;

    /// <param name="usualShare">The limit where no faulty example shows what the therapist means.</param>
    public static Limit Of(Func<Movement, double> measure, double usualShare, IReadOnlyList<Movement> good, IReadOnlyList<Movement> faulty)
    {
        double typical = Statistics.Median([.. good.Select(measure)]).GetValueOrDefault();
        double? ShareOf(IReadOnlyList<Movement> movements, double percent) =>
            Statistics.Percentile([.. movements.Select(measure)], percent) / typical;

        // In ratios, half way to the faulty examples. So few are noisy, so that is averaged with the usual limit, but stays clear of them.
        double share = ShareOf(faulty, 50) is { } shown and < 1
            ? Math.Max(Math.Sqrt(Math.Sqrt(shown) * usualShare), Math.Pow(shown, 2.0 / 3))
            : usualShare;
        return new Limit(measure, typical, Math.Min(share, StrictestShare * ShareOf(good, 10).GetValueOrDefault()));
    }

    public double Share(Movement movement) => Measure(movement) / Typical;

    /// <summary>0 for a typical good repetition, 1 at the limit.</summary>
    public double Excess(Movement movement) => Math.Log(Share(movement)) / Math.Log(LeastShare);

    /// <summary>True when the movement breaks the limit, and would do so even if <paramref name="example"/> were the standard.</summary>
    public bool FallsShortOf(Movement movement, Movement example) => Measure(movement) < LeastShare * Math.Min(Typical, Measure(example));
}
