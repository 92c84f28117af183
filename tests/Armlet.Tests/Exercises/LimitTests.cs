using Armlet.Exercises.Personal;
using Armlet.Models;

namespace Armlet.Tests.Exercises;

public class LimitTests
{
    private static readonly PersonalReference s_reference =
        new Limb().Rest(1).Repeat(1, degrees: 100).Repeat(1, degrees: 60, label: "too-small").AsReference();

    [Fact]
    public void The_limit_lies_half_way_between_the_examples() =>
        Assert.Equal(["too-small", "correct"], Labels(new Limb().Rest(1).Repeat(1, degrees: 77).Repeat(1, degrees: 83), s_reference));

    [Fact]
    public void Examples_that_do_not_overlap_are_all_judged_as_marked()
    {
        var clinic = new Limb().Rest(1).Repeat(3, degrees: 100).Repeat(3, degrees: 40, label: "too-small")
            .Repeat(1, degrees: 80, label: "too-small");
        Assert.Equal(clinic.Marks.Select(mark => mark.Label), Labels(clinic, clinic.AsReference()));
    }

    [Fact]
    public void An_example_that_does_not_show_its_fault_is_pointed_out()
    {
        var clinic = new Limb().Rest(1).Repeat(1).Repeat(1, degrees: 82, label: "too-small");
        List<string> notes = [];
        var reference = PersonalReference.Build(s_reference.Name, [clinic.Record()], clinic.Marks, notes.Add);
        Assert.Contains("'too-small' is hardly more so", Assert.Single(notes));
        Assert.Equal(["correct", "correct"], Labels(clinic, reference));
    }

    [Fact]
    public void A_therapists_limits_are_stored_and_may_ask_for_more_than_the_patient_has_shown()
    {
        var limits = new PersonalLimits(LeastRangeDeg: 110, LeastTimeS: 0.3, AreSet: true);
        var stored = PersonalReference.FromBytes(s_reference.With(limits).ToBytes());
        var home = new Limb().Rest(1).Repeat(1, degrees: 100).Repeat(1, degrees: 120).Repeat(1, degrees: 125, wayS: 0.7, holdS: 0.3);
        Assert.Equal(limits, stored.Limits);
        Assert.Equal(["too-small", "correct", "correct"], Labels(home, stored));
        Assert.Equal(["correct", "correct", "too-fast"], Labels(home, stored.With(limits: null)));
    }

    [Fact]
    public void A_file_without_limits_keeps_those_of_its_release()
    {
        var (saved, old) = (new ModelData(), new ModelData());
        s_reference.Name.Save(old);
        s_reference.Save(saved);
        old.Put("angle-source", saved.Integers("angle-source"));
        old.Put("labels", saved.Texts("labels"));
        old.Put("repetition-0", saved.Floats("repetition-0"));
        old.Put("repetition-1", saved.Floats("repetition-1"));
        var (goodDeg, smallDeg) = (s_reference.Examples[0].Movement.RangeDeg, s_reference.Examples[1].Movement.RangeDeg);
        Assert.Equal(goodDeg * Math.Sqrt(0.7 * Math.Sqrt(smallDeg / goodDeg)), PersonalReference.Load(old).Limits.LeastRangeDeg, 6);
    }

    private static IEnumerable<string> Labels(Limb limb, PersonalReference reference) =>
        limb.JudgedBy(reference).Repetitions.Select(one => one.Verdict.Label);
}
