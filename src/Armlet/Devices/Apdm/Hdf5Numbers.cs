using System.Numerics;
using PureHDF;
using PureHDF.Selections;

namespace Armlet.Devices.Apdm;

/// <summary>Reads numbers of any stored type as doubles; the library itself does not convert.</summary>
internal static class Hdf5Numbers
{
    public static double[] Read(IH5Attribute attribute) => Read(attribute.Type, new AttributeValues(attribute));

    /// <summary>Whole rows, one after the other.</summary>
    public static double[] ReadRows(IH5Dataset dataset, long first, int count)
    {
        ulong[] size = dataset.Space.Dimensions;
        var rows = size.Length == 1
            ? new HyperslabSelection((ulong)first, (ulong)count)
            : new HyperslabSelection(2, [(ulong)first, 0], [(ulong)count, size[1]]);
        return Read(dataset.Type, new DatasetValues(dataset, rows));
    }

    private static double[] Read(IH5DataType type, IValues values) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 8) => values.Read<double>(),
        (H5DataTypeClass.FloatingPoint, 4) => Widen(values.Read<float>()),
        (H5DataTypeClass.FixedPoint, 8) => Widen(values.Read<long>()),
        (H5DataTypeClass.FixedPoint, 4) => Widen(values.Read<int>()),
        (H5DataTypeClass.FixedPoint, 2) => Widen(values.Read<short>()),
        (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? Widen(values.Read<sbyte>()) : Widen(values.Read<byte>()),
        _ => throw new NotSupportedException("The values are not numbers."),
    };

    private static double[] Widen<T>(T[] values)
        where T : INumber<T> => Array.ConvertAll(values, double.CreateTruncating);

    private interface IValues
    {
        T[] Read<T>();
    }

    private sealed class AttributeValues(IH5Attribute attribute) : IValues
    {
        public T[] Read<T>() => attribute.Read<T[]>();
    }

    private sealed class DatasetValues(IH5Dataset dataset, HyperslabSelection rows) : IValues
    {
        public T[] Read<T>() => dataset.Read<T[]>(rows, memoryDims: [rows.TotalElementCount]);
    }
}
