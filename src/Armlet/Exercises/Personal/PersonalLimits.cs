using Armlet.Exercises.Finding;
using Armlet.Models;
using Armlet.Signals;

namespace Armlet.Exercises.Personal;

/// <summary>Below these a repetition is too small, or too fast.</summary>
/// <param name="LeastTimeS">Of <see cref="Movement.TimeAwayS"/>.</param>
/// <param name="AreSet">True where a therapist set them, and false where they follow from the examples.</param>
internal sealed record PersonalLimits(double LeastRangeDeg, double LeastTimeS, bool AreSet = false)
{
    private const string RangeName = "least-range-deg", TimeName = "least-time-s", SetName = "limits-are-set";

    /// <summary>Good repetitions vary by this much, so without a faulty example no limit lies nearer to the lowest of them.</summary>
    private const double StrictestShare = 0.88;

    /// <summary>
    /// Half way between the faulty examples and the good ones. For pace that is in ratios, where time and speed give the same answer.
    /// </summary>
    public static PersonalLimits Of(IReadOnlyList<Example> examples, JudgingRules rules) => new(
        Least(examples, Feedback.TooSmall, RangeDeg, rules.RangeShare, (faulty, good) => double.Lerp(faulty, good, rules.RangeWay)),
        Least(examples, Feedback.TooFast, TimeS, rules.TimeShare, (faulty, good) => Math.Sqrt(faulty * good)));

    /// <summary>A file that holds no limits keeps those that it had when it was written.</summary>
    public static PersonalLimits Load(ModelData data, IReadOnlyList<Example> examples) => data.Has(RangeName)
        ? new(data.Number(RangeName, 1e-6, 1e6), data.Number(TimeName, 1e-6, 1e6), data.Integer(SetName, 0, 1) == 1)
        : new(Unstored(examples, Feedback.TooSmall, RangeDeg, 0.7), Unstored(examples, Feedback.TooFast, TimeS, 0.6));

    public static double RangeDeg(Movement movement) => movement.RangeDeg;

    public static double TimeS(Movement movement) => movement.TimeAwayS;

    /// <summary>A share of what is typical, widened to take in the good examples' own spread.</summary>
    public static double Below(double[] good, double share) =>
        Math.Min(share * Median(good), StrictestShare * Statistics.Percentile(good, 10).GetValueOrDefault());

    public void Save(ModelData data)
    {
        data.Put(RangeName, LeastRangeDeg);
        data.Put(TimeName, LeastTimeS);
        data.Put(SetName, AreSet ? 1 : 0);
    }

    private static double Median(double[] values) => Statistics.Median(values).GetValueOrDefault();

    private static double[] Measures(IEnumerable<Example> examples, Func<string, bool> hasLabel, Func<Movement, double> measure) =>
        [.. examples.Where(example => hasLabel(example.Label)).Select(example => measure(example.Movement))];

    private static double Least(
        IReadOnlyList<Example> examples, string fault, Func<Movement, double> measure, double share, Func<double, double, double> between)
    {
        double[] good = Measures(examples, label => label == Feedback.Correct, measure);
        double typical = Median(good);

        // Another route changes the measures, and an example that does not fall short was faulted for what they do not show.
        bool Shows(string label) => Feedback.Kinds(label).Contains(fault) && Feedback.KeepsPath(label);
        double[] faulty = [.. Measures(examples, Shows, measure).Where(value => value < typical)];
        if (faulty.Length == 0)
            return Below(good, share);

        // Where the two kinds do not overlap, every example is then judged as it was marked.
        double least = faulty.Max() < good.Min() ? between(faulty.Max(), good.Min()) : between(Median(faulty), typical);
        return Math.Min(least, Limit.HighestShare * typical);
    }

    private static double Unstored(IReadOnlyList<Example> examples, string fault, Func<Movement, double> measure, double share)
    {
        double[] good = Measures(examples, label => label == Feedback.Correct, measure);
        return Below(good, Statistics.Median(Measures(examples, label => label == fault, measure)) / Median(good) is { } shown and < 1
            ? Math.Max(Math.Sqrt(Math.Sqrt(shown) * share), Math.Pow(shown, 2.0 / 3))
            : share);
    }
}
