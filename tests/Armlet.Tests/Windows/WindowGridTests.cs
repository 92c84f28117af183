using Armlet.Recordings;
using Armlet.Signals;
using Armlet.Studies;
using CsCheck;

namespace Armlet.Tests.Windows;

public class WindowGridTests
{
    [Fact]
    public void The_last_window_ends_with_the_run_and_a_short_run_is_mirrored()
    {
        Assert.Equal([0, 3, 6, 7], new WindowGrid(5, 3).Starts(12));
        Assert.Equal([0], new WindowGrid(5, 3).Starts(2));
        Assert.Equal([1, 2, 2, 1, 1, 7, 8, 8, 7, 7], new WindowGrid(5, 3).Stack([[1, 2], [7, 8]], 0));
    }

    [Fact]
    public void A_step_takes_each_window_in_proportion_to_the_samples_they_share()
    {
        // The windows are samples 0-3, 2-5 and 3-6.
        float[][] steps = new WindowGrid(4, 2).Blend(7, [[0], [1], [0.5f]]);
        Assert.Equal([0, 0.5, 0.75, 0.5], steps.Select(step => Math.Round(step[0], 6)));
    }

    [Fact]
    public void Predictions_cover_exactly_what_was_recorded_at_any_rate() =>
        Gen.Select(Gen.Int[1, 400].Array[1, 4], Gen.Double[20, 100], Gen.Int[1, 75]).Sample((lengths, rateHz, step) =>
        {
            var runs = new List<SignalRun>();
            foreach (int length in lengths)
                runs.Add(new SignalRun(runs.Count == 0 ? 3 : runs[^1].EndS + (1 / rateHz), rateHz, new Triaxial(length)));
            SensorRecording[] sensors = [new() { Path = "a", Site = "left-wrist", Runs = runs }];
            var grid = new WindowGrid(75, step);
            foreach (var (stretch, recorded) in AlignedRuns.Of(sensors, 25).Zip(runs))
            {
                float[][] steps = grid.Blend(stretch[0].Length, [.. grid.Starts(stretch[0].Length).Select(_ => new[] { 0.25f, 0.75f })]);
                var predictions = grid.Predictions(stretch[0], sensors, ClassSet.ArmUse, steps, _ => 1);
                Assert.Equal((recorded.StartS, recorded.EndS), (predictions[0].StartS, predictions[^1].EndS));
                Assert.Equal(predictions.Skip(1).Select(next => next.StartS), predictions.SkipLast(1).Select(last => last.EndS));
                Assert.All(predictions, prediction => Assert.Equal(0.75f, prediction.Score));
            }
        });

    // Expected: numpy.var, scipy.stats.skew, scipy.stats.kurtosis(fisher=False) and numpy.corrcoef.
    [Fact]
    public void Window_statistics_equal_SciPy()
    {
        float[] window = [1, -2, 0, 3, 0, 4, -1, 9];
        var of = WindowStatistics.Of(window);
        Assert.Equal((1.75f, 10.9375f, 11f, 4), (of.Mean, of.Variance, of.Range, of.ZeroCrossings));
        Assert.Equal(1.0703954, of.Skewness, 1e-6);
        Assert.Equal(3.2025143, of.Kurtosis, 1e-6);
        Assert.Equal(Math.Sqrt(14), of.RootMeanSquare, 1e-6);
        Assert.Equal(0.5773503, WindowStatistics.Correlation(window, [0, 1, 2, 3, 4, 5, 6, 7]), 1e-6);
        Assert.Equal(new WindowStatistics(0.1f, 0, 0.1f, 0.1f, 0, 0, 0), WindowStatistics.Of([0.1f, 0.1f, 0.1f]));
    }
}
