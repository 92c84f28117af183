using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Clinic.Labelling.Signals;

/// <summary>One arm's acceleration, small enough to send whole.</summary>
/// <param name="Values">As <see cref="ArmTrace"/> lays them out.</param>
internal sealed record TraceSamples(ArmTrace Trace, short[] Values)
{
    private const double MostRateHz = 100;

    public ReadOnlySpan<short> Axis(int axis) => Values.AsSpan(axis * Trace.Length, Trace.Length);

    /// <param name="shown">On the timeline.</param>
    public static TraceSamples Read(PreparedSensor sensor, Stretch shown)
    {
        var tracks = new SessionTracks([sensor], SignalPreparation.Calibrated, onTimeline: false);
        var summaries = sensor.Survey.Summaries;
        double rateHz = summaries is null ? Math.Min(tracks.Lead.RateHz, MostRateHz) : SummaryRun.StepsPerSecond;
        double startS = tracks.FromTimelineS(shown.StartS);
        int length = (int)Math.Ceiling((tracks.FromTimelineS(shown.EndS) - startS) * rateHz);
        var samples = new TraceSamples(new ArmTrace(sensor.Side.GetValueOrDefault(), startS, rateHz, length), new short[3 * length]);
        Array.Fill(samples.Values, ArmTrace.Gap);

        using var pass = new SessionPass([sensor], Channels.None, recycles: false);
        for (double firstS = shown.StartS; firstS < shown.EndS; firstS += SessionPass.BlockS)
        {
            double endS = Math.Min(shown.EndS, firstS + SessionPass.BlockS);
            double fromS = tracks.FromTimelineS(firstS), toS = tracks.FromTimelineS(endS);
            pass.MoveTo(firstS, endS);
            var runs = summaries is null
                ? tracks.Lead.Cut(pass[sensor.Site], fromS, toS)
                : tracks.Lead.Cut(summaries, fromS, toS).ConvertAll(run => new SignalRun(run.StartS, rateHz, run.MeanG));
            runs.ForEach(samples.Add);
        }

        return samples;
    }

    /// <summary>Of a faster sensor's samples the largest is kept, where a low-pass filter would flatten a clap.</summary>
    private void Add(SignalRun run)
    {
        float[] magnitudeG = run.AccelerationG.Magnitude();
        int first = (int)Math.Round((run.StartS - Trace.StartS) * Trace.RateHz), lastPlace = -1;
        float largestG = 0;
        for (int i = 0; i < run.Length; i++)
        {
            int place = first + (int)(i * (Trace.RateHz / run.RateHz));
            if (place < 0 || place >= Trace.Length || (place == lastPlace && magnitudeG[i] <= largestG))
                continue;
            lastPlace = place;
            largestG = magnitudeG[i];
            for (int axis = 0; axis < 3; axis++)
            {
                float units = MathF.Round(run.AccelerationG[axis][i] * ArmTrace.UnitsPerG);
                Values[(axis * Trace.Length) + place] = (short)Math.Clamp(units, -short.MaxValue, short.MaxValue);
            }
        }
    }
}
