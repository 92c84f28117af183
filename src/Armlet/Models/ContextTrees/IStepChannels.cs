namespace Armlet.Models.ContextTrees;

/// <summary>A few numbers that describe each time step of a run without gaps.</summary>
internal interface IStepChannels
{
    int Count { get; }

    int Steps { get; }

    /// <summary>Writes channel c of step <c>first + i</c> to <c>c * stride + i</c>. It may overwrite one vector more in each.</summary>
    void Fill(int first, int steps, Span<float> channels, int stride);
}
