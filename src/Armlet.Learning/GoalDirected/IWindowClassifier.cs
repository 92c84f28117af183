using Armlet.Models;

namespace Armlet.Learning.GoalDirected;

/// <summary>The fitted part in which the goal-directed methods differ.</summary>
internal interface IWindowClassifier
{
    /// <summary>The classes' probabilities for each window of derived series.</summary>
    float[][] Probabilities(IEnumerable<float[]> windows);

    void Save(ModelData data);
}
