using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Models.UseNetwork;

/// <summary>One person's detector, with a use network for each arm: what is use in a weak arm need not be in the other.</summary>
/// <param name="either">Serves a wrist whose side is unknown, and gives both arms its gate.</param>
internal sealed class SidedNetworkModel(UseNetworks either, float[] leftWeights, float[] rightWeights) : IModel
{
    private const string LeftName = "use-left", RightName = "use-right";

    private readonly UseNetworkModel _either = new(either);
    private readonly UseNetworkModel _left = new(either with { UseWeights = leftWeights });
    private readonly UseNetworkModel _right = new(either with { UseWeights = rightWeights });

    public ClassSet Classes => _either.Classes;

    public IReadOnlyList<SensorNeed> Sensors => _either.Sensors;

    public bool KnowsWalking => _either.KnowsWalking;

    public double RateHz => _either.RateHz;

    public ModelContext Context => _either.Context;

    /// <summary>A file without weights for each arm gives a plain <see cref="UseNetworkModel"/>.</summary>
    public static IModel Load(ModelData data, ClassSet classes)
    {
        var plain = UseNetworkModel.Load(data, classes);
        int weights = UseNetworks.Use.Weights;
        return data.Has(LeftName)
            ? new SidedNetworkModel(UseNetworks.Load(data), data.Floats(LeftName, weights), data.Floats(RightName, weights))
            : plain;
    }

    public IReadOnlyList<Prediction> Predict(Observation observation) => For(observation).Predict(observation);

    public void Predict(Observation observation, List<Prediction> into) => For(observation).Predict(observation, into);

    public IReadOnlyList<string> NotesOn(Observation observation) => Sides.OfSite(observation.Site) is null
        ? [.. _either.NotesOn(observation), "The wrist's side is not named, so what the detector learnt of each arm was not told apart."]
        : _either.NotesOn(observation);

    public void Save(ModelData data)
    {
        either.Save(data);
        data.Put(LeftName, leftWeights);
        data.Put(RightName, rightWeights);
    }

    private UseNetworkModel For(Observation arm) => Sides.OfSite(arm.Site) switch
    {
        Side.Left => _left,
        Side.Right => _right,
        _ => _either,
    };
}
