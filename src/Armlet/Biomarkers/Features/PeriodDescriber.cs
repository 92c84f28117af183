using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Armlet.Biomarkers.Features;

/// <summary>Computes the 28 features of one period. One that the period does not define is NaN.</summary>
internal sealed class PeriodDescriber
{
    /// <summary>A signal with less variance than this, in m/s² or m/s squared, is what rounding leaves of a constant one.</summary>
    private const float LeastVariance = 1e-12f;

    private static readonly float[] s_lengthTimesLog = [.. Enumerable.Range(0, MotionBuffer.Capacity + 1).Select(n => n * MathF.Log(Math.Max(n, 1)))];

    private readonly float[][] _magnitudes = [new float[MotionBuffer.Capacity], new float[MotionBuffer.Capacity]];
    private readonly float[] _scratch = new float[MotionBuffer.Capacity];
    private readonly PeakFrequencies _peaks = new();

    public float[] Describe(MotionBuffer period)
    {
        var features = new float[MovementFeatures.Count];
        Span<float> acceleration = _magnitudes[0].AsSpan(0, period.Count), velocity = _magnitudes[1].AsSpan(0, period.Count);
        float accelerationVariance = DescribeSignal(period, 0, acceleration, features.AsSpan(..MovementFeatures.PerSignal));
        float velocityVariance = DescribeSignal(period, 1, velocity, features.AsSpan(MovementFeatures.PerSignal..));
        var peaks = _peaks.Of(acceleration, velocity);
        const int Ratio = (int)Feature.FrequencyOverEnergy;
        features[Ratio] = (float)(peaks.First * FeatureAccumulator.RateHz / accelerationVariance);
        features[MovementFeatures.PerSignal + Ratio] = (float)(peaks.Second * FeatureAccumulator.RateHz / velocityVariance);
        return features;
    }

    /// <summary>Leaves the magnitude less its mean, and returns its variance.</summary>
    private float DescribeSignal(MotionBuffer period, int signal, Span<float> magnitude, Span<float> features)
    {
        ReadOnlySpan<float> x = period.Axis(signal, 0), y = period.Axis(signal, 1), z = period.Axis(signal, 2);
        DescribeCrossings(x, y, z, features);
        (float Mean, float Variance) spreadX = Spread(x), spreadY = Spread(y), spreadZ = Spread(z);
        features[(int)Feature.CorrelationXy] = Correlation(x, spreadX, y, spreadY);
        features[(int)Feature.CorrelationXz] = Correlation(x, spreadX, z, spreadZ);
        features[(int)Feature.CorrelationYz] = Correlation(y, spreadY, z, spreadZ);

        TensorPrimitives.Multiply(x, x, magnitude);
        TensorPrimitives.MultiplyAdd(y, y, magnitude, magnitude);
        TensorPrimitives.MultiplyAdd(z, z, magnitude, magnitude);
        TensorPrimitives.Sqrt(magnitude, magnitude);
        return DescribeMagnitude(magnitude, features);
    }

    private float DescribeMagnitude(Span<float> magnitude, Span<float> features)
    {
        var scratch = _scratch.AsSpan(0, magnitude.Length);
        float least = TensorPrimitives.Min(magnitude), most = TensorPrimitives.Max(magnitude), sum = TensorPrimitives.Sum(magnitude);
        (features[(int)Feature.Minimum], features[(int)Feature.Maximum]) = (least, most);
        features[(int)Feature.Median] = LowerMedian(magnitude, least, most);
        features[(int)Feature.RootMeanSquare] = MathF.Sqrt(TensorPrimitives.Dot(magnitude, magnitude) / magnitude.Length);

        // The Shannon entropy of each sample's share of the sum. The tiny addend makes 0 × log 0 come out as 0.
        TensorPrimitives.Add(magnitude, 1e-30f, scratch);
        TensorPrimitives.Log(scratch, scratch);
        float entropy = MathF.Log(sum) - (TensorPrimitives.Dot(magnitude, scratch) / sum);

        TensorPrimitives.Subtract(magnitude, sum / magnitude.Length, magnitude);
        TensorPrimitives.Multiply(magnitude, magnitude, scratch);
        float variance = OrUndefined(TensorPrimitives.Sum(scratch) / magnitude.Length);
        features[(int)Feature.Entropy] = float.IsNaN(variance) ? float.NaN : entropy;
        features[(int)Feature.Skewness] = TensorPrimitives.Dot(scratch, magnitude) / magnitude.Length / (variance * MathF.Sqrt(variance));
        features[(int)Feature.Kurtosis] = (TensorPrimitives.Dot(scratch, scratch) / magnitude.Length / (variance * variance)) - 3;
        return variance;
    }

