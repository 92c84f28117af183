namespace Armlet.Models;

/// <summary>A method's entry in the registry.</summary>
/// <param name="Source">The paper, or "Armlet" for our own.</param>
/// <param name="Sensors">What it needs, in words.</param>
internal sealed record MethodInfo(string Name, string Summary, string Source, string Sensors)
{
    public MethodOutput Output { get; init; } = MethodOutput.TimeSteps;

    public bool NeedsRawSamples { get; init; } = true;

    /// <summary>False for a fixed rule, whose fit learns nothing.</summary>
    public bool Learns { get; init; } = true;

    /// <summary>True when a single class is enough to learn from, as for good repetitions alone.</summary>
    public bool LearnsFromOneClass { get; init; }

    /// <summary>True when the model holds training signals, which makes its file patient data.</summary>
    public bool StoresSignals { get; init; }

    /// <summary>What <c>--set NAME=VALUE</c> may change.</summary>
    public IReadOnlyList<MethodSetting> Settings { get; init; } = [];
}

internal enum MethodOutput
{
    /// <summary>A label for every moment of the recording.</summary>
    TimeSteps,

    /// <summary>One interval for each repetition found.</summary>
    Repetitions,
}

/// <param name="Choices">The allowed words; null for a number.</param>
internal sealed record MethodSetting(string Name, string Default, string Meaning, IReadOnlyList<string>? Choices = null)
{
    public double Least { get; init; }

    public double Most { get; init; } = double.MaxValue;
}
