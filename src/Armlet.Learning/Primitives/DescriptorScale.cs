using System.Numerics.Tensors;
using Armlet.Learning.Movements;
using Armlet.Models;
using Armlet.Signals;

namespace Armlet.Learning.Primitives;

/// <summary>
/// Standardises descriptors after shortening their long tails by asinh(value / typical size). Between rest and a brisk reach a
/// variance changes ten-thousandfold, which no Gaussian describes.
/// </summary>
internal sealed class DescriptorScale(float[] typical, Standardizer standardizer)
{
    private const int SampleFrames = 5000;
    private const float ShareOfMedian = 0.3f, LeastTypical = 1e-9f;

    public static DescriptorScale Fit(IReadOnlyList<float[]> frames, Random random)
    {
        var sample = Series.Thinned(frames, SampleFrames, random);
        float Typical(int descriptor) =>
            Math.Max(LeastTypical, ShareOfMedian * (float)Statistics.Median([.. sample.Select(frame => Math.Abs(frame[descriptor]))])!);
        float[] typical = [.. Enumerable.Range(0, frames[0].Length).Select(Typical)];
        return new(typical, Standardizer.Fit([.. sample.Select(frame => Compress([.. frame], typical))]));
    }

    public static DescriptorScale Load(ModelData data, int width) =>
        data.Floats("typical", width) is var typical && typical.All(size => float.IsFinite(size) && size >= LeastTypical)
            ? new(typical, Standardizer.Load(data, width))
            : throw data.Damaged("a descriptor's typical size is not a positive number");

    public void Save(ModelData data)
    {
        data.Put("typical", typical);
        standardizer.Save(data);
    }

    /// <summary>Changes the frames in place, and returns them.</summary>
    public float[][] Apply(float[][] frames)
    {
        foreach (float[] frame in frames)
            standardizer.Apply(Compress(frame, typical));
        return frames;
    }

    private static float[] Compress(float[] frame, float[] typical)
    {
        TensorPrimitives.Divide(frame, typical, frame);
        TensorPrimitives.Asinh<float>(frame, frame);
        return frame;
    }
}
