using Armlet.Studies;

namespace Armlet.Tests.Windows;

public class PeopleSplitTests
{
    [Fact]
    public void Both_arms_of_a_person_stay_together_and_the_seed_chooses_who()
    {
        Observation[] arms = [.. Enumerable.Range(0, 40).Select(i => Arm($"p{i / 2}", "a", "b"))];
        string[] HeldOut(int seed) => [.. PeopleSplit.Of(arms, 0.1, seed).HeldOut.Select(arm => arm.Participant)];
        var split = PeopleSplit.Of(arms, 0.1, 1);

        Assert.Equal((36, 4, null), (split.Training.Count, split.HeldOut.Count, split.Note));
        Assert.DoesNotContain(split.Training, arm => HeldOut(1).Contains(arm.Participant));
        Assert.NotEqual(HeldOut(1), HeldOut(2));
    }

    [Fact]
    public void The_only_person_with_a_class_is_never_held_out() =>
        Assert.All(Enumerable.Range(0, 20), seed =>
            Assert.Equal(
                "p2",
                PeopleSplit.Of([Arm("p1", "a", "b", "c"), Arm("p2", "a", "b"), Arm("p3", "a")], 0.1, seed).HeldOut.Single().Participant));

    [Fact]
    public void One_person_gives_up_the_end_of_each_class_with_a_note()
    {
        var split = PeopleSplit.Of([Arm("p1", "a", "b", "a")], 0.25, 1);

        Assert.Equal([new(0, 10, "a"), new(10, 17.5, "b"), new(20, 25, "a")], split.Training.Single().Labels);
        Assert.Equal([new(17.5, 20, "b"), new(25, 30, "a")], split.HeldOut.Single().Labels);
        Assert.Contains("No training person", split.Note);
    }

    private static Observation Arm(string person, params string[] labels) => new()
    {
        Participant = person,
        Session = "1",
        Site = "left-wrist",
        Sensors = [],
        Labels = [.. labels.Select((label, i) => new LabelledInterval(10 * i, 10 * (i + 1), label))],
    };
}
