using Armlet.Files;
using Armlet.Preparation;
using Armlet.Recordings;

namespace Armlet.Studies;

/// <summary>What one set of labels describes: one arm, or the whole person, in one session.</summary>
internal sealed record Observation
{
    /// <summary>Begins the role of a sensor on the other arm, as in <c>other-wrist</c>.</summary>
    public const string OtherRole = "other-";

    public required string Participant { get; init; }

    public required string Session { get; init; }

    /// <summary>The labelled arm's site, such as <c>left-wrist</c>; empty for the whole person.</summary>
    public required string Site { get; init; }

    /// <summary>For an arm, the sensor at <see cref="Site"/> first, then that side's others and the midline's. Otherwise all.</summary>
    public required IReadOnlyList<SensorRecording> Sensors { get; init; }

    /// <summary>For an arm, the other arm's sensors. Only a model that asks for one by its role reads it.</summary>
    public IReadOnlyList<SensorRecording> OtherArm { get; init; } = [];

    public SignalPreparation Preparation { get; init; } = SignalPreparation.Calibrated;

    /// <summary>Reads the sensors anew; null where they came from no file.</summary>
    public Func<SignalPreparation, Observation>? PrepareAgain { get; init; }

    /// <summary>In time order and not overlapping. Unlabelled time is unknown, not negative.</summary>
    public IReadOnlyList<LabelledInterval> Labels { get; init; } = [];

    /// <summary>The study's columns for this row, such as <c>group</c> or <c>exercise</c>, by lower-case name.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public IEnumerable<SensorRecording> AllSensors => Sensors.Concat(OtherArm);

    public bool IsWholePerson => Site.Length == 0;

    public LabelScope Scope => IsWholePerson ? LabelScope.WholePerson : LabelScope.Arm;

    /// <summary>For messages.</summary>
    public string Name => (Participant, IsWholePerson) switch
    {
        // An analysis knows no names.
        ("", true) => "the recording",
        ("", false) => Site,
        (_, true) => $"participant {Participant}, session {Session}",
        (_, false) => $"participant {Participant}, session {Session}, {Site}",
    };

    /// <summary>The name by which a model knows a sensor. A model of one arm serves either, so its names have no side.</summary>
    public string RoleOf(SensorRecording sensor) => IsWholePerson ? sensor.Site : Sides.WithoutSide(sensor.Site);

    public SensorRecording? SensorOrNull(string role) => Sensors.FirstOrDefault(sensor => Names.Same(RoleOf(sensor), role))
        ?? OtherArm.FirstOrDefault(sensor => Names.Same(OtherRole + RoleOf(sensor), role));

    /// <summary>The same labels, on samples as a model needs them.</summary>
    public Observation PreparedAs(SignalPreparation preparation) =>
        preparation != Preparation && PrepareAgain?.Invoke(preparation) is { } again
        ? this with { Sensors = again.Sensors, OtherArm = again.OtherArm, Preparation = preparation }
        : this;

    /// <summary>With only the labels that a check of accuracy may use.</summary>
    public Observation WithoutSuggestions() =>
        Labels.Any(label => label.IsSuggested) ? this with { Labels = [.. Labels.Where(label => !label.IsSuggested)] } : this;

    public SensorRecording Sensor(string role) =>
        SensorOrNull(role)
        ?? throw new InputException(
            $"participant {Participant}, session {Session}",
            $"there is no '{role}' sensor",
            "Add its file to the study, or use a model trained without it.");
}

/// <summary>A half-open interval on the session's time axis.</summary>
/// <param name="Count">The number of repetitions in the interval, where it is a block of them.</param>
internal sealed record LabelledInterval(double StartS, double EndS, string Label, string? Task = null, int? Count = null) : IInterval
{
    public double DurationS => EndS - StartS;

    /// <summary>True where a detector's suggestion was only accepted. It can be learnt from, but shows nothing of accuracy.</summary>
    public bool IsSuggested { get; init; }
}
