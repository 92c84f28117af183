using Armlet.Messages;
using Armlet.Studies;

namespace Armlet.Models;

/// <summary>Fits any method, after the checks that all methods share.</summary>
internal static class Trainer
{
    public static (ModelCard Card, IModel Model) Train(IMethod method, LoadedStudy study, FitContext context)
    {
        var model = Fit(method, [.. study.Observations.Select(one => one.PreparedAs(method.Info.Signals))], context, study.Study.Path);
        return (Describe(method.Info, model, study, context), model);
    }

    /// <summary>The card of a model that was fitted on the whole study.</summary>
    public static ModelCard Describe(MethodInfo method, IModel model, LoadedStudy study, FitContext context)
    {
        var labelled = study.Observations.Where(observation => observation.Labels.Count > 0).ToList();
        var card = ModelCard.Of(method, model, study.Scope, context) with
        {
            Simulated = study.IsSimulated,
            Where = study.Study.Conditions,
            TrainingPeople = method.Learns ? new TrainingSet(labelled).People : [],
            LabelledSeconds = labelled.SelectMany(observation => observation.Labels).GroupBy(label => label.Label)
                .OrderBy(labels => labels.Key, StringComparer.Ordinal)
                .ToDictionary(labels => labels.Key, labels => Math.Round(labels.Sum(label => label.DurationS), 3)),
            Inputs = study.HashInputs(),
            Notes = [.. study.Notes(model.Sensors.Any(need => need.Forearm)), .. context.Notes],
        };
        return method.Learns ? card : card with { Scope = LabelScope.Arm, Simulated = false };
    }

    /// <param name="subject">What to call the observations in messages.</param>
    public static IModel Fit(IMethod method, IReadOnlyList<Observation> observations, FitContext context, string subject)
    {
        if (!method.Info.Learns)
            return method.Fit(new TrainingSet([]), context);

        var needs = Check(method.Info, observations, subject);
        var usable = observations.Where(observation => SensorCheck.Problem(observation, needs, method.Info.Name) is null).ToList();
        if (usable.Count < observations.Count)
            context.Note("Unlabelled recordings that lack a sensor or channel of the labelled ones were left out.");
        NoteWhatOnlySomeHave([.. usable.Where(observation => observation.Labels.Count > 0)], needs, context);
        return method.Fit(new TrainingSet(usable), context);
    }

    /// <summary>Refuses what the method cannot learn from, and gives the sensors that it may use.</summary>
    public static IReadOnlyList<SensorNeed> Check(MethodInfo method, IReadOnlyList<Observation> observations, string subject)
    {
        var training = new TrainingSet(observations);
        if (training.Labelled.Count == 0)
            throw new InputException(subject, "there are no labels to learn from", "Name label files in the study's 'labels' column.");
        if (training.Classes.Names is [var only] && !method.LearnsFromOneClass)
        {
            throw new InputException(
                subject, $"the only class is '{only}', and {method.Name} needs two", "Label some time as another class.");
        }

        var needs = training.CommonSensors();
        if (needs.Count == 0)
        {
            throw new InputException(
                subject, "the labelled sessions have no sensor site in common", $"Choose sessions with {Setting.Where}.");
        }
        foreach (var observation in training.Labelled.Where(_ => method.NeedsRawSamples))
            SensorCheck.Require(observation, needs.Select(need => new SensorNeed(need.Role, RawSamples: true, Gravity: null)), method.Name);
        return needs;
    }

    private static void NoteWhatOnlySomeHave(List<Observation> labelled, IReadOnlyList<SensorNeed> needs, FitContext context)
    {
        foreach (var (role, sensor) in labelled.SelectMany(one => one.Sensors.Select(sensor => (one.RoleOf(sensor), sensor))))
        {
            var need = needs.FirstOrDefault(need => need.Role == role);
            if (need is null)
                context.Note($"The {role} sensor was left out: only some labelled recordings have it.");
            if (need is { Gyroscope: false } && sensor.HasGyroscope)
                context.Note($"The {role} gyroscope was left out: only some labelled recordings have it.");
            if (need is { Magnetometer: false } && sensor.HasMagnetometer)
                context.Note($"The {role} magnetometer was left out: only some labelled recordings have it.");
        }
    }
}
