using Armlet.Clinic.Labelling.Marks;
using Armlet.Recordings;

namespace Armlet.Clinic.Labelling.Signals;

/// <summary>How one arm's samples lie in the file of signals: all of x, then y, then z, as little-endian 16-bit thousandths of g.</summary>
/// <param name="StartS">By the arm's own sensor, as its labels are timed.</param>
internal sealed record ArmTrace(Side Side, double StartS, double RateHz, int Length)
{
    /// <summary>Stands for a sample that was not recorded.</summary>
    public const short Gap = short.MinValue;

    public const int UnitsPerG = 1000;
}

/// <summary>A jolt that may be a clap or a tap, timed by each sensor that felt it.</summary>
/// <param name="Score">Higher is likelier.</param>
internal sealed record ClapCandidate(double? LeftS, double? RightS, double Score);

/// <summary>What the default detector makes of a few seconds of one arm, timed by that arm's own sensor.</summary>
/// <param name="Doubt">From 0 where the detector is sure throughout, to 1 where it cannot tell.</param>
internal sealed record Suggestion(Lane Lane, double StartS, double EndS, double Doubt, List<Mark> Marks);

/// <summary>What the page is told of a visit's recordings.</summary>
/// <param name="Arms">In the order of the file of signals.</param>
/// <param name="RightClock">The right sensor's clock against the left one's, by their shared movement.</param>
/// <param name="Claps">The likeliest first.</param>
/// <param name="Warnings">What should be seen to before any labelling.</param>
/// <param name="Notes">What reading assumed.</param>
internal sealed record VisitSignals(
    List<ArmTrace> Arms, List<ClockPoint> RightClock, List<ClapCandidate> Claps, List<string> Warnings, List<string> Notes);

/// <param name="Suggestions">The least sure first.</param>
internal sealed record PreparedVisit(VisitSignals Signals, byte[] Samples, List<Suggestion> Suggestions);
