using System.Text.Json.Serialization;
using Armlet.Files;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Models;

/// <summary>What a model file says about itself. It has no date, so that the same training gives the same bytes.</summary>
internal sealed record ModelCard
{
    public required string Method { get; init; }

    public required string ArmletVersion { get; init; }

    /// <summary>The trainer's own words: data, credit, results, limits.</summary>
    public string Description { get; init; } = "";

    public required LabelScope Scope { get; init; }

    public required MethodOutput Output { get; init; }

    public required IReadOnlyList<string> Classes { get; init; }

    public required IReadOnlyList<SensorNeed> Sensors { get; init; }

    public required double RateHz { get; init; }

    /// <summary>Format 1 does not say: its models were all trained on samples as stored.</summary>
    public SignalPreparation Preparation { get; init; }

    /// <summary>Null in format 1, and for a model of whole recordings' features.</summary>
    public ModelContext? Context { get; init; }

    /// <summary>True when the file holds training signals, and so is patient data.</summary>
    public bool ContainsSignals { get; init; }

    /// <summary>True when any training recording was simulated.</summary>
    public bool Simulated { get; init; }

    public int Seed { get; init; }

    /// <summary>Every setting of the method, changed or not.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>The conditions that chose the training rows.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    public IReadOnlyList<string> TrainingPeople { get; init; } = [];

    public IReadOnlyDictionary<string, double> LabelledSeconds { get; init; } = new Dictionary<string, double>();

    public IReadOnlyList<HashedFile> Inputs { get; init; } = [];

    /// <summary>What reading and fitting assumed, lowered or left out.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Null for a model that has none, whose file then is as it was before there were any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<CountCorrection>? CountCorrections { get; init; }

    /// <summary>Whether the model could read a sensor at this site, for one arm or the other.</summary>
    public bool Reads(string site) => Sensors.Any(need => Scope == LabelScope.Arm
        ? Names.Same(need.Role, Sides.WithoutSide(site)) || Names.Same(need.Role, Observation.OtherRole + Sides.WithoutSide(site))
        : Names.Same(need.Role, site));

    /// <summary>The part that follows from the method and the model alone.</summary>
    public static ModelCard Of(MethodInfo method, IModel model, LabelScope scope, FitContext context) => new()
    {
        Method = method.Name,
        ArmletVersion = Product.Version,
        Scope = scope,
        Output = method.Output,
        Classes = model.Classes.Names,
        Sensors = model.Sensors,
        RateHz = model.RateHz,
        Preparation = method.Signals,
        Context = model.Context,
        ContainsSignals = method.StoresSignals,
        Seed = context.Seed,
        Settings = MethodSettings.InEffect(method, context.Settings),
        Notes = [.. context.Notes],
    };
}
