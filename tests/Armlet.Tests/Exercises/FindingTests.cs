using System.Numerics;
using Armlet.Exercises;
using Armlet.Exercises.Personal;

namespace Armlet.Tests.Exercises;

public class FindingTests
{
    private static readonly PersonalReference s_reference = new Limb().Rest(1).Repeat(1).AsReference();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Measures_match_the_true_movement(bool gyroscope)
    {
        var limb = new Limb().Rest(2).Repeat(3);
        var found = limb.JudgedBy(s_reference, gyroscope).Repetitions;
        Assert.Equal(3, found.Count);
        foreach (var (movement, mark) in found.Select(one => one.Movement).Zip(limb.Marks))
        {
            Assert.Equal(80, movement.RangeDeg, 4.0);
            Assert.Equal(mark.StartS, movement.StartS, 0.4);
            Assert.Equal(mark.EndS, movement.EndS, 0.4);
            // A minimum-jerk move peaks at 1.875 times its mean speed. Without a gyroscope the wrist's own acceleration adds error.
            Assert.Equal(1.875 * 80 / 1.5, movement.PeakSpeedDps, gyroscope ? 10.0 : 25.0);
            Assert.Equal(gyroscope, movement.Sparc is not null);
        }
    }

    [Theory]
    [InlineData(0.6, 0)]
    [InlineData(1.5, 1)]
    [InlineData(6, 3)]
    public void A_repetition_comes_out_within_a_second_of_its_end(double wayS, double restS)
    {
        var limb = new Limb().Rest(2).Repeat(4, wayS: wayS, holdS: 0, restS: restS).Rest(2);
        var stream = new ExerciseStream(s_reference);
        for (double timeS = 0; timeS < limb.NowS; timeS += 0.05)
        {
            foreach (var repetition in stream.Push(timeS, limb.At(timeS).AccelerationG, limb.At(timeS).GyroscopeDps))
                Assert.True(timeS < 1 + Math.Min(repetition.Movement.EndS, limb.Marks[repetition.Number - 1].EndS));
        }

        Assert.Equal(4, stream.Count);
    }

    [Fact]
    public void Chunk_size_changes_nothing()
    {
        var run = new Limb().Rest(1).Repeat(2).Repeat(2, degrees: 35).Record(rateHz: 64);
        List<(double, double, double, Verdict)> Judge(int size)
        {
            var stream = new ExerciseStream(s_reference);
            var found = Enumerable.Range(0, run.Length).Chunk(size)
                .SelectMany(chunk => stream.Push(run.Slice(chunk[0], chunk.Length))).ToList();
            return [.. found.Concat(stream.Finish())
                .Select(one => (one.Movement.StartS, one.Movement.EndS, one.Movement.RangeDeg, one.Verdict))];
        }

        Assert.Equal(4, Judge(run.Length).Count);
        Assert.All([1, 7, 500], size => Assert.Equal(Judge(run.Length), Judge(size)));
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(2.5)]
    [InlineData(4.2)]
    public void A_start_in_mid_repetition_leaves_that_one_out(double fromS) => Assert.Equal(
        ["correct", "correct", "correct"],
        new Limb().Repeat(4).JudgedBy(s_reference, fromS: fromS).Repetitions.Select(one => one.Verdict.Label));

    [Fact]
    public void An_end_in_mid_repetition_is_reported()
    {
        var session = new Limb().Rest(1).Repeat(2).Move(80, 1.5).Rest(1).JudgedBy(s_reference);
        Assert.Equal((2, 1), (session.Repetitions.Count, session.IncompleteMovements));
    }

    [Fact]
    public void Rests_and_stray_movements_are_not_counted()
    {
        var limb = new Limb().Rest(1).Repeat(2).Rest(40)
            .Repeat(1, degrees: 70, holdS: 0.5, axis: Vector3.UnitX)
            .Repeat(2, degrees: 8, wayS: 1)
            .Repeat(6, degrees: 28, wayS: 0.55, holdS: 0, restS: 0).Rest(3)
            .Repeat(1, holdS: 45).Rest(3)
            .Repeat(2);
        Assert.Equal(Enumerable.Repeat("correct", 4), limb.JudgedBy(s_reference).Repetitions.Select(one => one.Verdict.Label));
    }

    [Fact]
    public void Getting_into_position_is_not_part_of_the_first_repetition()
    {
        var found = new Limb().Move(-45, 0.1).Rest(5).Move(45, 1.5).Rest(3).Repeat(3).JudgedBy(s_reference, fromS: 1).Repetitions;
        Assert.Equal(3, found.Count);
        Assert.All(found, one => Assert.Equal(80, one.Movement.RangeDeg, 5.0));
    }

    [Fact]
    public void A_hesitant_repetition_is_one_repetition_and_less_smooth()
    {
        var limb = new Limb().Rest(1).Repeat(1, wayS: 3, holdS: 0)
            .Move(30, 1).Rest(0.8).Move(50, 1).Move(-15, 0.7).Move(15, 0.7).Move(-35, 1).Rest(1).Move(-45, 1).Rest(2);
        var found = limb.JudgedBy(s_reference).Repetitions.Select(one => one.Movement).ToList();
        Assert.Equal(2, found.Count);
        Assert.Equal(80, found[1].RangeDeg, 5.0);
        Assert.True(found[1].Sparc < found[0].Sparc);
    }

    [Fact]
    public void Nothing_is_counted_across_a_gap_but_a_lost_packet_is_bridged()
    {
        var run = new Limb().Rest(1).Repeat(3).Record();
        var stream = new ExerciseStream(s_reference);
        Assert.Single(stream.Push(run.Slice(0, 150)).Concat(stream.Push(run.Slice(160, 290))));
        Assert.True(Assert.Single(stream.Push(run.Slice(500, run.Length - 500)).Concat(stream.Finish())).Movement.StartS > 12);
    }

    [Fact]
    public void Unusable_samples_are_skipped_and_counted()
    {
        var stream = new ExerciseStream(s_reference);
        var run = new Limb().Rest(1).Repeat(1).Record();
        stream.Push(run.Slice(0, 100));
        stream.Push(0.5, Vector3.UnitX);
        stream.Push(double.NaN, Vector3.UnitX);
        stream.Push(2, Vector3.NaN);
        stream.Push(run.Slice(100, run.Length - 100));
        Assert.Equal((3, 1), (stream.SkippedSamples, stream.Count));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2.5)]
    public void Repetitions_are_proposed_without_a_reference(double fromS)
    {
        var limb = new Limb().Rest(1).Repeat(3, degrees: -60).Repeat(2, degrees: -25);
        var proposed = MarkedRepetitions.Propose([limb.Record(fromS: fromS)]);
        Assert.Equal(
            limb.Marks.Where(mark => mark.StartS > fromS).Select(mark => Math.Round(mark.StartS)),
            proposed.Select(one => Math.Round(one.StartS)));
    }

    [Fact]
    public void A_still_or_trembling_limb_has_no_repetitions()
    {
        var limb = new Limb { TremorDeg = 3, GyroscopeBiasDps = new(1, -2, 1) }.Rest(60);
        Assert.Empty(limb.JudgedBy(s_reference).Repetitions);
        Assert.Empty(MarkedRepetitions.Propose([limb.Record()]));
    }
}
