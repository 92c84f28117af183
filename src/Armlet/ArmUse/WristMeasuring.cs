using Armlet.Preparation;
using Armlet.Recordings;

namespace Armlet.ArmUse;

/// <summary>
/// Takes each block at 30 Hz and without margins, with the decision for each quarter second. Both are valid only during the call.
/// </summary>
internal delegate void BlockObserver(SignalRun at30Hz, ReadOnlySpan<bool> isFunctional);

/// <summary>Turns one prepared wrist into epochs.</summary>
internal static class WristMeasuring
{
    private const int Steps = SummaryRun.StepsPerSecond;

    /// <param name="detector">Null to call every active second functional, as studies based on counts do.</param>
    public static WristEpochs Measure(PreparedWrist wrist, ISampleReader reader, IUseDetector? detector, BlockObserver? observer = null)
    {
        var header = reader.Header;
        int seconds = wrist.States.Length, rateHz = CountsRate.For(header.NominalRateHz), nextCountS = 0;
        var (counts, steps, movement) = (new AxisCounts[seconds], new byte[seconds], new MovementSums[seconds]);
        var epochs = new WristEpochs(wrist.Side, wrist.States, counts)
        {
            FunctionalSteps = steps,
            Movement = movement,
            ShowsWear = wrist.ShowsWear,
        };
        var blocks = new Blocks(rateHz, Math.Max(MovementMeter.ContextS, detector?.ContextS ?? 0), detector?.Channels ?? Channels.None);
        var decisions = new bool[Blocks.LengthS * Steps];
        var (thirtyHz, meter) = (new ThirtyHz(), new MovementMeter());
        ActivityCounter? counter = null;
        foreach (var block in blocks.Read(wrist, reader))
        {
            if (block.FollowsGap || counter is null)
            {
                nextCountS = block.FirstS;
                double? unitsPerG = header.IsActiGraph && header.NominalRateHz == rateHz ? header.UnitsPerG : null;
                counter = new ActivityCounter(rateHz, second => counts[nextCountS++] = second, unitsPerG: unitsPerG);
            }

            // ActiLife counts an ActiGraph's samples as stored, and so did the studies that the referents come from.
            counter.Add(header.IsActiGraph ? block.StoredG : block.Signal.AccelerationG, block.FirstSample, block.Samples);
            if (block.PrecedesGap)
                counter.Finish();
            meter.Measure(thirtyHz.Convert(block), block.LeadS, movement.AsSpan(block.FirstS, block.Seconds));

            var isFunctional = decisions.AsSpan(0, block.Seconds * Steps);
            detector?.Detect(block, isFunctional);
            for (int second = block.FirstS, step = 0; second < block.EndS; second++, step += Steps)
            {
                var quarters = isFunctional.Slice(step, Steps);
                if (detector is null || wrist.States[second] != WearState.Worn)
                    quarters.Fill(wrist.States[second] == WearState.Worn && epochs.IsActive(second));
                steps[second] = (byte)((quarters[0] ? 1 : 0) | (quarters[1] ? 2 : 0) | (quarters[2] ? 4 : 0) | (quarters[3] ? 8 : 0));
            }

            observer?.Invoke(thirtyHz.WithoutMargins(block), isFunctional);
        }

        // At some rates a block's last count comes only with the next block.
        for (int second = 0; detector is null && second < seconds; second++)
            steps[second] = (byte)(wrist.States[second] == WearState.Worn && epochs.IsActive(second) ? 0b1111 : 0);
        return epochs;
    }
}
