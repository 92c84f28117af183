using Armlet.Recordings;

namespace Armlet.Studies;

/// <summary>Sliding windows over one run, and the way back from the windows' scores to a label for every sample.</summary>
/// <param name="Length">Samples in a window.</param>
/// <param name="Step">Samples from one window to the next, at most <paramref name="Length"/>. Also the length of a prediction.</param>
internal readonly record struct WindowGrid(int Length, int Step)
{
    /// <summary>Windows that cover the whole run: the last is moved back to end with it, and a short run has one.</summary>
    public int[] Starts(int runLength)
    {
        int last = Math.Max(0, runLength - Length), step = Step;
        return [.. Enumerable.Range(0, ((last + step - 1) / step) + 1).Select(window => Math.Min(window * step, last))];
    }

    /// <summary>A window's samples, which are fewer than <see cref="Length"/> in a short run.</summary>
    public ReadOnlySpan<T> Cut<T>(T[] samples, int start) => samples.AsSpan(start, Math.Min(Length, samples.Length - start));

    /// <summary>Windows of exactly <see cref="Length"/> samples, one channel after another. A short run is mirrored to and fro.</summary>
    public float[] Stack(IReadOnlyList<float[]> channels, int start)
    {
        var window = new float[channels.Count * Length];
        for (int channel = 0; channel < channels.Count; channel++)
        {
            var samples = Cut(channels[channel], start);
            var target = window.AsSpan(channel * Length, Length);
            samples.CopyTo(target);
            for (int i = samples.Length; i < Length; i++)
                target[i] = samples[i / samples.Length % 2 == 0 ? i % samples.Length : samples.Length - 1 - (i % samples.Length)];
        }

        return window;
    }

    /// <summary>For each step, the mean over its samples of the windows that hold them. Rows of 0 and 1 give vote shares.</summary>
    /// <param name="scores">A row for each of <see cref="Starts"/>.</param>
    public float[][] Blend(int runLength, IReadOnlyList<float[]> scores)
    {
        int[] starts = Starts(runLength);
        ArgumentOutOfRangeException.ThrowIfNotEqual(scores.Count, starts.Length);
        var blended = new float[(runLength + Step - 1) / Step][];
        var weights = new float[blended.Length];
        for (int window = 0; window < starts.Length; window++)
        {
            int start = starts[window], end = Math.Min(start + Length, runLength);
            for (int step = start / Step; step * Step < end; step++)
            {
                int shared = Math.Min(end, (step + 1) * Step) - Math.Max(start, step * Step);
                weights[step] += shared;
                float[] mean = blended[step] ??= new float[scores[window].Length];
                for (int i = 0; i < mean.Length; i++)
                    mean[i] += (scores[window][i] - mean[i]) * (shared / weights[step]);
            }
        }

        return blended;
    }

    /// <summary>One prediction for each step, together covering just what every sensor recorded of the run.</summary>
    /// <param name="run">One of <see cref="AlignedRuns"/> of <paramref name="sensors"/>.</param>
    /// <param name="probabilities">The classes' probabilities for each step, as from <see cref="Blend"/>.</param>
    /// <param name="decide">The class of a step, by its index.</param>
    public List<Prediction> Predictions(
        SignalRun run,
        IReadOnlyList<SensorRecording> sensors,
        ClassSet classes,
        IReadOnlyList<float[]> probabilities,
        Func<int, int> decide)
    {
        // A change of rate moves a run's ends by up to half a sample, which could reach into a gap.
        double middleS = run.TimeS((run.Length - 1) / 2);
        var recorded = sensors.Select(sensor => RunAt(sensor.Runs, middleS)).ToList();
        double firstS = recorded.Max(source => source.StartS), lastS = recorded.Min(source => source.EndS);
        var predictions = new List<Prediction>(probabilities.Count);
        for (int step = 0; step < probabilities.Count; step++)
        {
            double startS = step == 0 ? firstS : Math.Max(firstS, run.TimeS(step * Step));
            double endS = step == probabilities.Count - 1 ? lastS : Math.Min(lastS, run.TimeS((step + 1) * Step));
            if (endS > startS)
                predictions.Add(classes.Predict(startS, endS, decide(step), probabilities[step]));
        }

        return predictions;
    }

    /// <summary>The last run that starts by a time, or else the first.</summary>
    private static SignalRun RunAt(IReadOnlyList<SignalRun> runs, double timeS)
    {
        int low = 0, high = runs.Count - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = runs[middle].StartS <= timeS ? (middle, high) : (low, middle - 1);
        }

        return runs[low];
    }
}
