using Armlet.Analysis;
using Armlet.ArmUse;
using Armlet.Reports.Markup;

namespace Armlet.Reports.ArmUse;

/// <summary>The answer in a few words, for the top of the report and for the terminal.</summary>
internal sealed class Headline(AnalysisSummary summary, IReadOnlyList<ArmStyle> arms)
{
    public Headline(AnalysisResult result)
        : this(result.Summary, ArmStyle.Of(result.Epochs.Wrists.Select(wrist => wrist.Side), result.Request.Affected))
    {
    }

    public IReadOnlyList<ArmStyle> Arms => arms;

    public int ValidDays { get; } = summary.Days.Count(day => day.Valid);

    /// <summary>False for files of counts, which cannot tell use from arm swing.</summary>
    public bool HasFunctionalUse => summary.Detector is not null;

    /// <summary>Says what <see cref="Typical"/> is.</summary>
    public string Basis => ValidDays > 0 ? "a day" : $"in {Display.Duration(summary.Overall.ValidHours)}";

    public double? Ratio => HasFunctionalUse ? summary.FunctionalUseRatio : summary.UseRatio;

    /// <summary>The mean over valid days; where there are none, the whole recording's value.</summary>
    public double? Typical(Func<PeriodMeasures, double?> measure) =>
        ValidDays > 0 ? summary.PerValidDay(measure) : measure(summary.Overall);

    public double? UseHours(PeriodMeasures period, ArmStyle arm) =>
        HasFunctionalUse ? period.Arm(arm.Side)?.FunctionalHours : period.Arm(arm.Side)?.ActiveHours;

    public string Sentence()
    {
        if (summary.Overall.ValidHours == 0)
            return "Arm use could not be measured: there is no time in which every sensor was worn and recording.";
        if (UseHours(summary.Overall, arms[0]) is null)
            return "Hours of use cannot be told from count epochs longer than a second. The counts are below.";

        string Used(ArmStyle arm) => Display.Duration(Typical(period => UseHours(period, arm)));
        string first = $"The {Lower(arms[0].Name)} was {(HasFunctionalUse ? "in functional use" : "moving")} for {Used(arms[0])}";
        string basis = ValidDays > 0 ? "a day" : $"of the {Display.Duration(summary.Overall.ValidHours)} measured";
        if (arms.Count == 1)
            return $"{first} {basis}.";

        string ratio = Ratio is null ? "" : $" That is a ratio of {Display.Number(Ratio)}, where 1 means equal use.";
        return $"{first} {basis}, and the {Lower(arms[1].Name)} for {Used(arms[1])}.{ratio}";
    }

    private static string Lower(string name) => char.ToLowerInvariant(name[0]) + name[1..];
}
