using Armlet.Learning.Primitives;
using Armlet.Learning.Reaches;
using Armlet.Learning.Tasks;
using Armlet.Models;
using Armlet.Recordings;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Learning.Tests.Movements;

/// <summary>Simulated people show that the parts work together. They say nothing of accuracy on real ones.</summary>
public class MovementMethodTests
{
    private static readonly SimulatedStudyOptions s_fiveSensors = new()
    {
        People = 4,
        Minutes = 1.5,
        RateHz = 25,
        Sites = SimulatedStudyOptions.FiveSites,
        Channels = Channels.Gyroscope | Channels.Magnetometer,
        Affected = null,
    };

    private static readonly Lazy<IReadOnlyList<Observation>> s_tasks =
        new(() => SimulatedStudy.Observations(s_fiveSensors with { Labels = SimulatedLabels.Tasks, People = 6 }));

    private static readonly Lazy<IReadOnlyList<Observation>> s_primitives =
        new(() => SimulatedStudy.Observations(s_fiveSensors with { Labels = SimulatedLabels.Primitives, People = 3 }));

    [Theory]
    [InlineData("task-mlp", "features=raw+sma+fftp")]
    [InlineData("task-esn", "readout=linear")]
    [InlineData("task-esn", "readout=svm")]
    [InlineData("task-esn", "readout=mlp")]
    public void Five_task_types_are_told_from_45_signals_whichever_side_is_affected(string method, string setting)
    {
        const double Chance = 0.2;
        var (model, _) = Fit(method, s_tasks.Value.Skip(1), setting);
        Assert.Equal(5, model.Classes.Count);
        Assert.Equal(5, model.Sensors.Count(sensor => sensor is { Gyroscope: true, Magnetometer: true }));
        Assert.InRange(BalancedAccuracy(model, s_tasks.Value[0]), 2 * Chance, 1);
    }

    [Fact]
    public void A_model_of_the_affected_side_refuses_to_guess_which_that_is()
    {
        var (model, _) = Fit("task-mlp", s_tasks.Value, "epochs=1");
        var error = Assert.Throws<InputException>(
            () => model.Predict(s_tasks.Value[0] with { Columns = new Dictionary<string, string>() }));
        Assert.Contains("'affected'", error.Message);
    }

    [Theory]
    [InlineData("primitives-logistic", "step=0.25")]
    [InlineData("primitives-hmm", "decoding=viterbi")]
    [InlineData("primitives-hmm", "guidance=never")]
    public void Primitives_are_told_from_the_wrist_the_upper_arm_and_the_trunk(string method, string setting)
    {
        var (model, _) = Fit(method, s_primitives.Value.Skip(2), setting);
        Assert.Equal(["sternum", "upper-arm", "wrist"], model.Sensors.Select(sensor => sensor.Role));
        Assert.InRange(BalancedAccuracy(model, s_primitives.Value[0]), 0.33, 1);
    }

    [Fact]
    public void The_papers_sensors_give_the_papers_numbers_of_features()
    {
        SensorNeed[] sensors = [.. Enumerable.Repeat(new SensorNeed("wrist", Gyroscope: true, Magnetometer: true), 7)];
        Assert.Equal(69, ReachForest.Features(new float[9 * 20], sensors[..1]).Length);
        Assert.Equal(665, new Descriptors(new(sensors, false), Step: 1).Width);
        Assert.Equal(45, new TaskWindows(new(sensors[..5], false), 64, ["raw"]).Width);
    }

    [Fact]
    public void Unlabelled_recordings_move_the_states()
    {
        var arms = WristsOnly(s_primitives.Value);
        var (without, _) = Fit("primitives-hmm", arms[..2]);
        var (with, notes) = Fit("primitives-hmm", [.. arms[..2], arms[2] with { Labels = [] }]);
        Assert.Contains(notes, note => note.Contains("Unlabelled time"));
        Assert.NotEqual(Saved(without).Floats("activity-0/hmm/means"), Saved(with).Floats("activity-0/hmm/means"));
    }

