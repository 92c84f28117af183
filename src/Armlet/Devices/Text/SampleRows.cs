using System.Runtime.CompilerServices;
using Armlet.Devices.Tables;
using Armlet.Recordings;

namespace Armlet.Devices.Text;

/// <summary>A table's readable rows, a batch at a time, with their times as written.</summary>
internal sealed class SampleRows(TableReader table, SignalLayout layout)
{
    // No body-worn sensor comes near this in any unit, and squares of larger values would overflow later.
    private const float LargestValue = 1e7f;
    private readonly int _width = layout.Names.Length;
    private bool _lostOne;
    private int _unusableRun;

    public SampleChunk Batch { get; } = new(layout.Channels);

    /// <summary>For each sample of the batch, whether unreadable rows came just before it.</summary>
    public bool[] FollowsLoss { get; } = new bool[SampleChunk.Capacity];

    public bool AtEnd { get; private set; }

    public long Unreadable { get; private set; }

    public long FirstUnreadableLine { get; private set; }

    /// <summary>Why the first unreadable row was so.</summary>
    public string FirstFault { get; private set; } = "";

    /// <summary>Forgets the samples before an index, and fills the batch up again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int keepFrom)
    {
        int count = Batch.Count - keepFrom;
        Batch.Count = 0;
        Batch.Append(Batch, keepFrom, count);
        Array.Copy(FollowsLoss, keepFrom, FollowsLoss, 0, count);
        var cells = table.Cells;
        while (count < SampleChunk.Capacity && !(AtEnd = !cells.Next()))
        {
            bool hasAcceleration = ReadAxes(layout.Acceleration, Batch.AccelerationG, count) && (layout.Gravity is null || AddGravity(count));
            if (!hasAcceleration && table.IsFiller())
            {
                CountUnusable();
                continue;
            }

            double timeS = Batch.TimeS[count] = layout.Clock.Seconds(table);
            if (!hasAcceleration || !(Math.Abs(timeS) < 1e12) || (cells.Count > _width && table.IsWiderThan(_width))
                || (cells.IsUnterminated && cells.Input.IsCut))
            {
                Lose(hasAcceleration, timeS);
                continue;
            }
            if (layout.Gyroscope is not null || layout.Magnetometer is not null || layout.Temperature is not null)
                ReadOtherChannels(count);
            FollowsLoss[count++] = _lostOne;
            (_lostOne, _unusableRun) = (false, 0);
        }
        Batch.Count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ReadAxes(AxisColumns columns, Triaxial into, int at)
    {
        double scale = columns.Scale ?? 1;
        float x = into.X[at] = (float)(table.NumberOrNaN(columns.X) * scale);
        float y = into.Y[at] = (float)(table.NumberOrNaN(columns.Y) * scale);
        float z = into.Z[at] = (float)(table.NumberOrNaN(columns.Z) * scale);
        return Math.Abs(x) + Math.Abs(y) + Math.Abs(z) < LargestValue;
    }

    private bool AddGravity(int at)
    {
        var into = Batch.AccelerationG;
        var (x, y, z) = (into.X[at], into.Y[at], into.Z[at]);
        bool isRead = ReadAxes(layout.Gravity!, into, at);
        (into.X[at], into.Y[at], into.Z[at]) = (into.X[at] + x, into.Y[at] + y, into.Z[at] + z);
        return isRead;
    }

    private void ReadOtherChannels(int at)
    {
        ReadOptional(layout.Gyroscope, Batch.GyroscopeDps);
        ReadOptional(layout.Magnetometer, Batch.MagneticFieldUt);
        if (layout.Temperature is { } column)
            Batch.TemperatureC![at] = table.NumberOrNaN(column) is > -LargestValue and < LargestValue and var value ? (float)value : float.NaN;

        void ReadOptional(AxisColumns? columns, Triaxial? into)
        {
            if (columns is not null && !ReadAxes(columns, into!, at))
                into!.X[at] = into.Y[at] = into.Z[at] = float.NaN;
        }
    }

    private void Lose(bool hasAcceleration, double timeS)
    {
        if (Unreadable++ == 0)
        {
            FirstUnreadableLine = table.Line;
            FirstFault = table.IsWiderThan(_width) ? "it has more cells than there are columns, as when commas are also decimal marks"
                : !hasAcceleration ? "its acceleration is missing or not a number"
                : Math.Abs(timeS) < 1e12 ? "it is cut short" : "its time cannot be read";
        }
        _lostOne = true;
        CountUnusable();
    }

    private void CountUnusable()
    {
        if (++_unusableRun > Limits.UnusableRows)
            throw table.Error("millions of rows before this one are blank or unreadable", "Check that this is the right file.");
    }
}
