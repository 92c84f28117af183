using Armlet.Learning;
using Armlet.Learning.UseNetwork;
using Armlet.Models;
using Armlet.Models.UseNetwork;
using Armlet.Recordings;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Cli.Tests.Studies;

/// <summary>On simulated people, which tests the mechanics and not accuracy.</summary>
public sealed class AdaptCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _study;

    public AdaptCommandTests() => _study = SimulatedStudyFolder.Write(_folder.Root, new() { People = 1, Minutes = 3, RateHz = 25 });

    private string Model => _folder.Path("personal.armlet");

    [Fact]
    public void A_personal_detector_learns_one_arms_habit_and_forgets_neither_walking_nor_rest()
    {
        // Nothing that the weak arm does counts as use, which the general detector cannot know.
        Relabel((arm, label) => (arm == Side.Left ? ClassSet.NonFunctional : label.Label, label.EndS < 30 ? "suggested" : "own"));
        string said = Cli.Succeed("adapt", _study, "--out", Model).Output;
        Assert.All(
            ["are simulated", "Accepted suggestions", "For the left arm (affected)", "Use the personal detector"],
            part => Assert.Contains(part, said));

        var (general, personal) = (DefaultDetector.Loaded, MethodRegistry.Models.Resolve(Model));
        Assert.Contains("Use the personal detector", personal.Card.Description);
        var later = SimulatedStudy.Observations(new() { People = 1, Minutes = 3, RateHz = 25, Settings = [SimulatedStudyOptions.Home] });
        var (left, right) = (later[0] with { OtherArm = later[1].Sensors }, later[1] with { OtherArm = later[0].Sensors });
        Assert.InRange(Share(personal, left) / Share(general, left), 0, 0.6);
        Assert.InRange(Share(personal, right) / Share(general, right), 0.7, 1.3);
        Assert.Equal(general.Predict(left).Select(step => step.IsWalking), personal.Predict(left).Select(step => step.IsWalking));

        var night = new SimulatedPatient(new() { RateHz = 25 }).Stream(fromS: 17 * 3600, chunkS: 600).First();
        var asleep = right with { Sensors = [right.Sensors[0] with { Runs = [night.Right] }], OtherArm = [] };
        Assert.InRange(Share(personal, asleep), 0, Share(general, asleep) + 0.01);

        string evaluated = Cli.Succeed("evaluate", _study, "--method", Model, "--out", _folder.Path("evaluated")).Output;
        Assert.All(["they are accepted suggestions", "was trained on recordings"], part => Assert.Contains(part, evaluated));
    }

    [Theory]
    [InlineData("functional", "functional", "next to no recorded time is labelled 'non-functional'")]
    [InlineData("reach", "other", "it has the labels")]
    public void Labels_that_cannot_teach_arm_use_are_refused(string use, string rest, string cause)
    {
        Relabel((_, label) => (label.Label == ClassSet.Functional ? use : rest, ""));
        Assert.Contains(cause, Cli.Refusal("adapt", _study, "--out", Model));
        Assert.False(File.Exists(Model));
    }

    [Fact]
    public void Suggestions_alone_cannot_be_evaluated_against()
    {
        Relabel((_, label) => (label.Label, "Suggested"));
        Assert.Contains("only accepted", Cli.Refusal("evaluate", _study, "--method", "default", "--out", _folder.Path("evaluated")));
    }

    [Fact]
    public void An_adaptation_can_be_cancelled_while_it_fits()
    {
        using var cancellation = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(
            () => Adaptation.Of(Study.Read(_study).Load(), _ => cancellation.Cancel(), cancellation.Token));
    }

    [SharedFact]
    public void A_laboratorys_quarter_seconds_give_one_network_for_all_arms_that_fits_their_labels_better()
    {
        var study = Study.Read(SharedData.Path("data/stroke-arm-use/study.csv"))
            .KeepSessions(session => session.Participant is "control01" or "control02").Load();
        var arms = UseLabels.Of(study, Assert.Fail);
        var general = DefaultDetector.Loaded.Model;
        var personal = new PersonalRecipe(general, PersonalRecipe.SuitsSides(arms)).Fit(arms, new FitContext());
        double? Youden(IModel model) => UseTally.Youden([.. arms.Select(arm => UseTally.Of(arm, model.Predict(arm)))]);
        Assert.IsType<UseNetworkModel>(personal);
        Assert.True(Youden(personal) > Youden(general) + 0.02);
    }

    public void Dispose() => _folder.Dispose();

    private static double Share(LoadedModel model, Observation arm) =>
        model.Predict(arm).Average(step => step.Label == ClassSet.Functional ? 1 : 0);

    private void Relabel(Func<Side?, LabelledInterval, (string Label, string Origin)> change)
    {
        var study = Study.Read(_study);
        foreach (var arm in study.Load().Observations)
        {
            var rows = from label in arm.Labels
                       let changed = change(Sides.OfSite(arm.Site), label)
                       select FormattableString.Invariant($"{label.StartS},{label.EndS},{changed.Label},{changed.Origin}");
            File.WriteAllLines(study.Rows.Single(row => row.Site == arm.Site).Labels.Path, rows.Prepend("start_s,end_s,label,origin"));
        }
    }
}