    [Fact]
    public void The_likeliest_activitys_model_decodes()
    {
        Observation Activity(string name, float offsetG)
        {
            var arm = WristsOnly(s_primitives.Value)[0];
            float[] Offset(float[] axis) => Array.ConvertAll(axis, value => value + offsetG);
            return Changed(arm, run => run with { AccelerationG = run.AccelerationG.Map(Offset) }) with
            {
                Columns = new Dictionary<string, string> { ["activity"] = name },
                Labels = [.. arm.Labels.Select(label => label with { Label = $"{name} {label.Label}" })],
            };
        }

        Observation[] activities = [Activity("shelf", 0), Activity("feeding", 0.5f)];
        var (model, _) = Fit("primitives-hmm", activities);
        Assert.All(model.Predict(activities[0]), prediction => Assert.StartsWith("shelf", prediction.Label));
        Assert.All(model.Predict(activities[1]), prediction => Assert.StartsWith("feeding", prediction.Label));
    }

    [Theory]
    [InlineData("reach-forest", false, true, "gravity")]
    [InlineData("reach-cnn", true, false, "gyroscope")]
    [InlineData("primitives-hmm", false, false, "gravity")]
    [InlineData("primitives-logistic", true, false, "gyroscope")]
    [InlineData("task-esn", false, false, "gyroscope")]
    public void Missing_channels_are_named_and_the_shortest_runs_are_labelled(string method, bool gravity, bool gyroscope, string named)
    {
        var arms = Array.ConvertAll(WristsOnly(s_primitives.Value)[..2], arm => Changed(
            arm with { Sensors = [arm.Sensors[0] with { HasGravity = gravity }] },
            run => gyroscope ? run : run with { GyroscopeDps = null }));
        var (model, notes) = Fit(method, arms);
        var whole = arms[0].Sensors[0].Runs[0];
        SignalRun[] runs = [whole.Slice(0, 1), whole.Slice(50, 4), whole.Slice(100, 21), whole.Slice(200, 77)];

        var predictions = CheckedPrediction.Of(model, method, arms[0] with { Sensors = [arms[0].Sensors[0] with { Runs = runs }] });

        Assert.Contains(notes, note => note.Contains("left out") && note.Contains(named));
        Assert.Equal(103 / whole.RateHz, predictions.Sum(prediction => prediction.EndS - prediction.StartS), 1e-9);
        Assert.All(predictions, prediction => Assert.Contains(runs, run => run.StartS <= prediction.StartS && prediction.EndS <= run.EndS));
    }

    /// <summary>With the quick settings. The model returned has been saved and loaded.</summary>
    private static (IModel Model, IReadOnlyList<string> Notes) Fit(
        string name, IEnumerable<Observation> observations, params string[] settings)
    {
        var method = MethodRegistry.Get(name);
        var changes = MethodSettings.Parse(settings, [method.Info]);
        var context = new FitContext { Settings = MethodSettings.For(method.Info, changes, quick: true) };
        var model = method.Fit(new TrainingSet([.. observations]), context);
        return (method.Load(Saved(model), model.Classes), context.Notes);
    }

    private static ModelData Saved(IModel model)
    {
        var data = new ModelData();
        model.Save(data);
        return data;
    }

    private static Observation[] WristsOnly(IEnumerable<Observation> arms) =>
        [.. arms.Select(arm => arm with { Sensors = [arm.Sensors[0]] })];

    private static Observation Changed(Observation arm, Func<SignalRun, SignalRun> change) =>
        arm with { Sensors = [.. arm.Sensors.Select(sensor => sensor with { Runs = [.. sensor.Runs.Select(change)] })] };

    private static double BalancedAccuracy(IModel model, Observation observation) =>
        (from prediction in CheckedPrediction.Of(model, "model", observation)
         let middleS = (prediction.StartS + prediction.EndS) / 2
         from label in observation.Labels.Where(label => label.StartS <= middleS && middleS < label.EndS)
         group prediction.Label == label.Label by label.Label into hits
         select hits.Average(hit => hit ? 1.0 : 0)).Average();
}
