using System.Text.Json;
using Armlet.Devices;
using Armlet.Exercises.Personal;
using Armlet.Models;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Cli.Tests.Exercises;

public sealed class ExerciseCommandTests : IDisposable
{
    private const string Fault = "=<script>shrug";

    private static readonly IReadOnlyList<Observation> s_study = SimulatedStudy.Observations(new()
    {
        People = 1,
        Labels = SimulatedLabels.Exercises,
        Settings = ["clinic", "home"],
        Exercises = ["arm-raise", "elbow-bend"],
        Repetitions = 6,
        Sites = ["left-wrist"],
    });

    private readonly TempFolder _folder = new();
    private readonly Observation _home = s_study.Single(one => one.Session == "home-elbow-bend");

    public ExerciseCommandTests()
    {
        var method = new PersonalMethod();
        var clinic = s_study.Where(one => one.Columns["setting"] == "clinic")
            .Select(one => one with
            {
                Labels = [.. one.Labels.Select(label => label with { Label = label.Label.Replace("compensation", Fault) })],
            });
        var model = method.Fit(new TrainingSet([.. clinic]), new FitContext());
        ModelFile.Save(_folder.Path("m.armlet"), ModelCard.Of(method.Info, model, LabelScope.Arm, new FitContext()), model);
        PlainSignalWriter.Write(_folder.Path("home.csv"), _home.Sensors[0].Runs, isSimulated: true);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_judges_each_repetition_and_says_which_reference_it_chose()
    {
        Assert.Contains("that for elbow-bend of sim01 (left-wrist) fits best", Cli.Succeed(Exercise()).Output);
        Assert.Equal(
            _home.Labels.Select(label => label.Label.Replace("compensation", "'" + Fault)),
            File.ReadLines(_folder.Path("out/repetitions.csv")).Skip(1).Select(line => line.Split(',')[3]));
        Assert.Equal(3, Summary().GetProperty("verdicts").GetProperty("correct").GetInt32());
        string report = File.ReadAllText(_folder.Path("out/report.html"));
        Assert.Contains("Simulated data", report);
        Assert.Contains("take it more slowly", report);
        Assert.DoesNotContain("<script>", report);
    }

    [Fact]
    public void Predict_takes_a_lone_file_too()
    {
        Cli.Succeed("predict", _folder.Path("home.csv"), "--model", _folder.Path("m.armlet"), "--out", _folder.Path("p.csv"));
        Assert.Equal(1 + _home.Labels.Count, File.ReadAllLines(_folder.Path("p.csv")).Length);
    }

    [Fact]
    public void A_recording_without_repetitions_says_so()
    {
        PlainSignalWriter.Write(_folder.Path("home.csv"), [_home.Sensors[0].Runs[0].Slice(0, 50)]);
        Assert.Contains("No repetitions were found", Cli.Succeed(Exercise("--exercise", "elbow-bend")).Output);
        Assert.Contains("No repetitions were found", File.ReadAllText(_folder.Path("out/report.html")));
        Assert.Equal(JsonValueKind.Null, Summary().GetProperty("median").GetProperty("rangeDeg").ValueKind);
    }

    [Theory]
    [InlineData("--participant", "sim01")]
    [InlineData("--exercise", "arm-raise, elbow-bend")]
    public void A_name_that_the_model_lacks_is_refused_with_those_it_has(string option, string known)
    {
        Assert.Contains($"'other', only for {known}", Cli.Refusal(Exercise(option, "other")));
        Assert.False(Directory.Exists(_folder.Path("out")));
    }

    [Fact]
    public void A_recording_without_gravity_is_refused()
    {
        _folder.Write("home.csv", File.ReadAllText(_folder.Path("home.csv")).Replace("acc_", "linacc_"));
        Assert.Contains("with gravity", Cli.Refusal(Exercise()));
    }

    private string[] Exercise(params string[] more) =>
        ["exercise", _folder.Path("home.csv"), "--model", _folder.Path("m.armlet"), "--out", _folder.Path("out"), .. more];

    private JsonElement Summary() => JsonElement.Parse(File.ReadAllText(_folder.Path("out/summary.json")));
}
