namespace Armlet.Models;

/// <summary>The detectors of functional use that ship inside the library. A released one never changes its name or its results.</summary>
internal static class DefaultDetector
{
    /// <summary>Stands for <see cref="Newest"/>. Results never record it, since its meaning moves with the release.</summary>
    public const string Name = "default";

    /// <summary>Oldest first. Each error is that of docs/default-detector.md.</summary>
    public static IReadOnlyList<ShippedDetector> All { get; } =
    [
        new("default-1", "default-1.armlet", new DetectorError(AffectedShare: 0.14, Ratio: 0.37, Patients: 5, Where: "in a laboratory")),
        new("default-2", "default-2.armlet", new DetectorError(AffectedShare: 0.09, Ratio: 0.18, Patients: 5, Where: "in a laboratory")
        {
            Overstates = true,
        }),
    ];

    /// <summary>What releases before there were several called <c>default</c>.</summary>
    public static ShippedDetector First => All[0];

    public static ShippedDetector Newest => All[^1];

    /// <summary>The newest, with its card and hash.</summary>
    public static LoadedModel Loaded => Newest.Loaded;

    /// <summary>By a name that a user gives now; null for any other model.</summary>
    public static ShippedDetector? Find(string? name) => name == Name ? Newest : All.FirstOrDefault(detector => detector.Name == name);

    /// <summary>By a name that a result or a score model recorded, in which <c>default</c> is the first; null for any other.</summary>
    public static ShippedDetector? FindRecorded(string? name) => name == Name ? First : Find(name);
}
