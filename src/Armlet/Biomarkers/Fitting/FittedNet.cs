using System.Numerics.Tensors;
using Armlet.Models;

namespace Armlet.Biomarkers.Fitting;

/// <summary>An elastic net with the scaling that it was fitted under.</summary>
/// <param name="Coefficients">The change in the score, or in the log odds, for one standard deviation of each feature.</param>
/// <param name="Penalty">As applied to features and a score of unit standard deviation.</param>
internal sealed record FittedNet(Standardizer Scaling, double[] Coefficients, double Intercept, Penalty Penalty, bool IsLogistic)
{
    public static FittedNet Load(ModelData data, int features, bool isLogistic)
    {
        double[] coefficients = data.Doubles("coefficients", features);
        var penalty = new Penalty(data.Number("alpha", 0), data.Number("l1-ratio", 0, 1));
        return coefficients.All(double.IsFinite)
            ? new(Standardizer.Load(data, features), coefficients, data.Number("intercept"), penalty, isLogistic)
            : throw data.Damaged("a coefficient is not a number");
    }

    public static double[] Scaled(Standardizer scaling, float[] features) =>
        Array.ConvertAll(scaling.Apply([.. features]), value => (double)value);

    /// <summary>The score, or the probability of the second group.</summary>
    public double Predict(float[] features)
    {
        double linear = Intercept + TensorPrimitives.Dot<double>(Scaled(Scaling, features), Coefficients);
        return IsLogistic ? ElasticNet.Sigmoid(linear) : linear;
    }

    public void Save(ModelData data)
    {
        Scaling.Save(data);
        data.Put("coefficients", Coefficients);
        data.Put("intercept", Intercept);
        data.Put("alpha", Penalty.Alpha);
        data.Put("l1-ratio", Penalty.L1Ratio);
    }
}
