using Armlet.ArmUse;
using Armlet.Models;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Signals;
using Armlet.Studies;

namespace Armlet.Analysis;

/// <summary>What one model found on one wrist or in the whole person: unbroken spells of each class, in order, on the timeline.</summary>
internal sealed record ActivityTrack(LoadedModel Model, string Site, List<LabelledInterval> Spells)
{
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
        });
    }
}

/// <summary>
/// A further pass over the wrists for models beside the detector. Both wrists are read in step, as a model may need both.
/// </summary>
internal static class ActivityFinding
{
    private const double SeamS = 1e-3;

    public static IReadOnlyList<ActivityTrack> Find(AnalysisRequest request, PreparedWrists prepared, Action<double> progress)
    {
        List<ActivityTrack> tracks =
        [
            .. from model in request.Models.Activities
               from site in model.Card.Scope == LabelScope.Arm ? prepared.Wrists.Select(wrist => wrist.Side.WristSite()) : [""]
               select new ActivityTrack(model, site, []),
        ];
        if (tracks.Count == 0)
            return tracks;

        foreach (var batch in Periods(request, prepared).Chunk(Environment.ProcessorCount))
        {
            var found = SideBySide.Map(
                batch.Length * tracks.Count, i => Predict(tracks[i % tracks.Count], batch[i / tracks.Count], request.Affected));
            for (int i = 0; i < found.Length; i++)
                Append(tracks[i % tracks.Count].Spells, found[i]);
            progress(Math.Min(1, (batch[^1].FirstS + Blocks.LengthS) / (double)prepared.Timeline.Seconds));
        }

        return tracks;
    }

    private static IEnumerable<Period> Periods(AnalysisRequest request, PreparedWrists prepared)
    {
        var channels = ModelInput.ChannelsOf(request.Models.Activities);
        using var one = SensorsByPeriod(request.Wrists[0], prepared.Wrists[0], channels).GetEnumerator();
        using var other = prepared.Wrists.Count > 1
            ? SensorsByPeriod(request.Wrists[1], prepared.Wrists[1], channels).GetEnumerator()
            : null;
        for (int firstS = 0; one.MoveNext(); firstS += Blocks.LengthS)
            yield return new Period(firstS, other?.MoveNext() == true ? [one.Current, other.Current] : [one.Current]);
    }

    /// <summary>One recording for every period of the timeline, without runs where the wrist has no data.</summary>
    private static IEnumerable<SensorRecording> SensorsByPeriod(WristSource source, PreparedWrist wrist, Channels channels)
    {
        using var reader = source.Open();
        var settings = new Blocks(CountsRate.For(reader.Header.NominalRateHz), ModelInput.ContextS, channels, ReusesMemory: false);
        using var blocks = settings.Read(wrist, reader).GetEnumerator();
        bool hasNext = blocks.MoveNext();
        for (int endS = Blocks.LengthS; endS - Blocks.LengthS < wrist.States.Length; endS += Blocks.LengthS)
        {
            var within = new List<Block>();
            for (; hasNext && blocks.Current.FirstS < endS; hasNext = blocks.MoveNext())
                within.Add(blocks.Current);
            yield return ModelInput.Sensor(wrist, within);
        }
    }

    private static List<LabelledInterval> Predict(ActivityTrack track, Period period, Side? affected)
    {
        var observation = ModelInput.Observations(track.Model, period.Sensors, affected)
            .Single(observation => observation.Site == track.Site);
        var spells = new List<LabelledInterval>();
        if (track.Model.Model.Sensors.All(need => observation.Sensor(need.Role).Runs.Count > 0))
        {
            Append(spells, track.Model.Predict(observation)
                .Select(step => new LabelledInterval(Math.Max(step.StartS, period.FirstS),
                    Math.Min(step.EndS, period.FirstS + Blocks.LengthS), step.Label))
                .Where(step => step.DurationS > 0));
        }

        return spells;
    }

    private static void Append(List<LabelledInterval> spells, IEnumerable<LabelledInterval> later)
    {
        foreach (var next in later)
        {
            if (spells.Count > 0 && spells[^1].Label == next.Label && next.StartS - spells[^1].EndS < SeamS)
                spells[^1] = spells[^1] with { EndS = next.EndS };
            else
                spells.Add(next);
        }
    }

    private sealed record Period(int FirstS, IReadOnlyList<SensorRecording> Sensors);
}
