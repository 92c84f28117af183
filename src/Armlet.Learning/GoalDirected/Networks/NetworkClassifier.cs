using Armlet.Learning.Neural;
using Armlet.Models;
using static System.FormattableString;
using static TorchSharp.torch;
using TensorPrimitives = System.Numerics.Tensors.TensorPrimitives;

namespace Armlet.Learning.GoalDirected.Networks;

/// <summary>The mean of one or more trained networks of one shape, with the scaling of their inputs.</summary>
/// <param name="SaveShape">Writes the sizes from which a network can be built again.</param>
internal sealed record NetworkClassifier(Standardizer Scaling, IReadOnlyList<Network> Networks, Action<ModelData> SaveShape)
    : IWindowClassifier
{
    public const int MostNetworks = 10;

    private const int WindowsAtOnce = 1024;

    public static NetworkClassifier Load(ModelData data, int channels, Func<nn.Module<Tensor, Tensor>> build, Action<ModelData> saveShape)
    {
        var scaling = Standardizer.Load(data, channels);
        var networks = Enumerable.Range(0, data.Integer("networks", 1, MostNetworks));
        return new(scaling, [.. networks.Select(index => Network.Load(Weights(data, index), channels, build))], saveShape);
    }

    public float[][] Probabilities(IEnumerable<float[]> windows) =>
        [.. windows.Select(window => Scaling.Apply([.. window])).Chunk(WindowsAtOnce).SelectMany(MeanProbabilities)];

    public void Save(ModelData data)
    {
        SaveShape(data);
        Scaling.Save(data);
        data.Put("networks", Networks.Count);
        foreach (var (index, network) in Networks.Index())
            network.Save(Weights(data, index));
    }

    private static ModelData Weights(ModelData data, int index) => data.Part(Invariant($"network-{index}"));

    private float[][] MeanProbabilities(float[][] scaled)
    {
        float[][] means = Networks[0].Probabilities(scaled);
        foreach (var (sum, more) in Networks.Skip(1).SelectMany(network => means.Zip(network.Probabilities(scaled))))
            TensorPrimitives.Add(sum, more, sum);
        foreach (float[] sum in means)
            TensorPrimitives.Divide(sum, Networks.Count, sum);
        return means;
    }
}
