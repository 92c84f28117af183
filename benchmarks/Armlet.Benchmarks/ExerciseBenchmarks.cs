using Armlet.Exercises;
using Armlet.Exercises.Finding;
using Armlet.Exercises.Personal;
using Armlet.Learning.Exercises;
using Armlet.Models;
using Armlet.Signals;
using Armlet.Simulation;
using BenchmarkDotNet.Attributes;

namespace Armlet.Benchmarks;

/// <summary>Judging one simulated repetition against 200 others. It is a faulty one, so that every stage of the cascade runs.</summary>
public class ExerciseBenchmarks
{
    private const int References = 200;

    /// <summary>The widest band that training may choose, and so the slowest.</summary>
    private const int Band = 20;

    private List<DtwExample> _examples;
    private DtwStandard _cascade;
    private NeighbourVote _vote;
    private PersonalReference _personal;
    private Movement _movement;

    [GlobalSetup]
    public void Simulate()
    {
        var people = SimulatedStudy.Observations(
            new() { People = 11, Repetitions = 20, Labels = SimulatedLabels.Exercises, Sites = ["left-wrist"] });
        var cuts = MarkedRepetitions.Cut(
            [.. people.Select(one => new MarkedRepetitions(one.Sensors[0].Runs, one.Labels, one.Name))], _ => { });
        List<DtwExample> all =
        [
            .. people.Zip(cuts).SelectMany(pair => pair.Second.Select(example =>
                new DtwExample(pair.First.Participant, pair.First.Columns["group"] == "control", example.Label, example.Movement))),
        ];
        var name = new StandardName("", "", "");
        _examples = all[..References];
        _vote = NeighbourVote.Fit(_examples, Band);
        _cascade = DtwStandard.Fit(name, _examples, Band, trees: 100, new FitContext());
        _personal = new PersonalReference(name, [.. _examples.Select(example => new Example(example.Label, example.Movement))]);
        _movement = all[References..].First(example => !_cascade.Judge(example.Movement).IsCorrect).Movement;
    }

    /// <summary>The distances alone, with no band and no pruning.</summary>
    [Benchmark(Baseline = true)]
    public double PlainDtw()
    {
        float[][] series = MagnitudeSeries.Of(_movement);
        return _examples.Min(example => Dtw.Distance(series[0], example.Series[0]) + Dtw.Distance(series[1], example.Series[1]));
    }

    [Benchmark]
    public double PrunedDtwAndVote() => _vote.Classify(MagnitudeSeries.Of(_movement)).Share;

    [Benchmark]
    public string ExerciseDtwVerdict() => _cascade.Judge(_movement).Label;

    [Benchmark]
    public string ExercisePersonalVerdict() => _personal.Judge(_movement).Label;
}
