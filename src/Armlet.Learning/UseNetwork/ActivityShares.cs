using Armlet.Models;
using Armlet.Models.UseNetwork;
using Armlet.Recordings;
using Armlet.Signals;
using Armlet.Studies;

namespace Armlet.Learning.UseNetwork;

/// <summary>What a detector made of one person's time in one activity.</summary>
/// <param name="Wrists">How many it was shown.</param>
internal sealed record PersonsActivity(
    string Set, string Task, int Wrists, string Person, double TotalS, double FunctionalS, double WalkingS);

/// <summary>The shares are means over people.</summary>
internal sealed record ActivityShare(string Set, string Task, int Wrists, int People, double Minutes, double Functional, double Walking);

/// <summary>Measures how much of each named activity a detector calls functional, and how much walking.</summary>
internal static class ActivityShares
{
    public const string WithTremor = "-with-tremor";

    /// <summary>Each arm is shown alone, and also with the other where there is one. Rest is shown again with tremor added.</summary>
    /// <param name="arms">Any segments of tremor among them are only added to the others.</param>
    public static IEnumerable<PersonsActivity> Measure(IModel model, IReadOnlyList<Observation> arms)
    {
        var hasGravity = arms.ToLookup(arm => arm.Sensors[0].HasGravity);
        SignalRun[] tremors = [.. hasGravity[false].Select(segment => segment.Sensors[0].Runs[0])];
        int shaken = 0;
        foreach (var arm in hasGravity[true])
        {
            List<Observation> shown = arm.OtherArm.Count > 0 ? [arm, arm with { OtherArm = [] }] : [arm];
            LabelledInterval[] rests = [.. arm.Labels.Where(label => label.Task is "sitting" or "standing" or "lying")];
            if (tremors.Length > 0 && rests.Length > 0)
            {
                SignalRun[] trembling = [.. arm.Sensors[0].Runs.Select(run => Sum(run, tremors[shaken++ % tremors.Length]))];
                shown.Add(arm with
                {
                    Sensors = [arm.Sensors[0] with { Runs = trembling }],
                    OtherArm = [],
                    Labels = [.. rests.Select(label => label with { Task = label.Task + WithTremor })],
                });
            }

            foreach (var activity in shown.SelectMany(one => Measure(model, one)))
                yield return activity;
        }
    }

    public static IReadOnlyList<ActivityShare> Summarise(IEnumerable<PersonsActivity> measured) =>
    [
        .. (from activity in measured.GroupBy(one => (one.Set, one.Task, one.Wrists))
            let people = activity.GroupBy(one => one.Person).ToList()
            select new ActivityShare(
                activity.Key.Set, activity.Key.Task, activity.Key.Wrists, people.Count, activity.Sum(one => one.TotalS) / 60,
                people.Average(person => person.Sum(one => one.FunctionalS) / person.Sum(one => one.TotalS)),
                people.Average(person => person.Sum(one => one.WalkingS) / person.Sum(one => one.TotalS))))
            .OrderBy(share => share.Set, StringComparer.Ordinal).ThenBy(share => share.Task, StringComparer.Ordinal)
            .ThenBy(share => share.Wrists),
    ];

    private static IEnumerable<PersonsActivity> Measure(IModel model, Observation arm)
    {
        var predictions = CheckedPrediction.Of(model, UseNetworkModel.Method, arm);
        foreach (var overlaps in Overlaps.Of(arm.Labels, predictions).GroupBy(overlap => overlap.First))
        {
            var label = arm.Labels[overlaps.Key];
            double Seconds(Func<Prediction, bool> counts) =>
                overlaps.Where(overlap => counts(predictions[overlap.Second])).Sum(overlap => overlap.EndS - overlap.StartS);
            yield return new PersonsActivity(
                EverydayStudies.SetOf(arm), label.Task ?? label.Label, arm.OtherArm.Count > 0 ? 2 : 1, arm.Participant, Seconds(_ => true),
                Seconds(prediction => prediction.Label == ClassSet.Functional), Seconds(prediction => prediction.IsWalking));
        }
    }

    /// <summary>The segment of tremor repeats until the run ends.</summary>
    private static SignalRun Sum(SignalRun rest, SignalRun tremor)
    {
        var added = new SignalRun(0, tremor.RateHz, tremor.AccelerationG).ToRate(rest.RateHz);
        float[] Axis(int axis) => [.. rest.AccelerationG[axis].Select((value, i) => value + added.AccelerationG[axis][i % added.Length])];
        return new SignalRun(rest.StartS, rest.RateHz, new Triaxial(Axis(0), Axis(1), Axis(2)));
    }
}
