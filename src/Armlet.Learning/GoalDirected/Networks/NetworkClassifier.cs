using Armlet.Learning.GoalDirected.Windows;
using Armlet.Learning.Neural;
using Armlet.Models;
using static TorchSharp.torch;

namespace Armlet.Learning.GoalDirected.Networks;

/// <summary>A trained network with the scaling of its inputs.</summary>
/// <param name="SaveShape">Writes the sizes from which the network can be built again.</param>
internal sealed record NetworkClassifier(InputScaling Scaling, Network Network, Action<ModelData> SaveShape) : IWindowClassifier
{
    public static NetworkClassifier Load(ModelData data, int channels, Func<nn.Module<Tensor, Tensor>> build, Action<ModelData> saveShape) =>
        new(InputScaling.Load(data, channels), Network.Load(data.Part("weights"), channels, build), saveShape);

    public float[][] Probabilities(IEnumerable<float[]> windows) => Network.Probabilities(windows.Select(Scaling.Apply));

    public void Save(ModelData data)
    {
        SaveShape(data);
        Scaling.Save(data);
        Network.Save(data.Part("weights"));
    }
}
