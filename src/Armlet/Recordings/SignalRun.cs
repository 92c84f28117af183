namespace Armlet.Recordings;

/// <summary>Evenly spaced, finite samples without a gap. Sample i covers [TimeS(i), TimeS(i + 1)).</summary>
internal sealed record SignalRun(
    double StartS, double RateHz, Triaxial AccelerationG, Triaxial? GyroscopeDps = null, Triaxial? MagneticFieldUt = null)
{
    public int Length => AccelerationG.Length;

    public double EndS => TimeS(Length);

    public double TimeS(int sample) => StartS + (sample / RateHz);

    public SignalRun Slice(int start, int length) =>
        new(TimeS(start), RateHz, AccelerationG.Slice(start, length), GyroscopeDps?.Slice(start, length),
            MagneticFieldUt?.Slice(start, length));
}
