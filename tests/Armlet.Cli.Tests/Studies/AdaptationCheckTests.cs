using Armlet.Evaluation;
using Armlet.Learning.UseNetwork;
using Armlet.Studies;

namespace Armlet.Cli.Tests.Studies;

public class AdaptationCheckTests
{
    private static readonly UseTally s_general = new(UseS: 100, FoundS: 80, IdleS: 100, MistakenS: 30);

    [Theory]
    [InlineData(20, 20, 0.95, 16, "Personal")]
    [InlineData(29, 29, 0.95, 16, "NoBetter")]
    [InlineData(20, 20, 0.6, 16, "NoBetter")]
    [InlineData(35, 5, 0.95, 16, "WorseForAffectedArm")]
    [InlineData(20, 20, 0.95, 7, "TooLittleToTell")]
    public void The_personal_detector_is_advised_only_for_a_clear_gain(
        double affectedMistakenS, double otherMistakenS, double chanceOfGain, int stretches, string expected)
    {
        ArmCheck[] arms =
        [
            new("p", "left-wrist", IsAffected: true, s_general, s_general with { MistakenS = affectedMistakenS }),
            new("p", "right-wrist", IsAffected: false, s_general, s_general with { MistakenS = otherMistakenS }),
        ];
        var check = new AdaptationCheck(arms, ByPeople: false, stretches, SuggestedS: 0, chanceOfGain);
        Assert.Equal(expected, check.Recommendation.ToString());
        Assert.StartsWith(expected == "Personal" ? "Use the personal" : "Keep the general", AdaptationText.Advice(check));
    }

    [Fact]
    public void Calling_the_busier_arm_always_in_use_gains_nothing() =>
        Assert.Equal(0, UseTally.Youden([new(UseS: 90, FoundS: 90, IdleS: 10, MistakenS: 10), new(10, 0, 90, 0)]));

    [Fact]
    public void Each_own_second_is_tested_once_and_far_from_what_its_fit_saw_of_either_arm()
    {
        Observation[] arms = [Arm("p", "left-wrist", 0), Arm("p", "right-wrist", 2.3)];
        var heldOut = HeldOutLabels.Of(arms, folds: 4);
        Assert.Equal((false, 4), (heldOut.ByPeople, heldOut.Folds.Count));
        foreach (var (index, arm) in arms.Index())
        {
            var tested = heldOut.Folds.SelectMany(fold => fold.Tested).Where(piece => piece.Arm == index).SelectMany(piece => piece.Labels);
            Assert.Equal(Time(arm.Labels.Where(label => !label.IsSuggested)), Time(tested));
            Assert.Equal(arm.WithoutSuggestions().Labels.Sum(label => label.DurationS), tested.Sum(label => label.DurationS), 6);
        }

        foreach (var fold in heldOut.Folds)
        {
            var near = fold.Tested.SelectMany(piece => piece.Labels).Select(label => new Stretch(label.StartS - 1, label.EndS + 1));
            Assert.All(fold.Train, arm => Assert.Empty(Overlaps.Within(arm.Labels, Overlaps.Merged(near))));
            Assert.All(fold.Train, arm => Assert.Contains(arm.Labels, label => label.IsSuggested));
        }
    }

    [Fact]
    public void A_laboratorys_people_are_held_out_whole()
    {
        Observation[] arms = [.. Enumerable.Range(0, 5).Select(person => Arm($"p{person}", "left-wrist", 0))];
        var heldOut = HeldOutLabels.Of(arms, folds: 4);
        Assert.Equal([0, 1, 2, 3, 4], heldOut.Folds.SelectMany(fold => fold.Tested).Select(piece => piece.Arm).Order());
        Assert.All(heldOut.Folds, fold => Assert.Equal(arms.Except(fold.Tested.Select(piece => arms[piece.Arm])), fold.Train));
        Assert.DoesNotContain(heldOut.Folds.SelectMany(fold => fold.Tested).SelectMany(piece => piece.Labels), label => label.IsSuggested);
    }

    private static List<Stretch> Time(IEnumerable<LabelledInterval> labels) =>
        Overlaps.Merged(labels.Select(label => new Stretch(Math.Round(label.StartS, 6), Math.Round(label.EndS, 6))));

    private static Observation Arm(string person, string site, double firstS) => new()
    {
        Participant = person,
        Session = "1",
        Site = site,
        Sensors = [],
        Labels =
        [
            .. Enumerable.Range(0, 40).Select(i =>
                new LabelledInterval(firstS + (7 * i), firstS + (7 * i) + 6, ClassSet.ArmUse.Names[i % 2]) { IsSuggested = i >= 30 }),
        ],
    };
}
