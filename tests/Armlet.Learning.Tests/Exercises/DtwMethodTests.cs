using Armlet.Exercises;
using Armlet.Learning.Exercises;
using Armlet.Models;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Learning.Tests.Exercises;

public class DtwMethodTests
{
    private static readonly IReadOnlyList<Observation> s_study = SimulatedStudy.Observations(
        new() { People = 9, Labels = SimulatedLabels.Exercises, Settings = ["clinic", "home"], Sites = ["left-wrist"] });

    [Fact]
    public void Simulated_compensation_is_told_in_people_left_out()
    {
        static bool IsPatient(IEnumerable<Observation> person) => person.First().Columns["group"] == "stroke";
        var judged = s_study.GroupBy(one => one.Participant).Where(IsPatient).SelectMany(person =>
        {
            var model = new DtwMethod().Fit(new TrainingSet([.. s_study.Except(person)]), FixedBand());
            return person.SelectMany(one => one.Labels.Zip(model.Predict(one), (truth, found) => (Truth: truth.Label, Found: found.Label)));
        }).ToList();

        static bool Compensates(string label) => label.Contains("compensation");
        int hits = judged.Count(one => Compensates(one.Truth) && Compensates(one.Found));
        Assert.Equal(6 * 24, judged.Count);
        Assert.InRange(2.0 * hits / (judged.Count(one => Compensates(one.Truth)) + judged.Count(one => Compensates(one.Found))), 0.7, 1);
        Assert.Contains(judged, one => one.Truth.Contains('+') && one.Found == one.Truth);
    }

    [Fact]
    public void A_new_control_falls_in_the_control_cluster_and_faulty_repetitions_do_not()
    {
        var examples = s_study.SelectMany(one =>
            MarkedRepetitions.Cut([new MarkedRepetitions(one.Sensors[0].Runs, one.Labels, one.Name)], Assert.Fail)[0].Select(example =>
                new DtwExample(one.Participant, one.Columns["group"] == "control", example.Label, example.Movement)))
            .ToLookup(example => example.Participant is "sim05" or "sim06");
        var vote = NeighbourVote.Fit([.. examples[false]], band: 10);
        double ShareInCluster(Cluster truth) =>
            examples[true].Where(one => one.Cluster == truth).Average(one => vote.Classify(one.Series).Cluster == Cluster.Control ? 1 : 0);
        Assert.Equal(17, vote.NeighbourCount);
        Assert.InRange(ShareInCluster(Cluster.Control), 0.8, 1);
        Assert.Equal(0, ShareInCluster(Cluster.Feedback));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_control_stage_is_skipped_with_a_note_only_without_controls(bool withControls)
    {
        var context = FixedBand();
        new DtwMethod().Fit(new TrainingSet([.. s_study.Take(6).Where(one => withControls || one.Columns["group"] != "control")]), context);
        Assert.Equal(!withControls, context.Notes.Any(note => note.Contains("control-cluster stage is skipped")));
    }

    [Fact]
    public void The_rarer_class_weighs_more()
    {
        // The paper's 17 repetitions without feedback and 81 with.
        Assert.Equal(0.58091, NeighbourVote.Weight(17 / 98.0), 1e-5);
        Assert.Equal(0.41909, NeighbourVote.Weight(81 / 98.0), 1e-5);
    }

    [Fact]
    public void Selection_keeps_features_that_complement_each_other_and_drops_copies_and_noise()
    {
        var random = new Random(1);
        float[][] rows = [.. Enumerable.Range(0, 400).Select(_ => (A: random.NextSingle(), B: random.NextSingle()))
            .Select(row => new[] { random.NextSingle(), row.A, 2 * row.A, 7, row.B })];
        Assert.Equal([1, 4], CorrelationSelection.Select(rows, [.. rows.Select(row => row[1] + row[4] > 1 ? 1 : 0)]).Order());
    }

    private static FitContext FixedBand() => new() { Settings = new Dictionary<string, string> { ["band"] = "10" } };
}
