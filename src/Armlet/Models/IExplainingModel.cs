using Armlet.Studies;

namespace Armlet.Models;

/// <summary>A model that can show which channels and moments led to its decisions.</summary>
internal interface IExplainingModel : IModel
{
    /// <summary>A few telling windows of a labelled observation, such as the surest one of each class.</summary>
    IReadOnlyList<Explanation> Explain(Observation observation);
}

/// <summary>A heat map over one window, with the signal that the model saw.</summary>
/// <param name="Title">Such as "Grad-CAM of a window called functional (0.97)".</param>
/// <param name="Signal">By channel, then sample.</param>
/// <param name="Relevance">The same shape as <paramref name="Signal"/>, from 0 to 1.</param>
internal sealed record Explanation(
    string Title, double StartS, double RateHz, IReadOnlyList<string> Channels, float[][] Signal, float[][] Relevance);
