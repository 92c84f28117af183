using Armlet.Preparation;

namespace Armlet.Models;

/// <summary>How far a detector was from video labels, as mean absolute errors over patients whom it was not fitted on.</summary>
/// <param name="AffectedShare">Of the share of time, from 0 to 1, in which the affected arm is in functional use.</param>
/// <param name="Ratio">Of the affected arm's functional time over the other's.</param>
/// <param name="Where">Completes "measured on five people with stroke …", such as "in a laboratory".</param>
internal sealed record DetectorError(double AffectedShare, double Ratio, int Patients, string Where)
{
    /// <summary>True where nearly all of the affected arm's error is bias upwards.</summary>
    public bool Overstates { get; init; }
}

/// <summary>An entry of <see cref="DefaultDetector.All"/>. Its file is read when first needed. Safe to use from several threads.</summary>
/// <param name="embeddedFile">The name of a model file in the library's folders.</param>
internal sealed class ShippedDetector(string name, string embeddedFile, DetectorError error)
{
    private readonly Lazy<LoadedModel> _loaded = new(() => Load(name, embeddedFile));

    public string Name => name;

    public DetectorError Error => error;

    public LoadedModel Loaded => _loaded.Value;

    private static LoadedModel Load(string name, string embeddedFile)
    {
        using var stream = typeof(ShippedDetector).Assembly.GetManifestResourceStream(embeddedFile) ?? Stream.Null;
        var file = ModelFile.Load(stream, name);
        var loaded =
            file.Restore(LibraryModels.LoaderOf(file.Card.Method) ?? throw new InvalidOperationException($"{name} cannot be run."));

        // The first is of format 1, but it was fitted for any sensor, and every analysis has shown it calibrated samples.
        return loaded.Card.Context is null
            ? loaded with { Card = loaded.Card with { Preparation = SignalPreparation.Calibrated, Context = loaded.Model.Context } }
            : loaded;
    }
}
