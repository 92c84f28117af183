using Armlet.Learning.ContextTrees;
using Armlet.Models;
using Armlet.Models.ContextTrees;
using Armlet.Recordings;
using Armlet.Signals;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Learning.Tests.ContextTrees;

public class ContextTreesTests
{
    private static readonly ContextTreesMethod s_method = new();

    [Fact]
    public void Arm_use_is_learnt_from_raw_samples_and_read_from_summaries_alike()
    {
        var arms = Simulated(SimulatedLabels.Use);
        var model = Fit(arms);

        Assert.IsType<ForearmModel>(model);
        Assert.Equal(model.Predict(arms[0]), model.Predict(Each(arms[0], Summarised)));
    }

    [Fact]
    public void Without_a_forearm_direction_the_axes_are_used_and_that_is_said()
    {
        Observation[] arms = [.. Simulated(SimulatedLabels.Use).Select(arm => Each(arm, sensor => sensor with { Forearm = null }))];
        var context = new FitContext { Settings = s_method.Info.QuickSettings };

        Assert.IsType<AxesModel>(s_method.Fit(new TrainingSet(arms), context));
        Assert.Contains(context.Notes, note => note.Contains("how the band is turned"));
        Assert.Contains("features=forearm", Assert.Throws<InputException>(() => Fit(arms, ("features", "forearm"))).Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Several_sensors_and_classes_are_learnt_saved_and_counted_without_flicker(bool asSummaries)
    {
        Observation[] people = [.. Simulated(SimulatedLabels.Tasks, 4).Select(person => asSummaries ? Each(person, Summarised) : person)];
        var model = Fit(people[1..], ("step", "0.25"));
        var data = new ModelData();
        model.Save(data);

        var predictions = s_method.Load(data, model.Classes).Predict(people[0]);

        int[] truth = LabelGrid.Classes(people[0].Labels, model.Classes, predictions[0].StartS, 0.25, predictions.Count);
        int[] found = [.. predictions.Select(prediction => model.Classes.IndexOf(prediction.Label))];
        static int Changes(int[] classes) => classes.Zip(classes[1..]).Count(pair => pair.First != pair.Second);
        Assert.Equal(model.Predict(people[0]), predictions);
        Assert.InRange(truth.Zip(found).Average(pair => pair.First == pair.Second ? 1.0 : 0), 0.5, 1);
        Assert.InRange(Changes(found), 1, 2 * Changes(truth));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    [InlineData(133)]
    public void Every_sample_of_a_short_run_without_gravity_gets_a_label(int samples)
    {
        Observation[] arms =
            [.. Simulated(SimulatedLabels.Reach).Select(arm => Each(arm, sensor => sensor with { HasGravity = false, Forearm = null }))];
        var piece = Each(arms[0], sensor => sensor with { Runs = [sensor.Runs[0].Slice(100, samples)] });

        var predictions = Fit(arms, ("trees", "3")).Predict(piece);

        var run = piece.Sensors[0].Runs[0];
        Assert.Equal(run.StartS, predictions[0].StartS, 1e-9);
        Assert.Equal(run.EndS, predictions[^1].EndS, 0.6 / run.RateHz);
        Assert.All(predictions.Zip(predictions.Skip(1)), pair => Assert.Equal(pair.First.EndS, pair.Second.StartS));
    }

    [Fact]
    public void With_stated_forearms_a_watch_put_on_the_other_way_or_on_the_other_arm_reads_the_same()
    {
        var columns = new Dictionary<string, string> { [StudyColumns.Forearm] = "+x" };
        Observation Stated(Observation arm) => Each(arm, sensor => sensor with { Forearm = new(0, 1) }) with { Columns = columns };
        Observation[] arms = [.. Simulated(SimulatedLabels.Reach).Select(Stated)];
        var model = Fit(arms);
        var right = arms.First(arm => arm.Site == "right-wrist");

        var reversed = Each(right, sensor => Signed(sensor, [-1, -1, 1], [-1, -1, 1]) with { Forearm = new(0, -1) });
        var left = Each(right, sensor => Signed(sensor, [1, -1, 1], [-1, 1, -1]) with { Site = "left-wrist" }) with { Site = "left-wrist" };

        Assert.Equal(model.Predict(right), model.Predict(reversed));
        Assert.Equal(model.Predict(right), model.Predict(left));
    }

    [Fact]
    public void A_recording_too_slow_to_have_a_variance_is_refused()
    {
        var slow = Each(Simulated(SimulatedLabels.Use)[0], sensor => sensor with { Runs = [sensor.Runs[0].ToRate(4)] });

        Assert.Contains("samples a second", Assert.Throws<InputException>(() => DefaultDetector.Loaded.Predict(slow)).Message);
    }

    private static IReadOnlyList<Observation> Simulated(SimulatedLabels labels, int people = 2) =>
        SimulatedStudy.Observations(new SimulatedStudyOptions { People = people, Minutes = people / 2, Labels = labels });

    private static IModel Fit(IReadOnlyList<Observation> observations, params (string Name, string Value)[] changes) => s_method.Fit(
        new TrainingSet(observations),
        new FitContext { Settings = MethodSettings.For(s_method.Info, changes.ToDictionary(), quick: true) });

    private static Observation Each(Observation observation, Func<SensorRecording, SensorRecording> change) =>
        observation with { Sensors = [.. observation.Sensors.Select(change)] };

    private static SensorRecording Summarised(SensorRecording sensor) =>
        sensor with { Runs = [], Summaries = [.. sensor.Runs.Select(QuarterSeconds.Summarise)] };

    private static SensorRecording Signed(SensorRecording sensor, int[] acceleration, int[] rotation)
    {
        static Triaxial Times(Triaxial signal, int[] signs) => new(
            [.. signal.X.Select(x => x * signs[0])], [.. signal.Y.Select(y => y * signs[1])], [.. signal.Z.Select(z => z * signs[2])]);
        SignalRun Turned(SignalRun run) =>
            run with { AccelerationG = Times(run.AccelerationG, acceleration), GyroscopeDps = Times(run.GyroscopeDps, rotation) };
        return sensor with { Runs = [.. sensor.Runs.Select(Turned)] };
    }
}
