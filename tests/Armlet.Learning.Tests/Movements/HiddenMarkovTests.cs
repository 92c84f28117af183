using Armlet.Learning.Primitives;
using Armlet.Models;
using Armlet.Studies;

namespace Armlet.Learning.Tests.Movements;

public class HiddenMarkovTests
{
    private const int States = 3, Frames = 6;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Forward_backward_and_Viterbi_equal_brute_force(int seed)
    {
        var random = new Random(seed);
        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];
        var chain = MarkovChain.FromCounts(Draw(States), Draw(States * States));
        double[] densities = Draw(Frames * States), logDensities = Array.ConvertAll(densities, Math.Log);
        var moves = new double[States * States];
        var paths = AllPaths().Select(path => (Path: path, Joint: Joint(chain, densities, path))).ToList();
        double likelihood = paths.Sum(path => path.Joint);
        double Expected(Func<int[], double> of) => paths.Sum(path => of(path.Path) * path.Joint) / likelihood;

        var posterior = chain.Posterior(logDensities, moves);

        Assert.Equal(Math.Log(likelihood), posterior.LogLikelihood, 1e-12);
        Assert.Equal(Math.Log(likelihood), chain.LogLikelihood(logDensities), 1e-12);
        Assert.All(
            posterior.Probabilities, (value, i) => Assert.Equal(Expected(path => path[i / States] == i % States ? 1 : 0), value, 1e-12));
        Assert.All(moves, (value, i) => Assert.Equal(
            Expected(path => path.Zip(path[1..]).Count(move => move == Math.DivRem(i, States))), value, 1e-12));
        Assert.Equal(paths.MaxBy(path => path.Joint).Path, chain.LikeliestPath(logDensities));
    }

    [Fact]
    public void A_state_emits_the_normal_density()
    {
        var hmm = new GaussianHmm(new MarkovChain([1], [1]), means: [1, -1], deviations: [2, 0.5f], evidenceWeight: 1);
        Assert.Equal(-Math.Log(Math.Tau) - 0.5 - 2, Assert.Single(hmm.LogDensities([[3, 0]])), 1e-6);
    }

    [Theory]
    [InlineData(2, 1, false)]
    [InlineData(2, 0.3, true)]
    [InlineData(665, 1, false)]
    [InlineData(665, 0.01, true)]
    public void Baum_Welch_never_lowers_the_likelihood(int width, double evidenceWeight, bool guided)
    {
        var random = new Random(width);
        FrameSequence[] sequences = [Sequence(width, labelled: true, random), Sequence(width, labelled: false, random)];
        var baumWelch = new BaumWelch(states: 6, width, evidenceWeight);
        var model = baumWelch.Start([(sequences[0], Array.ConvertAll(sequences[0].Classes, _ => random.Next(6)))]);
        var history = new double[25];
        for (int round = 0; round < history.Length; round++)
            (model, history[round]) = baumWelch.Improve(model, sequences, guided ? [0, 0, 1, 1, 2, 2] : null);

        Assert.All(history.Zip(history[1..]), pair => Assert.True(pair.Second >= pair.First - (1e-7 * Math.Abs(pair.First)), $"{pair}"));
        Assert.True(history[^1] > history[0] + 10);
    }

    [Fact]
    public void A_frame_far_from_every_state_leaves_665_dimensions_finite()
    {
        const int Width = 665;
        float[] Level(float value) => [.. Enumerable.Repeat(value, Width)];
        var hmm = new GaussianHmm(
            MarkovChain.FromCounts([1, 0], [1, 0, 0, 1]), [.. Level(0), .. Level(1)], [.. Level(0.1f), .. Level(0.1f)], 1);

        var (probabilities, logLikelihood) = hmm.Chain.Posterior(hmm.LogDensities([Level(0), Level(1000), Level(0)]));

        Assert.True(double.IsFinite(logLikelihood));
        Assert.Equal([1, 0, 0, 1, 1, 0], probabilities.Select(probability => Math.Round(probability, 9)));
    }

    /// <summary>Three noisy levels in turn. The first descriptor is constant.</summary>
    private static FrameSequence Sequence(int width, bool labelled, Random random)
    {
        int[] levels = [.. Enumerable.Range(0, 150).Select(frame => frame / 10 % 3)];
        float[] Frame(int level) => [0, .. Enumerable.Range(1, width - 1).Select(_ => level + (2 * random.NextSingle()))];
        return new(Array.ConvertAll(levels, Frame), labelled ? levels : Array.ConvertAll(levels, _ => LabelGrid.Unlabelled));
    }

    private static IEnumerable<int[]> AllPaths() =>
        Enumerable.Range(0, (int)Math.Pow(States, Frames))
            .Select(code => Enumerable.Range(0, Frames).Select(frame => code / (int)Math.Pow(States, frame) % States).ToArray());

    private static double Joint(MarkovChain chain, double[] densities, int[] path) =>
        path.Select((state, frame) =>
                densities[(frame * States) + state]
                    * (frame == 0 ? chain.Initial[state] : chain.Transitions[(path[frame - 1] * States) + state]))
            .Aggregate((product, factor) => product * factor);
}
