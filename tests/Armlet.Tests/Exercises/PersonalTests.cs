using System.Numerics;
using Armlet.Exercises;
using Armlet.Exercises.Finding;
using Armlet.Exercises.Personal;
using Armlet.Models;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Tests.Exercises;

public class PersonalTests
{
    private static readonly PersonalReference s_reference = new Limb().Rest(1).Repeat(1).AsReference();

    [Theory]
    [InlineData(20, false, 25)]
    [InlineData(60, true, -30)]
    [InlineData(100, false, 0)]
    public void One_good_example_tells_every_fault_on_any_phone(double rateHz, bool gyroscope, float slipDeg)
    {
        var limb = new Limb { SlipDeg = slipDeg }.Rest(1).Repeat(1, degrees: 40, label: "too-small").Repeat(1, degrees: 70)
            .Repeat(2, wayS: 0.8, holdS: 0.3, label: "too-fast").Repeat(1, degrees: 100, wayS: 3);
        var stream = new ExerciseStream(s_reference);
        var random = new Random(1);
        List<Repetition> found = [];
        for (double timeS = 0; timeS < limb.NowS; timeS += (0.3 + (1.4 * random.NextDouble())) / rateHz)
            found.AddRange(stream.Push(1.7e9 + timeS, limb.At(timeS).AccelerationG, gyroscope ? limb.At(timeS).GyroscopeDps : null));
        Assert.Equal(limb.Marks.Select(mark => mark.Label), found.Concat(stream.Finish()).Select(one => one.Verdict.Label));
    }

