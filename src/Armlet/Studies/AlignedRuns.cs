using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Studies;

/// <summary>Puts several sensors on one grid of sample times.</summary>
internal static class AlignedRuns
{
    /// <summary>Each stretch in which no sensor has a gap, as one run per sensor, all with the same start, rate and length.</summary>
    public static IReadOnlyList<SignalRun[]> Of(IReadOnlyList<SensorRecording> sensors, double rateHz)
    {
        List<SignalRun[]> stretches = [.. sensors[0].Runs.Select(run => new[] { run.ToRate(rateHz) })];
        foreach (var sensor in sensors.Skip(1))
            stretches = Intersect(stretches, [.. sensor.Runs.Select(run => run.ToRate(rateHz))]);
        return stretches;
    }

    private static List<SignalRun[]> Intersect(List<SignalRun[]> stretches, List<SignalRun> runs)
    {
        var shared = new List<SignalRun[]>();
        for (int i = 0, j = 0; i < stretches.Count && j < runs.Count;)
        {
            SignalRun grid = stretches[i][0], run = runs[j];
            int first = (int)Math.Clamp(Math.Round((run.StartS - grid.StartS) * grid.RateHz), 0, grid.Length);
            int end = (int)Math.Clamp(Math.Round((run.EndS - grid.StartS) * grid.RateHz), 0, grid.Length);
            if (end > first)
                shared.Add([.. stretches[i].Select(known => known.Slice(first, end - first)), Shift(run, grid.TimeS(first), end - first)]);
            if (grid.EndS < run.EndS)
                i++;
            else
                j++;
        }

        return shared;
    }

    private static SignalRun Shift(SignalRun run, double startS, int length)
    {
        float[] Cut(float[] axis) => RateConversion.Interpolate(axis, (startS - run.StartS) * run.RateHz, 1, length);
        return new SignalRun(startS, run.RateHz, run.AccelerationG.Map(Cut), run.GyroscopeDps?.Map(Cut), run.MagneticFieldUt?.Map(Cut));
    }
}
