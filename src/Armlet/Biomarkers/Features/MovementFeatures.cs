namespace Armlet.Biomarkers.Features;

/// <summary>
/// The 28 features of Nunes et al. 2024, averaged over periods of movement: 14 of acceleration, then the same 14 of velocity.
/// </summary>
/// <param name="Values">In the order of <see cref="Names"/>; null where no period defines the feature.</param>
internal sealed record MovementFeatures(IReadOnlyList<double?> Values, int Periods, double Hours)
{
    public const int PerSignal = 14, Count = 2 * PerSignal;

    public static IReadOnlyList<string> Names { get; } = [.. NamesOf("acc", "m_s2"), .. NamesOf("vel", "m_s")];

    public bool IsComplete => Values.All(value => value is not null);

    /// <summary>Each value with its name, for export.</summary>
    public IEnumerable<(string Name, double? Value)> Named => Names.Zip(Values);

    /// <summary>Only for features that are complete.</summary>
    public float[] ToRow() => [.. Values.Select(value => (float)value!.Value)];

    private static IEnumerable<string> NamesOf(string signal, string unit) => Enum.GetValues<Feature>()
        .Select(feature => signal + feature switch
        {
            Feature.Minimum => $"_min_{unit}",
            Feature.Maximum => $"_max_{unit}",
            Feature.Median => $"_median_{unit}",
            Feature.RootMeanSquare => $"_rms_{unit}",
            Feature.FrequencyOverEnergy => "_frequency_over_energy",
            Feature.Skewness => "_skewness",
            Feature.Kurtosis => "_kurtosis",
            Feature.Entropy => "_entropy",
            Feature.Crossings => "_crossings",
            Feature.CrossingLength => "_crossing_length_s",
            Feature.CrossingEntropy => "_crossing_entropy",
            Feature.CorrelationXy => "_correlation_xy",
            Feature.CorrelationXz => "_correlation_xz",
            _ => "_correlation_yz",
        });
}

/// <summary>A feature's place among those of one signal. The first eight describe the magnitude, the others the three axes.</summary>
internal enum Feature
{
    Minimum,
    Maximum,
    Median,
    RootMeanSquare,
    FrequencyOverEnergy,
    Skewness,
    Kurtosis,
    Entropy,
    Crossings,
    CrossingLength,
    CrossingEntropy,
    CorrelationXy,
    CorrelationXz,
    CorrelationYz,
}
