using Armlet.Recordings;

namespace Armlet.Simulation;

internal sealed record SimulatedStudyOptions
{
    public const string Clinic = "clinic", Home = "home";

    public static IReadOnlyList<string> FiveSites { get; } = ["left-wrist", "right-wrist", "left-upper-arm", "right-upper-arm", "sternum"];

    public int Seed { get; init; } = 1;

    /// <summary>Every third is a control; the others' impairments are spread evenly from mild to severe.</summary>
    public int People { get; init; } = 6;

    /// <summary>The length of a session. One and a half minutes in the clinic hold every class.</summary>
    public double Minutes { get; init; } = 2;

    public double RateHz { get; init; } = 50;

    /// <summary>Any of <see cref="FiveSites"/>. Only an arm with a sensor on its wrist is labelled.</summary>
    public IReadOnlyList<string> Sites { get; init; } = ["left-wrist", "right-wrist"];

    public Channels Channels { get; init; } = Channels.Gyroscope;

    public SimulatedLabels Labels { get; init; } = SimulatedLabels.Use;

    /// <summary>Each person has one session in each.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [Clinic];

    /// <summary>Everyone's affected or non-dominant side; null to alternate.</summary>
    public Side? Affected { get; init; } = Side.Left;

    /// <summary>For exercise labels: any of <c>arm-raise</c>, <c>elbow-bend</c> and <c>side-raise</c>, a session each.</summary>
    public IReadOnlyList<string> Exercises { get; init; } = ["arm-raise"];

    /// <summary>For exercise labels, in place of <see cref="Minutes"/>. Six hold each single fault, and twelve each pair too.</summary>
    public int Repetitions { get; init; } = 12;
}

internal enum SimulatedLabels
{
    /// <summary>Per arm: <c>functional</c> or <c>non-functional</c>.</summary>
    Use,

    /// <summary>Per arm: <c>reach</c> or <c>other</c>. The tasks include <c>walking</c>.</summary>
    Reach,

    /// <summary>Per arm: rest, reach-to-grasp, transport, manipulation, stabilization and release-to-retract.</summary>
    Primitives,

    /// <summary>For the whole person: unimanual-less, unimanual-more, bimanual-less, bimanual-more and bimanual-symmetric.</summary>
    Tasks,

    /// <summary>Each repetition by the affected arm: correct, too-fast, too-small, compensation, or two faults joined by a plus.</summary>
    Exercises,

    /// <summary>One observation of the whole person for each session, without labels.</summary>
    None,
}
