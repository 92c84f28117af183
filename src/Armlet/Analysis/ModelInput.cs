using Armlet.Models;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Studies;

namespace Armlet.Analysis;

/// <summary>Presents blocks of the wrists to a model as it saw recordings in training.</summary>
internal static class ModelInput
{
    /// <summary>More than any method looks before or after a moment.</summary>
    public const int ContextS = 32;

    /// <summary>Refuses a model that needs what was not recorded, before any long work is done, and notes what weakens one.</summary>
    public static void Check(AnalysisModels models, IReadOnlyList<(Side Side, RecordingHeader Header)> wrists, List<string> warnings)
    {
        if (wrists.FirstOrDefault(wrist => !wrist.Header.HasGravity).Header is { } weightless)
            throw SurveyEpochs.GravityFree(weightless.Path);

        var sensors = wrists.Select(wrist => new SensorRecording
        {
            Path = wrist.Header.Path,
            Site = wrist.Side.WristSite(),
            Forearm = default(ForearmAxis),
            Runs = [wrist.Header.Channels.NewMotionAxes(0).ToRun(wrist.Header.Channels, 0, wrist.Header.NominalRateHz)],
        }).ToList();
        foreach (var model in models.Activities.Prepend(models.Detector))
        {
            foreach (var observation in Observations(model, sensors, affected: null))
            {
                SensorCheck.Require(observation, model.Model.Sensors, model.Name);

                // Warnings reach the report, where a folder might name a user or a patient.
                var bySite = observation with { Sensors = [.. observation.Sensors.Select(sensor => sensor with { Path = sensor.Site })] };
                warnings.AddRange(model.Model.NotesOn(bySite).Select(note => $"{AnalysisModels.ShortName(model)}: {note}"));
            }
        }
    }

    public static Channels ChannelsOf(IEnumerable<LoadedModel> models) => models.SelectMany(model => model.Model.Sensors).Aggregate(
        Channels.None, (channels, need) =>
            channels | (need.Gyroscope ? Channels.Gyroscope : 0) | (need.Magnetometer ? Channels.Magnetometer : 0));

    public static SensorRecording Sensor(PreparedWrist wrist, IEnumerable<Block> blocks) => new()
    {
        Path = wrist.Survey.Header.Path,
        Site = wrist.Side.WristSite(),
        Forearm = wrist.Forearm,
        Runs = [.. blocks.SelectMany(block => MissingReadings.CutHoles(block.Signal))],
    };

    /// <summary>One for each wrist, or one of both for a model of the whole person.</summary>
    public static IEnumerable<Observation> Observations(LoadedModel model, IReadOnlyList<SensorRecording> sensors, Side? affected)
    {
        var columns = new Dictionary<string, string> { [StudyColumns.Affected] = affected?.Name() ?? "" };
        var person = new Observation { Participant = "1", Session = "1", Site = "", Sensors = sensors, Columns = columns };
        return model.Card.Scope == LabelScope.Arm
            ? sensors.Select(sensor => person with { Site = sensor.Site, Sensors = [sensor] })
            : [person];
    }
}
