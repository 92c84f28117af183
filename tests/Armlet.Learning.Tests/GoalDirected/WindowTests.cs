using Armlet.Learning.GoalDirected;
using Armlet.Learning.GoalDirected.Windows;
using Armlet.Models;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Learning.Tests.GoalDirected;

public class WindowTests
{
    // Expected here and below: the paper's steps with scipy.signal.butter, sosfiltfilt, cumulative_trapezoid and numpy.gradient.
    [Fact]
    public void Nunes_series_equal_SciPy()
    {
        var (source, arm) = SourceOf(Arm(25), new NunesSeries(), 3, 0.7);
        Assert.Equal((new WindowGrid(75, 22), 12), (source.Grid, source.CutoffHz));
        AssertNear(
            [2.663043, 1.582412, 2.447919, 0.236326, -1.77695, -0.304784], Window(source, arm, 2511).Chunk(75).Select(series => series[0]));
    }

    [Fact]
    public void Lee_series_and_features_equal_SciPy()
    {
        var (source, arm) = SourceOf(Arm(50), new LeeSeries(), 2.5, 0);
        float[] window = Window(source, arm, 5003), features = LogisticMethod.Features(window, source);
        AssertNear(
            [
                -4.039056, -8.793264, -54.89208, 32.180615, 2.741357, 0.85103, 1.392469, 1.841943, 0.291668, 0.026741, -0.174001, 0.19669,
                -0.136515, -0.002496, -0.123793, 0.106407, 2.332978, 3.817253, 1.185033,
            ],
            window.Chunk(125).Select(series => series[20]));
        Assert.Equal(133, features.Length);
        AssertNear([-3.014528, 3.023891, 6.038419, 0.201945, 2.111446, 2.121081, 3], features[28..35]);
    }

    [Fact]
    public void A_long_run_has_no_seam_between_blocks()
    {
        // The signal repeats every 100 s, and with a step of one sample a block ends at sample 4096.
        var (source, arm) = SourceOf(Arm(25, seconds: 400), new NunesSeries(), 1, 0.95);
        foreach (int start in new[] { 4095, 4096 })
            AssertNear([.. Window(source, arm, start + 2500).Select(value => (double)value)], Window(source, arm, start));
    }

    [Fact]
    public void A_slow_recording_lowers_the_cut_off_with_a_note()
    {
        var context = new FitContext();
        var source = WindowSource.For(new TrainingSet([Arm(50), Arm(20)]), new NunesSeries(), 3, 0.7, context);
        Assert.Equal((25, 9), (source.RateHz, source.CutoffHz));
        Assert.Contains("12 Hz cut-off was lowered to 9 Hz", Assert.Single(context.Notes));
        Assert.Empty(source.NotesOn(Arm(20)));
        Assert.Contains("at 12 Hz, its Nyquist limit", Assert.Single(source.NotesOn(Arm(12))));
        Assert.Contains("too slow", Assert.Throws<InputException>(() => SourceOf(Arm(2), new LeeSeries(), 3, 0)).Message);
    }

    [Theory]
    [InlineData("right-wrist", "-x", new[] { 0, 1, 2 }, new[] { -1, -1, 1 })]
    [InlineData("right-wrist", "+y", new[] { 1, 0, 2 }, new[] { -1, 1, 1 })]
    [InlineData("right-wrist", "+z", new[] { 1, 2, 0 }, new[] { 1, 1, 1 })]
    [InlineData("left-wrist", "+x", new[] { 0, 1, 2 }, new[] { 1, -1, 1 })]
    [InlineData("left-wrist", "-x", new[] { 0, 1, 2 }, new[] { -1, 1, 1 })]
    public void A_turned_band_or_a_mirrored_arm_gives_the_same_windows(string site, string forearm, int[] axes, int[] signs)
    {
        var (source, arm) = SourceOf(Arm(25), new NunesSeries(), 3, 0.7);
        var run = arm.Sensors[0].Runs[0];
        float[] Axis(int i) => Array.ConvertAll(run.AccelerationG[axes[i]], value => value * signs[i]);
        run = run with { AccelerationG = new(Axis(0), Axis(1), Axis(2)) };
        var worn = arm.Sensors[0] with { Site = site, Forearm = ForearmAxis.Parse(forearm), Runs = [run] };
        Assert.Equal(Window(source, arm, 44), Window(source, arm with { Site = site, Sensors = [worn] }, 44));
    }

    [Theory]
    [InlineData(1.0, 3.0, 1)]
    [InlineData(0.96, 3.0, 0)]
    [InlineData(1.0, 1.4, null)]
    public void A_third_makes_a_window_positive_and_unlabelled_time_is_not_negative(double functionalS, double labelledS, int? expected)
    {
        var (source, arm) = SourceOf(Arm(25, seconds: 3), new NunesSeries(), 3, 0.7);
        arm = arm with { Labels = [new(0, functionalS, ClassSet.Functional), new(functionalS, labelledS, ClassSet.NonFunctional)] };
        var examples = new LabelledWindows(source, ClassSet.ArmUse, NunesProtocol.PositiveShare).Of([arm], new FitContext());
        Assert.Equal(expected is { } label ? [label] : [], examples.Classes);
    }

    private static void AssertNear(double[] expected, IEnumerable<float> actual) =>
        Assert.Equal(expected, actual.Select(value => (double)value), (first, second) => Math.Abs(first - second) < 1e-3);

    private static float[] Window(WindowSource source, Observation arm, int start) =>
        source.Windows(source.Stretches(arm)[0], [start]).Single();

    private static (WindowSource, Observation) SourceOf(Observation arm, SeriesRecipe recipe, double windowS, double overlap) =>
        (WindowSource.For(new TrainingSet([arm]), recipe, windowS, overlap, new FitContext()), arm);

    private static Observation Arm(int rateHz, int seconds = 200)
    {
        float[] Waves(double level, double size1, double hz1, double size2, double hz2) =>
        [
            .. Enumerable.Range(0, seconds * rateHz).Select(n => 2 * Math.PI * n / rateHz)
                .Select(phase => (float)(level + (size1 * Math.Sin(hz1 * phase)) + (size2 * Math.Sin(hz2 * phase)))),
        ];
        var axes = new Triaxial(Waves(-0.8, 0.3, 0.7, 0.05, 11.3), Waves(0, 0.2, 0.13, 0.1, 2.9), Waves(0.5, 0.1, 0.31, 0.2, 5.3));
        return new Observation
        {
            Participant = "p1",
            Session = "1",
            Site = "right-wrist",
            Sensors = [new() { Path = "p1.csv", Site = "right-wrist", Forearm = ForearmAxis.Parse("+x"), Runs = [new(0, rateHz, axes)] }],
            Labels = [new(0, seconds, ClassSet.Functional)],
        };
    }
}
