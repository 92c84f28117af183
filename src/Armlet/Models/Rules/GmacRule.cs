using Armlet.ArmUse;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Models.Rules;

internal sealed class GmacRule() : UseRule(new SensorNeed("wrist", Forearm: true))
{
    public override MethodInfo Info { get; } = new(
        Gmac.Name, "A raised and moving forearm, without the start-up artefact; a fixed rule", "Balasubramanian 2024",
        "one wrist: acceleration with gravity")
    {
        Learns = false,
    };

    public override double RateHz => 50;

    protected override IEnumerable<Prediction> Predict(SignalRun run, ForearmAxis? forearm) =>
        new Gmac(run.RateHz, forearm.GetValueOrDefault()).QuarterSeconds(run, 0, run.Length)
            .Select((share, step) => Decide(run, step, SummaryRun.StepS, share));
}
