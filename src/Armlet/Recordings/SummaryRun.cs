namespace Armlet.Recordings;

/// <summary>The mean and variance of acceleration in consecutive quarter seconds without a gap.</summary>
internal sealed record SummaryRun(double StartS, Triaxial MeanG, Triaxial VarianceG2)
{
    public const int StepsPerSecond = 4;
    public const double StepS = 1.0 / StepsPerSecond;

    public int Length => MeanG.Length;

    public double EndS => TimeS(Length);

    public double TimeS(int step) => StartS + (step * StepS);
}
