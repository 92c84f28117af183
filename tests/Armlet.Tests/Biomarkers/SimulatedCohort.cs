using Armlet.Biomarkers;
using Armlet.Biomarkers.Features;
using Armlet.Recordings;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Tests.Biomarkers;

/// <summary>Simulated people whose true periods of use stand in for a detector's.</summary>
internal static class SimulatedCohort
{
    public static DetectorIdentity Truth { get; } = new("truth", null);

    public static Cohort Of(int people, int seed)
    {
        var options = new SimulatedStudyOptions
        {
            People = people,
            Seed = seed,
            Minutes = 4,
            RateHz = FeatureAccumulator.RateHz,
            Channels = Channels.None,
            Affected = null,
        };
        var sessions =
            from session in SimulatedStudy.Sessions(options)
            let arms = session.Observations(SimulatedLabels.Use).Select(Measure).ToList()
            select new MeasuredSession(new CohortEntry(session.Participant, session.Name, session.Columns), new(arms[0], arms[1]), []);
        return new Cohort("cohort.csv", [.. sessions], Truth) { IsSimulated = true };
    }

    public static BiomarkerResult Fit(this Cohort cohort, BiomarkerOptions options) =>
        new BiomarkerPlan(cohort.Study, [.. cohort.Sessions.Select(session => session.Entry)], options).Fit(cohort);

    private static WristFeatures Measure(Observation arm)
    {
        var run = arm.Sensors[0].Runs[0];
        var accumulator = new FeatureAccumulator(wholeRecordingToo: true);
        int[] classes = LabelGrid.Classes(arm.Labels, ClassSet.ArmUse, 0, SummaryRun.StepS, (int)(run.EndS / SummaryRun.StepS));
        accumulator.Add(run, Array.ConvertAll(classes, index => index == 1));
        return accumulator.Finish(Sides.OfSite(arm.Site)!.Value, arm.Sensors[0].Forearm);
    }
}
