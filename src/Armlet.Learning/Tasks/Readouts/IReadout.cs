using Armlet.Models;
using static TorchSharp.torch;

namespace Armlet.Learning.Tasks.Readouts;

/// <summary>The trained part of an echo state network, from a window's representation to its class.</summary>
internal interface IReadout
{
    /// <summary>For each row, the probability of each class. Call it inside a dispose scope.</summary>
    float[][] Probabilities(Tensor representations);

    void Save(ModelData data);
}

/// <summary>The training windows' representations, less their <paramref name="Mean"/>, and the class of each.</summary>
internal sealed record CentredRows(Tensor Rows, Tensor Mean, IReadOnlyList<int> Labels, int Classes)
{
    /// <summary>
    /// The leading principal components, by a randomised range finder (Halko 2011). On the whole representation an SVM's support
    /// vectors would fill half a gigabyte and the paper's 2,000 epochs would take hours.
    /// </summary>
    public (AffineMap Projection, Tensor Scores) Leading(int seed)
    {
        const int Components = 256, PowerRounds = 2;
        using var generator = new Generator((ulong)seed);
        var basis = randn([Rows.shape[1], Math.Min(Components, Rows.shape.Min())], generator: generator);
        for (int round = 0; round < PowerRounds; round++)
            basis = linalg.qr(Rows.t().matmul(linalg.qr(Rows.matmul(basis)).Q)).Q;
        return (AffineMap.Centred(basis, Mean), Rows.matmul(basis));
    }
}