    private static float OrUndefined(float variance) => variance > LeastVariance ? variance : float.NaN;

    private static (float Mean, float Variance) Spread(ReadOnlySpan<float> axis)
    {
        float mean = TensorPrimitives.Sum(axis) / axis.Length;
        return (mean, OrUndefined((TensorPrimitives.Dot(axis, axis) / axis.Length) - (mean * mean)));
    }

    private static float Correlation(ReadOnlySpan<float> a, (float Mean, float Variance) ofA, ReadOnlySpan<float> b, (float Mean, float Variance) ofB) =>
        Math.Clamp(((TensorPrimitives.Dot(a, b) / a.Length) - (ofA.Mean * ofB.Mean)) / MathF.Sqrt(ofA.Variance * ofB.Variance), -1, 1);

    /// <summary>Zero crossings cut each axis into segments, whose entropy is 1 when all are equally long.</summary>
    private static void DescribeCrossings(ReadOnlySpan<float> x, ReadOnlySpan<float> y, ReadOnlySpan<float> z, Span<float> features)
    {
        float lengthsTimesLogs = 0, samples = 3 * x.Length;
        int segments = Segments(x, ref lengthsTimesLogs) + Segments(y, ref lengthsTimesLogs) + Segments(z, ref lengthsTimesLogs);
        features[(int)Feature.Crossings] = (segments / 3f) - 1;
        features[(int)Feature.CrossingLength] = samples / segments / (float)FeatureAccumulator.RateHz;
        features[(int)Feature.CrossingEntropy] = (MathF.Log(samples) - (lengthsTimesLogs / samples)) / MathF.Log(segments);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Segments(ReadOnlySpan<float> axis, ref float lengthsTimesLogs)
    {
        const int Word = 64;
        float[] table = s_lengthTimesLog;
        float sum = 0;
        int segments = 1, start = 0;

        // A filter's first output is exactly 0, which is on neither side.
        for (int first = axis[0] == 0 ? 2 : 1; first < axis.Length; first += Word)
        {
            var values = axis.Slice(first, Math.Min(Word, axis.Length - first));
            ulong signs = SignBits(values), signsBefore = (signs << 1) | (float.IsNegative(axis[first - 1]) ? 1UL : 0);
            for (ulong changes = (signs ^ signsBefore) & (ulong.MaxValue >> (Word - values.Length)); changes != 0; changes &= changes - 1)
            {
                int crossing = first + BitOperations.TrailingZeroCount(changes);
                sum += table[crossing - start];
                (start, segments) = (crossing, segments + 1);
            }
        }

        lengthsTimesLogs += sum + table[axis.Length - start];
        return segments;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SignBits(ReadOnlySpan<float> values)
    {
        ulong bits = 0;
        int i = 0;
        for (; i + Vector256<float>.Count <= values.Length; i += Vector256<float>.Count)
            bits |= (ulong)Vector256.Create(values[i..]).ExtractMostSignificantBits() << i;
        for (; i < values.Length; i++)
            bits |= (float.IsNegative(values[i]) ? 1UL : 0) << i;
        return bits;
    }

    /// <summary>Bisects on the bits, which sort as non-negative numbers do. Counting needs no branches, unlike selection.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float LowerMedian(ReadOnlySpan<float> values, float least, float most)
    {
        var bits = MemoryMarshal.Cast<float, int>(values);
        var vectors = MemoryMarshal.Cast<int, Vector<int>>(bits);
        int low = BitConverter.SingleToInt32Bits(least), high = BitConverter.SingleToInt32Bits(most);
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            Vector<int> counts = default, limit = new(middle);
            foreach (var vector in vectors)
                counts -= Vector.GreaterThan(vector, limit);
            int above = Vector.Sum(counts);
            foreach (int value in bits[(vectors.Length * Vector<int>.Count)..])
                above += value > middle ? 1 : 0;
            (low, high) = above > bits.Length / 2 ? (middle + 1, high) : (low, middle);
        }

        return BitConverter.Int32BitsToSingle(low);
    }
}
