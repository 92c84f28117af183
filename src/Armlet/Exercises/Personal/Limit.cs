using Armlet.Exercises.Finding;
using Armlet.Signals;

namespace Armlet.Exercises.Personal;

/// <summary>How far one measure may fall below that of the patient's good repetitions.</summary>
internal sealed record Limit(Func<Movement, double> Measure, double Typical, double LeastShare)
{
    /// <summary>A limit lies at least this far below what is typical. One that is set higher raises what counts as typical.</summary>
    public const double HighestShare = 0.95;

    public static Limit At(double least, Func<Movement, double> measure, IEnumerable<Movement> good)
    {
        double typical = Math.Max(Statistics.Median([.. good.Select(measure)]).GetValueOrDefault(), least / HighestShare);
        return new Limit(measure, typical, least / typical);
    }

    public double Share(Movement movement) => Measure(movement) / Typical;

    /// <summary>0 for a typical good repetition, 1 at the limit.</summary>
    public double Excess(Movement movement) => Math.Log(Share(movement)) / Math.Log(LeastShare);

    /// <summary>True when the movement breaks the limit, and would do so even if <paramref name="example"/> were the standard.</summary>
    public bool FallsShortOf(Movement movement, Movement example) => Measure(movement) < LeastShare * Math.Min(Typical, Measure(example));
}
