using Armlet.Recordings;
using Armlet.Simulation.Behaviour;
using Armlet.Studies;

namespace Armlet.Simulation;

/// <summary>One person's recordings in one sitting, which can be labelled in several ways.</summary>
internal sealed record SimulatedSession(
    string Participant,
    string Name,
    IReadOnlyDictionary<string, string> Columns,
    IReadOnlyList<SensorRecording> Sensors,
    Script Script,
    IReadOnlyList<LabelledInterval> Repetitions)
{
    public IEnumerable<Observation> Observations(SimulatedLabels kind)
    {
        if (kind is SimulatedLabels.Tasks or SimulatedLabels.None)
            return [Observe("", Sensors, kind == SimulatedLabels.Tasks ? TruthLabels.TaskTypes(Script) : [])];

        return
            from side in Enum.GetValues<Side>()
            where Sensors.Any(sensor => sensor.Site == side.WristSite())
                && (kind != SimulatedLabels.Exercises || side == Script.Person.Affected)
            let sensors =
                Sensors.Where(sensor => Sides.OfSite(sensor.Site) != side.Other()).OrderBy(sensor => sensor.Site != side.WristSite())
            select Observe(side.WristSite(), [.. sensors], ArmLabels(kind, side));
    }

    private IEnumerable<LabelledInterval> ArmLabels(SimulatedLabels kind, Side side) => kind switch
    {
        SimulatedLabels.Use => TruthLabels.Use(Script, side),
        SimulatedLabels.Reach => TruthLabels.Reaches(Script, side),
        SimulatedLabels.Primitives => TruthLabels.Primitives(Script, side),
        _ => Repetitions,
    };

    private Observation Observe(string site, IReadOnlyList<SensorRecording> sensors, IEnumerable<LabelledInterval> labels) => new()
    {
        Participant = Participant,
        Session = Name,
        Site = site,
        Sensors = sensors,
        Labels = [.. TruthLabels.Within(labels, 0, Sensors[0].Runs[0].EndS)],
        Columns = Columns,
    };
}
