using System.Runtime.CompilerServices;
using Armlet.Devices.Tables;
using Armlet.Recordings;

namespace Armlet.Devices.Text;

/// <summary>Reads every text format, once its layout is known.</summary>
internal sealed class TableSampleReader : SampleReader
{
    private const int LookAhead = 16;
    private const double DayS = 86_400;
    private readonly TableReader _table;
    private readonly SignalLayout _layout;
    private readonly SampleRows _rows;
    private readonly double _longestStepS;
    private readonly double _originS;
    private double _previousS = double.NaN;
    private int _next;
    private long _wildTimes;

    public TableSampleReader(CellReader cells, SignalLayout layout)
    {
        _layout = layout;
        bool isSimulated = cells.Head(layout.Separator) is [var first, ..] && string.Join(' ', first).Trim() == PlainSignalWriter.SimulatedLine;
        _table = Own(new TableReader(cells, layout.Separator, layout.FirstRow, layout.Names));
        _rows = new SampleRows(_table, layout);
        _rows.Advance(0);
        if (_rows.Batch.Count == 0)
            throw _rows.Unreadable > 0 ? MostlyUnreadable() : new InputException(_table.Path, "it holds no samples", "Export it again.");

        var cadence = Cadence.Of(_rows.Batch.TimeS.AsSpan(0, _rows.Batch.Count), layout.StatedRateHz, layout.LongestStep) ?? throw NoCadence();
        _longestStepS = cadence.LongestStepS;
        while (_next + 1 < _rows.Batch.Count && IsWild(_next))
            (_next, _wildTimes) = (_next + 1, _wildTimes + 1);
        _originS = layout.Clock.Kind is null ? 0 : _rows.Batch.TimeS[_next];
        Header = layout.Describe(new RecordingHeader
        {
            Path = _table.Path,
            Format = layout.Format,
            NominalRateHz = Limits.CheckRate(_table.Path, cadence.RateHz),
            Origin = Origin(layout.Clock),
            HasGravity = layout.HasGravity,
            Channels = layout.Channels,
            IsSimulated = isSimulated,
            IsEvenlySampled = layout.Clock is RowNumberClock,
        });
        foreach (string warning in layout.Warnings)
            Warn(warning);
    }

    public override double FractionRead => _table.Cells.Input.FractionRead;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Fill(SampleChunk chunk)
    {
        if (!MoveToSample())
            return;

        var timeS = _rows.Batch.TimeS;
        if (!IsOrdinary(timeS[_next] - _previousS, _next))
            chunk.GapBefore = _rows.FollowsLoss[_next] ? GapCause.Damaged : GapCause.Missing;
        int end = _next + 1;
        while (end < _rows.Batch.Count && IsOrdinary(timeS[end] - timeS[end - 1], end))
            end++;

        chunk.Append(_rows.Batch, _next, end - _next);
        (_previousS, _next) = (timeS[end - 1], end);
        if (_originS != 0)
        {
            // Seconds since 1970 carry rounding noise below a microsecond.
            foreach (ref double time in chunk.TimeS.AsSpan(0, chunk.Count))
                time = Math.Abs(_originS) > 1e8 ? Math.Round((time - _originS) * 1e6) / 1e6 : time - _originS;
        }
    }

    protected override void Finish()
    {
        if (_rows.Unreadable > 20 * SamplesRead || (_rows.Unreadable > SamplesRead && _rows.FirstFault.Contains("commas", StringComparison.Ordinal)))
            throw MostlyUnreadable();
        if (SamplesOverlapped > SamplesRead)
        {
            throw new InputException(_table.Path, "its clock steps back, and most rows fall on time that earlier rows already cover",
                "Sort the rows by time, and keep each recording and each sensor in a file of its own.");
        }
        if (_rows.Unreadable > 0)
            Warn($"{_rows.Unreadable} unreadable rows were left out. The first is on line {_rows.FirstUnreadableLine}: {_rows.FirstFault}.");
        if (_wildTimes > 0)
            Warn($"{_wildTimes} rows were left out because their times lie far from those of their neighbours.");
        _layout.Clock.Warnings.ForEach(Warn);
        WarnIfCut(_table.Cells.Input.IsCut);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOrdinary(double stepS, int index) => stepS > 2e-6 && stepS <= _longestStepS && !_rows.FollowsLoss[index];

    private bool MoveToSample()
    {
        for (; ; _next++, _wildTimes++)
        {
            if (_rows.Batch.Count - _next <= LookAhead && !_rows.AtEnd)
            {
                _rows.Advance(_next);
                _next = 0;
            }
            if (_next == _rows.Batch.Count || !IsWild(_next))
                return _next < _rows.Batch.Count;
        }
    }

    /// <summary>A leap that the next rows do not follow. Accepting it would hide all of them, or stretch the recording by years.</summary>
    private bool IsWild(int index)
    {
        var ahead = _rows.Batch.TimeS.AsSpan(index, Math.Min(LookAhead, _rows.Batch.Count - index));
        if (double.IsNaN(_previousS))
            return ahead.Length > 2 && (ahead[1] - ahead[0] > DayS ? ahead[2] - ahead[1] is > 0 and < DayS : ahead[0] > Math.Max(ahead[1], ahead[^1]));
        if (ahead[0] - _previousS <= _longestStepS)
            return false;
        if (ahead.Length == 1)
            return ahead[0] - _previousS > DayS;
        return ahead[^1] < ahead[0] && ahead[^1] > _previousS;
    }

    private ClockReading? Origin(RowClock clock) =>
        clock.Kind is not { } kind ? null
        : clock.ZeroS + _originS is > SampleTimes.EarliestS and < SampleTimes.LatestS and var clockS
            ? SampleTimes.Reading(clockS, kind, SampleTimes.OffsetOf(clock.OffsetS))
            : throw new InputException(_table.Path, "its first time is not a plausible date", "Check the times, or give --time-unit.");

    private InputException MostlyUnreadable() => new($"{_table.Path}, line {_rows.FirstUnreadableLine}",
        $"this row and most others cannot be read: {_rows.FirstFault}", "Export the file again, without opening it in a spreadsheet.");

    private InputException NoCadence()
    {
        var timeS = _rows.Batch.TimeS.AsSpan(0, _rows.Batch.Count);
        return timeS.Length == 1 ? new InputException(_table.Path, "it holds a single sample", "Export the whole recording.")
            : timeS[^1] < timeS[0] ? new InputException(_table.Path, "its times run backwards", "Sort the rows by time, earliest first.")
            : new InputException(_table.Path, "most of its rows repeat the time of the row before, as when a spreadsheet has rounded them",
                "Use the original export, or give --rate to time the rows by their order.");
    }
}
