using Armlet.ArmUse;
using Armlet.Messages;
using Armlet.Models;
using Armlet.Models.Running;
using Armlet.Preparation;
using Armlet.Studies;

namespace Armlet.Analysis;

/// <summary>What one model found in one arm or in the whole person: unbroken spells of each class, in order, on the timeline.</summary>
internal sealed record ActivityTrack(LoadedModel Model, string Site, List<LabelledInterval> Spells)
{
    /// <summary>The wearer's own, at any site.</summary>
    private IReadOnlyList<CountCorrection> Corrections { get; init; } = [];

    /// <summary>Runs each model beside the detector, in a pass of its own.</summary>
    public static List<ActivityTrack> FindAll(
        AnalysisRequest request, PreparedSession session, IReadOnlyList<SensorRecording> sensors, Action<double> progress)
    {
        List<(LoadedModel Model, Observation Target)> jobs =
        [
            .. from model in request.Models.Activities
               from target in ModelTargets.Of(model, sensors, request.WeakerSide, warnings: [])
               select (model, target),
        ];
        List<ActivityTrack> tracks = [];
        foreach (var (model, target) in jobs)
        {
            var track = new ActivityTrack(model, target.Site, []) { Corrections = CountCorrection.For(model.Card, request.Participant) };
            var runner = new ModelRunner(model, session, target);
            foreach (var step in runner.Run(done => progress((tracks.Count + done) / jobs.Count)).SelectMany(steps => steps))
                track.Add(runner.ToTimelineS(step.StartS), runner.ToTimelineS(step.EndS), step.Label);
            tracks.Add(track);
        }

        return tracks;
    }

    /// <summary>A spell counts where its middle is valid, and its time only in valid seconds.</summary>
    public IEnumerable<ActivityMeasure> Measure(UseEpochs epochs, Range seconds)
    {
        var classes = Model.Model.Classes;
        var (counts, durationsS) = (new int[classes.Count], new double[classes.Count]);
        var (first, length) = seconds.GetOffsetAndLength(epochs.IsValid.Length);
        foreach (var spell in Spells.Where(spell => spell.EndS > first && spell.StartS < first + length))
        {
            int index = classes.IndexOf(spell.Label), middle = (int)((spell.StartS + spell.EndS) / 2);
            counts[index] += middle >= first && middle < first + length && epochs.IsValid[middle] ? 1 : 0;
            for (int second = Math.Max(first, (int)spell.StartS); second < Math.Min(first + length, spell.EndS); second++)
                durationsS[index] += epochs.IsValid[second] ? Math.Min(spell.EndS, second + 1) - Math.Max(spell.StartS, second) : 0;
        }

        bool isDefined = durationsS.Sum() > 0;
        return classes.Names.Select((label, i) => new ActivityMeasure
        {
            Model = AnalysisModels.ShortName(Model),
            Site = Site,
            Label = label,
            Count = isDefined ? counts[i] : null,
            Hours = isDefined ? durationsS[i] / 3600 : null,
            CountFactor = Corrections.FirstOrDefault(one => one.Site == Site && one.Label == label)?.Factor(),
        });
    }

    /// <summary>
    /// Hours of each class would otherwise fall short without a word where a further sensor recorded less than the wrists.
    /// </summary>
    public Finding? CoverageDoubt(UseEpochs epochs)
    {
        double coveredHours = Measure(epochs, ..).Sum(measure => measure.Hours ?? 0);
        double validHours = epochs.IsValid.AsSpan().Count(true) / 3600.0;
        if (coveredHours >= 0.9 * validHours)
            return null;
        string subject = AnalysisModels.ShortName(Model) + (Site is "" ? "" : $" at the {Site}");
        return FindingKind.ModelCoversLittle.Of(
            $"{subject} covers only {100 * coveredHours / validHours:0} % of the valid time, "
            + $"because a sensor that it reads has no samples for the rest.");
    }

    private void Add(double startS, double endS, string label)
    {
        const double SeamS = 1e-3;
        if (Spells is [.., var last] && last.Label == label && startS - last.EndS < SeamS)
            Spells[^1] = last with { EndS = endS };
        else
            Spells.Add(new LabelledInterval(startS, endS, label));
    }
}
