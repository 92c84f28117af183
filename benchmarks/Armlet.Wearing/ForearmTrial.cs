using Armlet.Preparation.Forearms;
using Armlet.Recordings;

namespace Armlet.Wearing;

/// <summary>Finds each wrist's forearm with a network that was fitted without the wrist's whole set.</summary>
internal static class ForearmTrial
{
    private const float StepMinutes = (float)SummaryRun.StepS / 60;

    public static void Run(List<KnownWrist> wrists)
    {
        Console.WriteLine("Set left out: right of all; right of those with ten minutes of movement; sure; sure and wrong; the wrong ones");
        foreach (var set in wrists.GroupBy(wrist => wrist.Set))
        {
            var network = ForearmFitting.Fit(wrists.FindAll(wrist => wrist.Set != set.Key));
            var found = set.Select(wrist => (Wrist: wrist, Estimate: Estimate(network, wrist))).ToList();
            var wrong = found.FindAll(one => one.Estimate.Axis != one.Wrist.Forearm);
            int longOnes = found.Count(one => one.Estimate.MovingMinutes >= ForearmEstimate.SureMinutes);
            int longWrong = wrong.Count(one => one.Estimate.MovingMinutes >= ForearmEstimate.SureMinutes);
            var told = wrong.Select(one => $"{one.Wrist.Name} by {one.Estimate.Margin:0.0} in {one.Estimate.MovingMinutes:0} min");
            Console.WriteLine(
                $"{set.Key}: {found.Count - wrong.Count} of {found.Count}; {longOnes - longWrong} of {longOnes}; "
                + $"{found.Count(one => one.Estimate.IsCertain)}; {wrong.Count(one => one.Estimate.IsCertain)}; {string.Join(", ", told)}");
        }
    }

    private static ForearmEstimate Estimate(ForearmNetwork network, KnownWrist wrist) => ForearmEstimate.Of(
        ForearmEvidence.Sum([.. wrist.Cues.Select(cues => new ForearmEvidence(network.Score(cues) * StepMinutes, StepMinutes))]),
        DeviceAxes.OfAnyDevice);
}
