using Armlet.Clinic.Labelling.Exchange;
using Armlet.Clinic.Labelling.Marks;
using Armlet.Clinic.Labelling.Signals;
using Armlet.Recordings;

namespace Armlet.Clinic.Labelling;

/// <summary>All that the page starts from.</summary>
/// <param name="Signals">Null while a visit has no recordings.</param>
internal sealed record LabellingView(SavedLabels Saved, VisitSignals? Signals, Side? Affected)
{
    public IReadOnlyList<LabelSet> Sets { get; } = LabelSet.Standard;
}

/// <summary>Where the labelling page's visits are kept: in the clinic, or in the folder of <c>armlet label</c>.</summary>
internal interface ILabelStore
{
    Task<LabellingView> ReadAsync(Guid visitId);

    /// <returns>The new revision, once it would outlast the server.</returns>
    Task<int> SaveAsync(Guid visitId, SavedLabels? sent);

    /// <summary>The arms' samples, as <see cref="ArmTrace"/> lays them out.</summary>
    Task<byte[]> SamplesAsync(Guid visitId);

    Task<List<Suggestion>> SuggestionsAsync(Guid visitId);

    Task<ImportedLabels> RunAsync(LabelImport import, CancellationToken cancellation);
}
