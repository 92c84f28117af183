using System.Globalization;
using Armlet.Evaluation;
using Armlet.Models;
using Armlet.Simulation;
using Armlet.Studies;

namespace Armlet.Cli.Tests.Analysis;

/// <summary>On simulated people, which tests the mechanics and not accuracy.</summary>
public sealed class CorrectionFactorTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void A_persons_factor_is_stored_and_corrects_their_counts_alone()
    {
        string study = SimulatedStudyFolder.Write(
            _folder.Root, new() { People = 2, Minutes = 3, RateHz = 25, Labels = SimulatedLabels.Reach });
        string model = _folder.Path("reaches.armlet");
        string said = Cli.Succeed(
            "train", study, "--where", "participant=sim01", "--method", "context-trees", "--quick", "--out", model).Output;
        Assert.Contains("for 'reach' of sim01 right-wrist", said);
        double factor = ModelFile.Load(model).Card.CountCorrections.Single(one => one.Site == "right-wrist").Factor();

        var right = Study.Read(study).Rows.First(row => row.Site == "right-wrist");
        Cli.Succeed(
            "analyze", "--right", right.FilePath, "--forearm-right", $"{right.Forearm}", "--model", model, "--out", _folder.Path("one"));
        Cli.Succeed("batch", study, "--model", model, "--out", _folder.Path("all"));
        foreach (string folder in new[] { "one", "all/sim01/clinic" })
        {
            Assert.Equal(factor, Number(Reaches(folder)["count_factor"]), 3);
            Assert.Equal(factor * Number(Reaches(folder)["count"]), Number(Reaches(folder)["corrected_count"]), 2);
        }

        Assert.Contains("(corrected: ", File.ReadAllText(_folder.Path("one/report.html")));
        Assert.True(string.IsNullOrEmpty(Reaches("all/sim02/clinic")["corrected_count"]));
    }

    [Fact]
    public void The_factor_comes_from_stretches_that_the_fit_did_not_see()
    {
        string path = SimulatedStudyFolder.Write(_folder.Root, new() { People = 1, Minutes = 4, RateHz = 25, Sites = ["left-wrist"] });
        var study = Study.Read(path).Load();
        LabelledInterval[] labels =
            [.. Enumerable.Range(0, 240).Select(second => new LabelledInterval(second, second + 1, LabelAt(second)))];
        var (card, _) = CorrectedTraining.Train(
            new HalfGuesser(), study with { Observations = [study.Observations[0] with { Labels = labels }] }, new FitContext());
        Assert.Equal(new("sim01", "left-wrist", ClassSet.Reach, Labelled: 120, Found: 60), Assert.Single(card.CountCorrections));
    }

    [Theory]
    [InlineData("p1", null, 1)]
    [InlineData("p1", "P1", 1)]
    [InlineData("p1", "p2", 0)]
    [InlineData("p1", "00000000-0000-0000-0000-000000000001", 1)]
    [InlineData("00000000-0000-0000-0000-000000000002", "00000000-0000-0000-0000-000000000001", 0)]
    [InlineData("p1 p2", null, 0)]
    [InlineData("p1 p2", "p2", 1)]
    public void Nobody_who_is_known_to_be_someone_else_gets_a_factor(string people, string? wearer, int expected)
    {
        var card = DefaultDetector.Loaded.Card with
        {
            TrainingPeople = people.Split(' '),
            CountCorrections = [.. people.Split(' ').Select(person => new CountCorrection(person, "left-wrist", "reach", 20, 10))],
        };
        Assert.Equal(expected, CountCorrection.For(card, wearer).Count);
    }

    public void Dispose() => _folder.Dispose();

    private static string LabelAt(int second) => second % 2 == 0 ? ClassSet.Reach : "other";

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private Dictionary<string, string> Reaches(string folder) =>
        Outputs.Rows(_folder.Path($"{folder}/activities.csv")).Single(row => (row["site"], row["label"]) == ("right-wrist", "reach"));

    /// <summary>Finds every reach whose label it saw, and every other one of the rest.</summary>
    private sealed class HalfGuesser(IReadOnlyList<LabelledInterval> seen = null) : IMethod, IModel
    {
        public MethodInfo Info { get; } = new("half-guesser", "", "", "");

        public ClassSet Classes { get; } = ClassSet.Of(["other", ClassSet.Reach]);

        public IReadOnlyList<SensorNeed> Sensors { get; } = [new("wrist")];

        public double RateHz => 1;

        public ModelContext Context => ModelContext.Around(0, 1);

        public IModel Fit(TrainingSet training, FitContext context) => new HalfGuesser(training.Labelled[0].Labels);

        public IModel Load(ModelData data, ClassSet classes) => throw new NotSupportedException();

        public void Save(ModelData data) => throw new NotSupportedException();

        public IReadOnlyList<Prediction> Predict(Observation observation) =>
        [
            .. from second in Enumerable.Range(0, 240)
               let isFound = second % 4 == 0 || seen.Any(label => label.StartS == second)
               select new Prediction(second, second + 1, isFound ? LabelAt(second) : "other", 0.5f),
        ];
    }
}
