using System.Runtime.CompilerServices;

namespace Armlet.Devices.Axivity;

/// <summary>
/// Times the samples of a run of blocks on the lines between its anchors. Beyond the outer anchors, the nearest line goes on.
/// </summary>
internal sealed class CwaClock(CwaBlocks blocks)
{
    private readonly Queue<Anchor> _ahead = new();
    private Anchor _from;
    private Anchor _to;
    private Anchor _newest;
    private double _stepS;

    // Indices count samples from the start of the run.
    private long _firstBlockStart;
    private long _scannedEnd;
    private int _scannedBlocks;
    private bool _runIsScanned;

    /// <summary>Begins a run at the queue's first block, and returns the clock time of its first sample.</summary>
    public double StartRun()
    {
        _ahead.Clear();
        _from = _to = _newest = new Anchor(blocks[0].AnchorIndex, blocks[0].AnchorS);
        (_firstBlockStart, _scannedEnd, _scannedBlocks, _runIsScanned) = (0, blocks[0].Count, 1, false);
        if (Math.Abs((_stepS * blocks[0].RateHz) - 1) > 0.1)
            _stepS = 1 / blocks[0].RateHz;

        // Until two anchors have shown the real rate, the nominal one serves, as in the vendor's software.
        if (_to.Index > 0)
            _from = new Anchor(0, _to.ClockS - (_to.Index * _stepS));
        Scan();
        MovePast(0);
        return _from.ClockS - (_from.Index * _stepS);
    }

    /// <summary>Call once for each block, just before it leaves the queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TimeFirstBlock(Span<double> timeS, double originS)
    {
        Scan();
        for (int done = 0; done < timeS.Length;)
        {
            long sample = _firstBlockStart + done;
            MovePast(sample);
            int count = (int)Math.Min(timeS.Length - done, _to.Index > sample ? _to.Index - sample : int.MaxValue);
            SampleTimes.Fill(timeS.Slice(done, count), _from.ClockS - originS, _stepS, sample - _from.Index);
            done += count;
        }
        _firstBlockStart += timeS.Length;
        _scannedBlocks--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MovePast(long sample)
    {
        while ((_to.Index <= sample || _to.Index == _from.Index) && _ahead.TryDequeue(out var next))
        {
            // An anchor that comes too late for samples already timed must not make time jump.
            _from = _to.Index < sample && sample > 0 ? new Anchor(sample, _from.ClockS + ((sample - _from.Index) * _stepS)) : _to;
            _to = next.Index > _from.Index && next.ClockS - _from.ClockS > 1e-5 * (next.Index - _from.Index) ? next : _from;
            _stepS = _to.Index > _from.Index ? (_to.ClockS - _from.ClockS) / (_to.Index - _from.Index) : _stepS;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scan()
    {
        for (; !_runIsScanned && _scannedBlocks < CwaBlocks.LookAhead; _scannedBlocks++)
        {
            if (_runIsScanned = _scannedBlocks == blocks.Count || !CwaBlocks.Continues(blocks[_scannedBlocks - 1], blocks[_scannedBlocks]))
                return;

            ref var block = ref blocks[_scannedBlocks];
            var anchor = new Anchor(_scannedEnd + block.AnchorIndex, block.AnchorS);
            _scannedEnd += block.Count;

            // Without fractions of a second, neighbouring blocks repeat an anchor or nearly so.
            double samples = anchor.Index - _newest.Index, nominalSamples = (anchor.ClockS - _newest.ClockS) * block.RateHz;
            if (nominalSamples > samples / 2 && nominalSamples < samples * 2)
                _ahead.Enqueue(_newest = anchor);
        }
    }

    private readonly record struct Anchor(long Index, double ClockS);
}
