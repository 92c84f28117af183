using System.Numerics;
using System.Runtime.CompilerServices;
using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Preparation;

/// <summary>
/// Some minutes of one wrist on the timeline, without a gap. The signal reaches beyond them by a margin on each side,
/// as far as there are data, so that a stage which looks before and after needs no state.
/// </summary>
/// <param name="Signal">Calibrated, with the margins. It starts on a whole second.</param>
/// <param name="StoredG">The same samples before calibration. The arrays may be longer.</param>
internal sealed record Block(SignalRun Signal, Triaxial StoredG, int FirstS, int EndS, bool FollowsGap, bool PrecedesGap)
{
    public int Seconds => EndS - FirstS;

    /// <summary>The seconds of margin before <see cref="FirstS"/>.</summary>
    public int LeadS => FirstS - (int)Signal.StartS;

    public int FirstSample => LeadS * (int)Signal.RateHz;

    public int Samples => Seconds * (int)Signal.RateHz;
}

/// <summary>The second pass over a recording: resamples and calibrates it, block by block.</summary>
/// <param name="MarginS">At most <see cref="Blocks.LengthS"/>.</param>
/// <param name="ReusesMemory">When true, a block is valid only until the next is read.</param>
internal sealed record Blocks(int RateHz, int MarginS, Channels Channels = Channels.None, bool ReusesMemory = true)
{
    /// <summary>Blocks are cut at multiples of this on the timeline, so that those of two wrists line up.</summary>
    public const int LengthS = 900;

    public IEnumerable<Block> Read(PreparedWrist wrist, ISampleReader reader)
    {
        var stream = new SampleStream(reader, Channels, keepsZeros: !wrist.Survey.HasZeros);
        bool isOnGrid = reader.Header.IsEvenlySampled && reader.Header.NominalRateHz == RateHz;
        var resampler = new Resampler(stream.Next, new SampleGrid(wrist.Clock.OffsetS, wrist.Clock.Rate / RateHz), isOnGrid);
        float[][] stored = stream.Channels.NewMotionAxes((LengthS + (2 * MarginS)) * RateHz), calibrated = [[]];
        foreach (var (runFirstS, runEndS) in Stretches.Of(Array.ConvertAll(wrist.States, state => state != WearState.NoData), ..))
        {
            for (int firstS = runFirstS, endS, heldFromS = runFirstS, heldToS = runFirstS; firstS < runEndS; firstS = endS)
            {
                endS = Math.Min(runEndS, ((firstS / LengthS) + 1) * LengthS);
                int fromS = Math.Max(runFirstS, firstS - MarginS), toS = Math.Min(runEndS, endS + MarginS);
                int kept = (heldToS - fromS) * RateHz, length = (toS - fromS) * RateHz;
                foreach (float[] axis in stored)
                    Array.Copy(axis, (fromS - heldFromS) * RateHz, axis, 0, kept);
                resampler.Fill((long)heldToS * RateHz, stored, kept, length - kept);
                (heldFromS, heldToS) = (fromS, toS);

                if (!ReusesMemory || calibrated[0].Length != length)
                    calibrated = stream.Channels.NewMotionAxes(length);
                Calibrate(stored, calibrated, wrist.Calibration);
                var signal = calibrated.ToRun(stream.Channels, fromS, RateHz);
                yield return new Block(
                    signal, new Triaxial(stored[0], stored[1], stored[2]), firstS, endS, firstS == runFirstS, endS == runEndS);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Calibrate(float[][] stored, float[][] calibrated, Calibration calibration)
    {
        for (int axis = 0; axis < stored.Length; axis++)
        {
            var (scale, offset) = axis < 3 ? (calibration.Scale[axis], calibration.OffsetG[axis]) : (1, 0);
            float[] from = stored[axis], to = calibrated[axis];
            int i = 0;
            for (; i + Vector<float>.Count <= to.Length; i += Vector<float>.Count)
                ((new Vector<float>(from, i) * scale) + new Vector<float>(offset)).CopyTo(to, i);
            for (; i < to.Length; i++)
                to[i] = (from[i] * scale) + offset;
        }
    }
}
