using System.Text;
using Armlet.Recordings;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Armlet.Devices.ActiGraph;

/// <summary>The GT9X Link's IMU records, laid out by the log's own schema. A record's 100 or 101 rows are spread over its second.</summary>
internal sealed class ImuDecoder : ISecondDecoder
{
    public const double RateHz = 100;
    private const int ColumnBytes = 23;
    private static readonly string[] s_sensors = ["Accelerometer", "Gyroscope", "Magnetometer"];
    private readonly Dictionary<string, Column> _columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly Column[]?[] _axes;
    private readonly Column? _temperature;
    private readonly int _rowBytes;

    public ImuDecoder(ReadOnlySpan<byte> schema, double temperatureOffsetC)
    {
        for (schema = schema[Math.Min(6, schema.Length)..]; schema.Length >= ColumnBytes; schema = schema[ColumnBytes..])
        {
            double divisor = Gt3xInfo.Real(ReadUInt32LittleEndian(schema[3..]));
            _rowBytes = Math.Max(_rowBytes, (schema[1] + schema[2] + 7) / 8);
            if (schema[2] == 16 && schema[1] % 8 == 0)
            {
                _columns[Encoding.ASCII.GetString(schema[7..ColumnBytes]).Trim(' ', '\0')] =
                    new Column(schema[1] / 8, (schema[0] & 1) != 0, (schema[0] & 2) != 0, Math.Abs(divisor) < 1e-3 ? 1 : 1 / divisor, 0);
            }
        }
        _axes = Array.ConvertAll(s_sensors, sensor => "XYZ".All(axis => _columns.ContainsKey($"{sensor} {axis}"))
            ? "XYZ".Select(axis => _columns[$"{sensor} {axis}"]).ToArray()
            : null);
        _temperature = _columns.TryGetValue("Temperature", out var column) ? column with { Offset = temperatureOffsetC } : null;
    }

    public bool HasAcceleration => _axes[0] is not null;

    public Channels Channels => (_axes[1] is null ? 0 : Channels.Gyroscope) | (_axes[2] is null ? 0 : Channels.Magnetometer)
        | (_temperature is null ? 0 : Channels.Temperature);

    public int SampleCount(Gt3xSecond second) => (second.Bytes - 2) / Math.Max(1, _rowBytes);

    public double StepS(int sampleCount) => 1 / Math.Max(sampleCount, sampleCount < 0.9 * RateHz ? RateHz : 0);

    public void Decode(Gt3xSecond second, int sampleCount, SampleChunk chunk)
    {
        ReadOnlySpan<Triaxial?> signals = [chunk.AccelerationG, chunk.GyroscopeDps, chunk.MagneticFieldUt];
        for (int sensor = 0; sensor < signals.Length; sensor++)
        {
            for (int axis = 0; axis < 3; axis++)
                Decode(second.Payload[2..], _axes[sensor]?[axis], signals[sensor]?[axis], chunk.Count, sampleCount);
        }
        Decode(second.Payload[2..], _temperature, chunk.TemperatureC, chunk.Count, sampleCount);
    }

    private void Decode(ReadOnlySpan<byte> rows, Column? column, float[]? into, int at, int count)
    {
        for (int row = 0; column is not null && into is not null && row < count; row++)
        {
            var bytes = rows[((row * _rowBytes) + column.At)..];
            ushort word = column.IsBigEndian ? ReadUInt16BigEndian(bytes) : ReadUInt16LittleEndian(bytes);
            into[at + row] = (float)(((column.IsSigned ? (short)word : (int)word) * column.Scale) + column.Offset);
        }
    }

    private sealed record Column(int At, bool IsBigEndian, bool IsSigned, double Scale, double Offset);
}
