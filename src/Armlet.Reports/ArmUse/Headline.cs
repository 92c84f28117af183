using Armlet.Analysis;
using Armlet.ArmUse;
using Armlet.Models.Running;
using Armlet.Reports.Markup;

namespace Armlet.Reports.ArmUse;

/// <summary>Puts <see cref="AnalysisSummary.Headline"/> into words, for the top of the report and for the terminal.</summary>
internal sealed class Headline(AnalysisSummary summary, IReadOnlyList<ArmStyle> arms)
{
    private readonly HeadlineSummary _figures = summary.Headline;

    public Headline(AnalysisResult result)
        : this(result.Summary)
    {
    }

    public Headline(AnalysisSummary summary)
        : this(summary, ArmStyle.Of(summary))
    {
    }

    public IReadOnlyList<ArmStyle> Arms => arms;

    public int ValidDays => _figures.Days;

    /// <summary>False for files of counts, which cannot tell use from arm swing.</summary>
    public bool HasFunctionalUse => summary.Detector is not null;

    /// <summary>Says what <see cref="Typical"/> is.</summary>
    public string Basis => ValidDays > 0 ? "a day" : $"in {Display.Duration(_figures.ValidHours)}";

    public HeadlineFigure Ratio => HasFunctionalUse
        ? HeadlineFigure.OfRatio(_figures.FunctionalUseRatio, _figures.RatioInterval)
        : HeadlineFigure.OfRatio(_figures.UseRatio, _figures.UseRatioInterval);

    public HeadlineFigure Walking => HeadlineFigure.OfHours(_figures.WalkingHoursPerDay ?? _figures.WalkingHours, _figures.WalkingInterval);

    public HeadlineFigure Use(ArmStyle arm)
    {
        var hours = _figures.Arm(arm.Side);
        return HasFunctionalUse
            ? HeadlineFigure.OfHours(hours?.FunctionalHoursPerDay ?? hours?.FunctionalHours, hours?.Interval)
            : HeadlineFigure.OfHours(hours?.ActiveHoursPerDay ?? hours?.ActiveHours, hours?.ActiveInterval);
    }

    /// <summary>The mean over valid days; where there are none, the whole recording's value.</summary>
    public double? Typical(Func<PeriodMeasures, double?> measure) =>
        ValidDays > 0 ? summary.PerValidDay(measure) : measure(summary.Overall);

    public double? UseHours(PeriodMeasures period, ArmStyle arm) =>
        HasFunctionalUse ? period.Arm(arm.Side)?.FunctionalHours : period.Arm(arm.Side)?.ActiveHours;

    public string Sentence()
    {
        if (_figures.ValidHours == 0)
            return "Arm use could not be measured: there is no time in which every sensor was worn and recording.";
        if (Use(arms[0]) is not { IsKnown: true } first)
            return "Hours of use cannot be told from count epochs longer than a second. The counts are below.";

        string basis = ValidDays > 0 ? "a day" : $"of the {Display.Duration(_figures.ValidHours)} measured";
        string use = $"The {Lower(arms[0].Name)} was {(HasFunctionalUse ? "in functional use" : "moving")} for {first.Value} {basis}"
            + (first.Interval is null ? "" : $" ({HeadlineFigure.IntervalName} {first.Interval})");
        string other = arms.Count == 1 ? "." : $", and the {Lower(arms[1].Name)} for {Use(arms[1]).WithInterval()}. {RatioSentence()}";
        string walking = Walking.IsKnown ? $" Walking took {Walking.WithInterval(ValidDays > 0 ? " a day" : "")}." : "";
        return use + other + walking;
    }

    /// <summary>How sure the figures are: what their intervals mean or why there are none, the detector, and its error.</summary>
    public IEnumerable<string> Certainty()
    {
        if (!Use(arms[0]).IsKnown)
            yield break;

        yield return _figures.IntervalNote;
        if (summary.DetectorError is not { } error)
            yield break;

        string wrists = summary.WristsRead switch
        {
            WristsRead.Both => ", reading both wrists",
            WristsRead.Mixed => ", reading both wrists whenever both were worn",
            WristsRead.One => arms.Count == 1 ? ", reading one wrist" : ", reading one wrist for each arm",
            _ => "",
        };
        yield return $"The detector was {summary.Detector}{wrists}.";
        yield return error.Text;
    }

    /// <summary>Every sentence as plain text, for where no banner marks simulated data.</summary>
    public IEnumerable<string> Lines() =>
        Certainty().Prepend((summary.Simulated ? "Simulated data. " : "") + Sentence()).Select(line => line.Replace('\u00a0', ' '));

    private static string Lower(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    private string RatioOrder => (summary.Affected ?? summary.Dominant) is null ? "left over right, " : "";

    private string RatioSentence() => Ratio.IsKnown
        ? $"That is a ratio of {Ratio.WithInterval()}, {RatioOrder}where 1 means equal use."
        : $"There is no ratio, since the {Lower(arms[1].Name)} was never {(HasFunctionalUse ? "in use" : "moving")} in that time.";
}
