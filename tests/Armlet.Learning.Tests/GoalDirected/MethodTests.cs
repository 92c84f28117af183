using Armlet.Learning.GoalDirected;
using Armlet.Learning.GoalDirected.Networks;
using Armlet.Models;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Learning.Tests.GoalDirected;

/// <summary>What is particular to these methods. The contract suite covers what all methods share.</summary>
public class MethodTests
{
    private static readonly IReadOnlyList<Observation> s_arms =
        SimulatedStudy.Observations(new() { People = 3, Minutes = 1.5, RateHz = 25 });

    [Fact]
    public void Gd_logistic_keeps_fifteen_named_features()
    {
        var data = new ModelData();
        new LogisticMethod().Fit(new TrainingSet(s_arms), new FitContext()).Save(data);
        Assert.Equal(15, data.Part("classifier").Texts("features").Distinct().Count());

        data.Part("classifier").Texts("features")[0] = "time of day";
        Assert.Contains("damaged", Assert.Throws<InputException>(() => new LogisticMethod().Load(data, ClassSet.ArmUse)).Message);
    }

    [Fact]
    public void Xcm_explains_a_window_of_each_class()
    {
        var method = new XcmMethod();
        var model = (IExplainingModel)method.Fit(new TrainingSet(s_arms), new FitContext { Settings = method.Info.QuickSettings });
        var explanations = model.Explain(s_arms[0]);

        Assert.Equal(2, explanations.Count);
        foreach (var (explanation, label) in explanations.Zip(model.Classes.Names))
        {
            Assert.Contains($" {label} ", explanation.Title);
            Assert.Contains(
                s_arms[0].Labels,
                known => known.Label == label && known.StartS < explanation.StartS + 3 && known.EndS > explanation.StartS);
            Assert.Equal([7, 7, 7], [explanation.Channels.Count, explanation.Signal.Length, explanation.Relevance.Length]);
            Assert.All(explanation.Signal.Concat(explanation.Relevance), row => Assert.Equal(75, row.Length));
            Assert.Equal(1, explanation.Relevance.Max(row => row.Max()));
        }
    }

    [Fact]
    public void One_person_without_a_known_forearm_is_enough_and_both_are_noted()
    {
        var arm = s_arms[0] with { Sensors = [s_arms[0].Sensors[0] with { Forearm = null }] };
        var context = new FitContext { Settings = new Dictionary<string, string> { ["inputs"] = "samples", ["trees"] = "5" } };
        var model = new BoostedMethod().Fit(new TrainingSet([arm]), context);

        Assert.False(Assert.Single(model.Sensors).Forearm);
        Assert.Contains(context.Notes, note => note.Contains("No training person"));
        Assert.Contains(context.Notes, note => note.Contains("own axes"));
        Assert.Equal(90, model.Predict(arm).Sum(step => step.EndS - step.StartS), 0.05);
    }

    [Fact]
    public void Labels_of_the_whole_person_use_both_wrists_and_name_the_sensors_left_out()
    {
        var people = SimulatedStudy.Observations(
            new() { People = 2, Minutes = 1.5, RateHz = 25, Labels = SimulatedLabels.Tasks, Sites = SimulatedStudyOptions.FiveSites });
        var context = new FitContext();
        var model = new LogisticMethod().Fit(new TrainingSet(people), context);

        Assert.Equal(["left-wrist", "right-wrist"], model.Sensors.Select(sensor => sensor.Role));
        Assert.Contains("These sensors were not used: left-upper-arm, right-upper-arm, sternum.", context.Notes);
        Assert.InRange(model.Predict(people[0]).Select(step => step.Label).Distinct().Count(), 3, 5);
    }

    [Fact]
    public void Labels_too_short_for_any_window_are_refused_by_name()
    {
        var arm = s_arms[0] with { Labels = [new(0, 0.2, ClassSet.Functional), new(0.2, 60, ClassSet.NonFunctional)] };
        var error = Assert.Throws<InputException>(() => new LogisticMethod().Fit(new TrainingSet([arm]), new FitContext()));
        Assert.Contains("no training window has the class 'functional'", error.Message);
    }

    [Fact]
    public void The_papers_preset_gives_way_to_a_value_that_the_user_sets()
    {
        var settings =
            new Dictionary<string, string> { ["preset"] = "paper", ["epochs"] = "1", ["epoch-windows"] = "32", ["kernel"] = "3" };
        var data = new ModelData();
        var context = new FitContext { Settings = settings };
        new XcmMethod().Fit(new TrainingSet(s_arms), context).Save(data);

        var saved = data.Part("classifier");
        Assert.Equal((128, 3, 1), (saved.Integers("filters")[0], saved.Integers("kernel")[0], saved.Integers("networks")[0]));
        Assert.Equal("preset", MethodSettings.InEffect(new XcmMethod().Info, settings)["filters"]);
        Assert.Contains(
            "preset=paper gave networks=1, filters=128, patience=20, batch=32, learning-rate=0.001, augment=no.", context.Notes);
    }
}
