using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Armlet.Recordings;

namespace Armlet.Preparation;

/// <summary>Sample k of an even grid lies at <c>FirstS + k × StepS</c> on the recording's own clock.</summary>
internal readonly record struct SampleGrid(double FirstS, double StepS)
{
    public double TimeS(long sample) => FirstS + (sample * StepS);
}

/// <summary>
/// Interpolates a stream from its real sample times onto an even grid. Beyond its ends, and in a long gap,
/// the nearest stored sample holds; whether such time counts is for the caller to say.
/// </summary>
/// <param name="nearest">Takes the nearest stored sample and so smooths nothing: for a source that is already at the grid's rate.</param>
internal sealed class Resampler(Func<SampleChunk?> nextChunk, SampleGrid grid, bool nearest = false)
{
    private const int Lanes = 8;
    private const double LongestInterpolatedGapS = 1;

    // The last sample of the chunk before, which interpolation across the seam needs.
    private readonly float[] _before = new float[9];
    private double _beforeTimeS = double.NegativeInfinity;
    private SampleChunk? _chunk;
    private float[][] _source = [];
    private int _index;
    private bool _ended;

    /// <summary>Writes grid samples to each motion axis. Successive calls must not go back in time.</summary>
    public void Fill(long firstSample, float[][] axes, int offset, int count)
    {
        for (int done = 0; done < count;)
        {
            double timeS = grid.TimeS(firstSample + done);
            while (!_ended && (_chunk is null || timeS >= _chunk.TimeS[_chunk.Count - 1]))
                Advance();

            done += _ended || timeS < _chunk!.TimeS[0]
                ? FillBetweenChunks(firstSample + done, axes, offset + done, count - done)
                : FillWithinChunk(firstSample + done, axes, offset + done, count - done);
        }
    }

    private void Advance()
    {
        if (_chunk is not null)
        {
            _beforeTimeS = _chunk.TimeS[_chunk.Count - 1];
            for (int axis = 0; axis < _source.Length; axis++)
                _before[axis] = _source[axis][_chunk.Count - 1];
        }

        var next = nextChunk();
        if (next is not null && next != _chunk)
            _source = next.MotionAxes();
        (_chunk, _index, _ended) = (next, 0, next is null);
    }

    private int FillBetweenChunks(long sample, float[][] axes, int offset, int count)
    {
        double afterTimeS = _ended ? double.PositiveInfinity : _chunk!.TimeS[0];

        // A sleeping device stayed as it was until it woke. After any other gap, the second that holds the restart should not see a jump.
        double switchS = double.IsInfinity(_beforeTimeS) ? _beforeTimeS : afterTimeS - (_chunk?.GapBefore == GapCause.IdleSleep ? 0 : 0.5);
        bool interpolates = afterTimeS - _beforeTimeS <= LongestInterpolatedGapS && _chunk?.GapBefore != GapCause.IdleSleep;
        int done = 0;
        for (; done < count && grid.TimeS(sample + done) is var timeS && timeS < afterTimeS; done++)
        {
            for (int axis = 0; axis < axes.Length; axis++)
            {
                axes[axis][offset + done] = interpolates ? Blend(_before[axis], _source[axis][0], timeS - _beforeTimeS, afterTimeS - _beforeTimeS)
                    : timeS < switchS - (grid.StepS / 2) ? _before[axis]
                    : _source[axis][0];
            }
        }

        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FillWithinChunk(long sample, float[][] axes, int offset, int count)
    {
        double[] times = _chunk!.TimeS;
        int last = _chunk.Count - 1, i = _index, done = 0;
        while (done < count && grid.TimeS(sample + done) is var timeS && timeS < times[last])
        {
            while (times[i + 1] <= timeS)
                i++;

            // While source and grid advance in step, the next vector needs no search.
            int start = done;
            for (int filled = Lanes, at = i; filled == Lanes && at + Lanes <= last && done + Lanes <= count; at += Lanes)
            {
                filled = FillLanes(sample + done, at, axes, offset + done);
                done += filled;
            }

            if (done > start)
            {
                i += done - start - 1;
                continue;
            }

            for (int axis = 0; axis < axes.Length; axis++)
                axes[axis][offset + done] = Blend(_source[axis][i], _source[axis][i + 1], timeS - times[i], times[i + 1] - times[i]);
            done++;
        }

        _index = i;
        return done;
    }

    /// <summary>Supposes that grid sample k falls just after source sample i + k, and returns for how many leading lanes that holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FillLanes(long sample, int i, float[][] axes, int offset)
    {
        ReadOnlySpan<double> times = _chunk!.TimeS.AsSpan(i, Lanes + 1);
        var numbers = Vector256.Create((double)sample) + Vector256<double>.Indices;
        Vector256<double> first = Vector256.Create(grid.FirstS), low = Vector256.Create(times), high = Vector256.Create(times[4..]);
        var sinceS = Vector256.Narrow(first + (numbers * grid.StepS) - low, first + ((numbers + Vector256.Create(4.0)) * grid.StepS) - high);
        var weights = sinceS / Vector256.Narrow(Vector256.Create(times[1..]) - low, Vector256.Create(times[5..]) - high);
        var fits = Vector256.GreaterThanOrEqual(weights, Vector256<float>.Zero) & Vector256.LessThan(weights, Vector256<float>.One);
        if (nearest)
            weights = Vector256.Round(weights);

        for (int axis = 0; axis < axes.Length; axis++)
        {
            ReadOnlySpan<float> source = _source[axis].AsSpan(i, Lanes + 1);
            var before = Vector256.Create(source);
            (before + (weights * (Vector256.Create(source[1..]) - before))).CopyTo(axes[axis], offset);
        }

        return int.TrailingZeroCount(~(int)fits.ExtractMostSignificantBits());
    }

    /// <summary>The same arithmetic as in the lanes, so that where a chunk ends changes no result.</summary>
    private float Blend(float before, float after, double sinceS, double intervalS)
    {
        float weight = (float)sinceS / (float)intervalS;
        return before + ((nearest ? MathF.Round(weight) : weight) * (after - before));
    }
}
