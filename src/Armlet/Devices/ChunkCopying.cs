using Armlet.Recordings;

namespace Armlet.Devices;

internal static class ChunkCopying
{
    /// <summary>Adds samples of another chunk, or of the same one. A channel that the source lacks becomes NaN.</summary>
    public static void Append(this SampleChunk target, SampleChunk source, int start, int count)
    {
        int at = target.Count;
        Array.Copy(source.TimeS, start, target.TimeS, at, count);
        for (int axis = 0; axis < 3; axis++)
        {
            Copy(source.AccelerationG[axis], target.AccelerationG[axis]);
            Copy(source.GyroscopeDps?[axis], target.GyroscopeDps?[axis]);
            Copy(source.MagneticFieldUt?[axis], target.MagneticFieldUt?[axis]);
        }
        Copy(source.TemperatureC, target.TemperatureC);
        target.Count = at + count;

        void Copy(float[]? from, float[]? to)
        {
            if (to is not null && from is not null)
                Array.Copy(from, start, to, at, count);
            else
                to?.AsSpan(at, count).Fill(float.NaN);
        }
    }

    /// <summary>Marks the channels that a caller asks for and the file does not hold.</summary>
    public static void ClearAllBut(this SampleChunk chunk, Channels held)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            Clear(Channels.Gyroscope, chunk.GyroscopeDps?[axis]);
            Clear(Channels.Magnetometer, chunk.MagneticFieldUt?[axis]);
        }
        Clear(Channels.Temperature, chunk.TemperatureC);

        void Clear(Channels channel, float[]? values)
        {
            if ((held & channel) == 0)
                values?.AsSpan(0, chunk.Count).Fill(float.NaN);
        }
    }
}
