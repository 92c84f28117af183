using Armlet.Learning.GoalDirected.Windows;
using Armlet.Learning.Neural;
using Armlet.Models;
using Armlet.Recordings;
using Armlet.Studies;
using TorchSharp;
using static System.FormattableString;

namespace Armlet.Learning.GoalDirected.Networks;

/// <summary>A fitted XCM, which explains its decisions by Grad-CAM.</summary>
internal sealed record XcmModel : GoalDirectedModel, IExplainingModel
{
    public XcmModel(GoalDirectedModel fitted)
        : base(fitted)
    {
    }

    /// <summary>For each class, the window with that label to which the model gives the class its highest probability.</summary>
    public IReadOnlyList<Explanation> Explain(Observation observation)
    {
        var labeller = new LabelledWindows(Source, Classes, NunesProtocol.PositiveShare);
        var surest = new (float Probability, SignalRun[]? Stretch, int Start)[Classes.Count];
        foreach (var stretch in Source.Stretches(observation))
        {
            var labelled = labeller.In(stretch[0], observation);
            float[][] scores = Classifier.Probabilities(Source.Windows(stretch, labelled.Select(window => window.Start)));
            foreach (var ((start, label), probabilities) in labelled.Zip(scores))
            {
                if (probabilities[label] > surest[label].Probability)
                    surest[label] = (probabilities[label], stretch, start);
            }
        }

        return
        [
            .. from entry in surest.Index()
               where entry.Item.Stretch is not null
               select GradCam(entry.Item.Stretch!, entry.Item.Start, entry.Index, entry.Item.Probability),
        ];
    }

    /// <summary>The joint branch's heat has no channel, so it is drawn over the magnitude of the (first) wrist's acceleration.</summary>
    private Explanation GradCam(SignalRun[] stretch, int start, int label, float probability)
    {
        var (scaling, networks, _) = (NetworkClassifier)Classifier;
        float[] window = Source.Windows(stretch, [start]).Single();
        TorchRuntime.Enter();
        using var scope = torch.NewDisposeScope();
        var heats = networks.Select(network => ((Xcm)network.Module).GradCam(network.Batch([scaling.Apply([.. window])]), label)).ToList();
        float[] byChannel = Combined(heats.ConvertAll(heat => heat.ByChannel)), byTime = Combined(heats.ConvertAll(heat => heat.ByTime));
        float[][] signal = [.. window.Chunk(Source.Grid.Length)];
        return new Explanation(
            Invariant($"Grad-CAM of the surest window labelled {Classes.Names[label]} (probability {probability:0.00})"),
            stretch[0].TimeS(start),
            RateHz,
            [.. Source.Channels, "all channels together"],
            [.. signal, new Triaxial(signal[0], signal[1], signal[2]).Magnitude()],
            [.. byChannel.Chunk(Source.Grid.Length), byTime]);
    }

    /// <summary>The sum of the networks' heat, scaled to peak at 1.</summary>
    private static float[] Combined(List<float[]> heats)
    {
        float[] sum = [.. heats[0].Select((_, i) => heats.Sum(heat => heat[i]))];
        float peak = sum.Max();
        return peak > 0 ? Array.ConvertAll(sum, value => value / peak) : sum;
    }
}