    [Fact]
    public void A_different_direction_or_a_detour_is_a_different_path()
    {
        // The detour reaches the right top, by way of a point 40 degrees to the side.
        Vector3 aside = new(0, 1, 1), back = new(0, 1, -1);
        var limb = new Limb().Rest(1).Repeat(1, axis: new(1.7f, 1, 0))
            .Move(57, 1, aside).Move(57, 1, back).Rest(1.5).Move(-57, 1, back).Move(-57, 1, aside).Rest(1);
        Assert.Equal(["different-path", "different-path"], Labels(limb.JudgedBy(s_reference)));
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 1)]
    public void Slow_small_tremulous_repetitions_are_judged_by_their_own_standard(bool gyroscope, double tremorDeg)
    {
        Limb Patient() => new Limb { TremorDeg = tremorDeg, GyroscopeBiasDps = new(1, -1, 0.5f) }.Rest(3);
        var home = Patient().Repeat(3, 18, wayS: 6).Repeat(2, 8, wayS: 5, label: "too-small")
            .Repeat(2, 18, 2, 0.5, label: "too-fast").Rest(1);
        Assert.Equal(
            home.Marks.Select(mark => mark.Label), Labels(home.JudgedBy(Patient().Repeat(1, 18, wayS: 6).AsReference(), gyroscope)));
    }

    [Fact]
    public void A_movement_about_the_vertical_is_read_from_the_gyroscope_and_needs_one()
    {
        Limb Level() => new Limb { Axis = Vector3.UnitZ, GyroscopeBiasDps = new(1, 1, -1.5f) }.Rest(3);
        var reference = Level().Repeat(1, 50).AsReference();
        var home = Level().Repeat(3, 50).Rest(30).Repeat(2, 25, label: "too-small");
        Assert.Equal(AngleSource.Gyroscope, reference.Guide.Source);
        Assert.Equal(50, reference.Reference.RangeDeg, 3.0);
        Assert.Equal(home.Marks.Select(mark => mark.Label), Labels(home.JudgedBy(reference)));
        Assert.Contains("needs a gyroscope", Assert.Throws<InputException>(() => home.JudgedBy(reference, gyroscope: false)).Message);
    }

    [Fact]
    public void A_faulty_example_makes_the_limit_stricter()
    {
        var strict = new Limb().Rest(1).Repeat(1).Repeat(1, degrees: 62, label: "too-small").AsReference();
        var home = new Limb().Rest(1).Repeat(1, degrees: 63).Repeat(1, degrees: 76);
        Assert.Equal(["correct", "correct"], Labels(home.JudgedBy(s_reference)));
        Assert.Equal(["too-small", "correct"], Labels(home.JudgedBy(strict)));
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(3.8, 7)]
    public void A_loose_or_clipped_mark_gives_the_same_reference(double startS, double endS)
    {
        var run = new Limb().Rest(3).Repeat(1).Rest(3).Record();
        var reference = PersonalReference.Build(s_reference.Name, [run], [new(startS, endS, "correct")], Assert.Fail).Reference;
        Assert.Equal(s_reference.Reference.RangeDeg, reference.RangeDeg, 2.0);
        Assert.Equal(s_reference.Reference.TimeAwayS, reference.TimeAwayS, 0.1);
    }

    [Fact]
    public void A_mark_without_movement_is_refused() => Assert.Contains("Mark at least one good repetition", Assert.Throws<InputException>(
        () => PersonalReference.Build(s_reference.Name, [new Limb().Rest(9).Record()], [new(1, 8, "correct")], _ => { })).Message);

    [Fact]
    public void A_stored_reference_judges_alike_and_says_that_it_is_patient_data()
    {
        byte[] bytes = s_reference.ToBytes();
        var home = new Limb().Rest(1).Repeat(1).Repeat(1, degrees: 50);
        Assert.Equal(
            home.JudgedBy(s_reference).Repetitions.Select(one => one.Verdict),
            home.JudgedBy(PersonalReference.FromBytes(bytes)).Repetitions.Select(one => one.Verdict));
        Assert.True(ModelFile.Load(new MemoryStream(bytes), "reference").Card.ContainsSignals);
        Assert.Throws<InputException>(() => PersonalReference.FromBytes(bytes[..^40]));
    }

    [Fact]
    public void Another_exercise_is_not_counted_and_is_pointed_out()
    {
        var session = new Limb().Rest(1).Repeat(4, axis: Vector3.UnitX).JudgedBy(s_reference);
        Assert.Empty(session.Repetitions);
        Assert.Contains(session.Notes, note => note.Contains("some other movement 4 times"));
    }

    [Fact]
    public void Simulated_compensation_and_combined_faults_are_learnt_from_examples()
    {
        var study = SimulatedStudy.Observations(
            new() { People = 2, Labels = SimulatedLabels.Exercises, Settings = ["clinic", "home"], Sites = ["left-wrist"] });
        var model = new PersonalMethod()
            .Fit(new TrainingSet([.. study.Where(one => one.Session.StartsWith("clinic", StringComparison.Ordinal))]), new());
        foreach (var home in study.Where(one => one.Columns["setting"] == "home"))
            Assert.Equal(home.Labels.Select(label => label.Label), model.Predict(home).Select(prediction => prediction.Label));
        Assert.Contains("no reference for the participant 'other'", Assert.Throws<InputException>(
            () => model.Predict(study[0] with { Participant = "other" })).Message);
    }

    [SharedTheory]
    [InlineData("all")]
    [InlineData("correct")]
    public void Real_home_repetitions_are_counted_and_judged(string examples)
    {
        var study = Study.Load(SharedData.Path("data/therapy-exercises/study.csv")).ToLookup(one => one.Columns["setting"]);
        var context = new FitContext { Settings = new Dictionary<string, string> { ["examples"] = examples } };
        var model = new PersonalMethod().Fit(new TrainingSet([.. study["clinic"]]), context);
        var blocks = (from home in study["home"]
                      let found = model.Predict(home with { Labels = [] })
                      from block in home.Labels
                      select (block, Found: found.Where(one => IsIn(one, block)))).ToList();
        Assert.InRange(blocks.Sum(one => Math.Abs(one.Found.Count() - one.block.Count.Value)), 0, 0.02 * 270);
        Assert.InRange(blocks.Sum(one => one.Found.Count(found => found.Label == one.block.Label)), 0.95 * 270, 270);
    }

    private static bool IsIn(Prediction found, LabelledInterval block) =>
        (found.StartS + found.EndS) / 2 is var middleS && middleS >= block.StartS && middleS < block.EndS;

    private static IEnumerable<string> Labels(ExerciseSession session) => session.Repetitions.Select(one => one.Verdict.Label);
}
