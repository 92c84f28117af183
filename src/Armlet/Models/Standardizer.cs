using System.Numerics.Tensors;

namespace Armlet.Models;

/// <summary>Brings each feature to zero mean and unit standard deviation in training. A constant one is only centred.</summary>
internal sealed class Standardizer
{
    /// <summary>A spread below this share of the mean is rounding, not signal.</summary>
    private const double LeastRelativeSpread = 1e-6;
    private const double LeastSpread = 1e-12;

    private readonly float[] _means;
    private readonly float[] _deviations;

    private Standardizer(float[] means, float[] deviations) => (_means, _deviations) = (means, deviations);

    public int Features => _means.Length;

    /// <param name="rows">Each has the same number of values for each feature in turn: one, or a window of samples.</param>
    /// <param name="features">By default, one for each value of a row.</param>
    public static Standardizer Fit(IReadOnlyList<float[]> rows, int? features = null)
    {
        int width = features ?? rows[0].Length, samples = rows[0].Length / width;
        double[] sums = new double[width], squares = new double[width];
        float[] origin = rows[0];
        foreach (float[] row in rows)
        {
            for (int feature = 0; feature < width; feature++)
            {
                foreach (float value in row.AsSpan(feature * samples, samples))
                {
                    double offset = (double)value - origin[feature * samples];
                    sums[feature] += offset;
                    squares[feature] += offset * offset;
                }
            }
        }

        double count = (double)rows.Count * samples;
        float[] means = new float[width], deviations = new float[width];
        for (int feature = 0; feature < width; feature++)
        {
            double shift = sums[feature] / count, deviation = Math.Sqrt(Math.Max(0, (squares[feature] / count) - (shift * shift)));
            means[feature] = (float)(origin[feature * samples] + shift);
            deviations[feature] = deviation > Math.Max(LeastSpread, LeastRelativeSpread * Math.Abs(means[feature])) ? (float)deviation : 1;
        }

        return new(means, deviations);
    }

    public static Standardizer Load(ModelData data, int features)
    {
        float[] means = data.Floats("means", features), deviations = data.Floats("deviations", features);
        return means.All(float.IsFinite) && deviations.All(deviation => float.IsFinite(deviation) && deviation > 0)
            ? new(means, deviations)
            : throw data.Damaged("a feature's scale is not a positive number");
    }

    public void Save(ModelData data)
    {
        data.Put("means", _means);
        data.Put("deviations", _deviations);
    }

    /// <summary>Changes the row in place, and returns it.</summary>
    public float[] Apply(float[] row)
    {
        if (row.Length == Features)
        {
            TensorPrimitives.Subtract(row, _means, row);
            TensorPrimitives.Divide(row, _deviations, row);
            return row;
        }

        int samples = row.Length / Features;
        ArgumentOutOfRangeException.ThrowIfNotEqual(row.Length, samples * Features);
        for (int feature = 0; feature < Features; feature++)
        {
            var values = row.AsSpan(feature * samples, samples);
            TensorPrimitives.Subtract(values, _means[feature], values);
            TensorPrimitives.Divide(values, _deviations[feature], values);
        }

        return row;
    }
}
