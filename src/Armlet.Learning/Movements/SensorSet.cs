using System.Numerics.Tensors;
using Armlet.Models;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Learning.Movements;

/// <summary>A stretch in which no sensor has a gap, as one run for each of <paramref name="Sources"/>.</summary>
internal sealed record JointRun(SignalRun[] Runs, IReadOnlyList<SensorRecording> Sources)
{
    public int Length => Runs[0].Length;

    public List<Prediction> Predictions(
        WindowGrid grid, ClassSet classes, IReadOnlyList<float[]> probabilities, Func<int, int>? decide = null) =>
        grid.Predictions(
            Runs[0], Sources, classes, probabilities, decide ?? (step => TensorPrimitives.IndexOfMax<float>(probabilities[step])));
}

/// <summary>The sensors and channels that a model reads, brought into one order and, where that can be done, one set of axes.</summary>
/// <param name="ByAffectedSide">
/// The left roles stand for the affected side, so that "more affected" means the same sensors in everyone.
/// </param>
internal sealed record SensorSet(IReadOnlyList<SensorNeed> Needs, bool ByAffectedSide)
{
    /// <summary>What every labelled recording has.</summary>
    public static SensorSet Of(TrainingSet training, string method, bool magnetometer, FitContext context)
    {
        var common = training.CommonSensors()
            .Select(need => need with { RawSamples = true, Magnetometer = magnetometer && need.Magnetometer }).ToList();
        if (common.Count == 0)
        {
            throw new InputException(
                method, "no sensor site is common to all labelled recordings", "Choose recordings of one kind with --where.");
        }

        bool byAffectedSide = CanSwapSides(training, common), eitherSide = byAffectedSide || !training.Labelled[0].IsWholePerson;
        bool Turnable(SensorNeed need) => training.Labelled.All(observation => ArmAxes.CanTurn(observation.Sensor(need.Role)));
        var set = new SensorSet([.. common.Select(need => need with { Forearm = eitherSide && Turnable(need) })], byAffectedSide);
        foreach (var observation in training.Labelled)
            SensorCheck.Require(observation, set.Needs, method);
        set.Describe(training, context);
        return set;
    }

    public static SensorSet Load(ModelData data) => new(data.Sensors(), data.Integer("by-affected-side", 0, 1) == 1);

    public void Save(ModelData data)
    {
        data.PutSensors(Needs);
        data.Put("by-affected-side", ByAffectedSide ? 1 : 0);
    }

    public bool CanRead(Observation observation) =>
        SensorCheck.Problem(observation, Needs, "") is null && (!ByAffectedSide || AffectedSide(observation) is not null);

    /// <summary>The runs hold only the channels in <see cref="Needs"/>.</summary>
    public IEnumerable<JointRun> Stretches(Observation observation, double rateHz)
    {
        bool swaps = ByAffectedSide && (AffectedSide(observation) ?? throw new InputException(
            observation.Name,
            "the model tells the affected arm from the other, and neither is named",
            "Give 'affected' as left or right.")) == Side.Right;
        SensorRecording[] sources = [.. Needs.Select(need => observation.Sensor(swaps ? Opposite(need.Role) : need.Role))];
        return AlignedRuns.Of(sources, rateHz)
            .Select(runs => new JointRun([.. runs.Select((run, i) => Prepare(run, sources[i], Needs[i]))], sources));
    }

    private static SignalRun Prepare(SignalRun run, SensorRecording source, SensorNeed need)
    {
        run = run with
        {
            GyroscopeDps = need.Gyroscope ? run.GyroscopeDps : null,
            MagneticFieldUt = need.Magnetometer ? run.MagneticFieldUt : null,
        };
        return need.Forearm ? ArmAxes.Turn(run, source) : run;
    }

    private static bool CanSwapSides(TrainingSet training, List<SensorNeed> needs) =>
        training.Labelled.All(observation => observation.IsWholePerson && AffectedSide(observation) is not null)
        && needs.All(need => needs.Contains(need with { Role = Opposite(need.Role) }))
        && !training.Classes.Names.Any(name =>
            name.Contains("left", StringComparison.OrdinalIgnoreCase) || name.Contains("right", StringComparison.OrdinalIgnoreCase));

    private static Side? AffectedSide(Observation observation) => Sides.Parse(observation.Columns.GetValueOrDefault("affected"));

    private static string Opposite(string role) =>
        Sides.OfSite(role) is { } side ? $"{side.Other().Name()}-{Sides.WithoutSide(role)}" : role;

    private void Describe(TrainingSet training, FitContext context)
    {
        var roles = training.Labelled.SelectMany(observation => observation.Sensors.Select(observation.RoleOf));
        foreach (string role in roles.Except(Needs.Select(need => need.Role)))
            context.Note($"The {role} sensor is left out, since not every labelled recording has one.");
        foreach (var need in Needs.Where(need => !need.Gyroscope))
            context.Note($"The channels that need a gyroscope are left out for the {need.Role}: not every labelled recording has one.");
        if (ByAffectedSide)
            context.Note("Sensors are taken as those of the affected and the other side, so the model must be told the affected side.");
        if (Needs.Where(need => !need.Forearm).Select(need => need.Role).ToList() is [_, ..] unturned)
            context.Note($"These sensors' axes are used as recorded, so they must be worn as in training: {string.Join(", ", unturned)}.");
    }
}
