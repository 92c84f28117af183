using Armlet.Learning.UseNetwork;
using Armlet.Models;
using Armlet.Models.UseNetwork;
using Armlet.Recordings;
using Armlet.Studies;
using static System.FormattableString;

namespace Armlet.Benchmarks;

/// <summary>Adapts, for each person of the stroke study, a detector that has not seen them, and tests it on their other time.</summary>
internal sealed class AdaptationTrial
{
    private const string AllRemaining = "all remaining time";

    private readonly EverydayStudies _studies;
    private readonly LoadedStudy _stroke;
    private readonly Dictionary<string, LoadedModel> _general;

    /// <param name="folder">Keeps the detectors that are adapted.</param>
    public AdaptationTrial(string data, string folder)
    {
        _studies = new EverydayStudies(data);
        _stroke = _studies.Stroke.Load(progress: null);
        _general = FoldDetectors.ByPerson(_studies, _stroke, folder);
    }

    /// <param name="group"><c>control</c> or <c>stroke</c>.</param>
    public void Run(string group)
    {
        List<Row> rows = [];
        List<(IModel General, IModel Personal)> models = [];
        foreach (var person in _stroke.Observations.Where(arm => arm.Columns[StudyColumns.Group] == group).GroupBy(arm => arm.Participant))
        {
            var general = _general[person.Key];
            Observation[] taught = [.. person.Select(arm => arm with { Labels = FirstThirds(arm, _ => true) })];
            var adaptation = Adaptation.Of(_stroke with { Observations = taught }, general, new FitContext());
            var check = adaptation.Check;
            Console.WriteLine(
                Invariant($"{person.Key}: {check.CheckedS:0} s; its own check {check.YoudenBefore:0.00} to {check.YoudenAfter:0.00}, ")
                + check.Recommendation);
            rows.AddRange(person.Zip(taught).SelectMany(arm => Test(arm.First, arm.Second.Labels, general.Model, adaptation.Model)));
            rows.AddRange(TestOtherTasks([.. person], general.Model));
            models.Add((general.Model, adaptation.Model));
        }

        Print(rows);
        foreach (var (person, _, _, _, before, after) in rows.Where(row => row is { Arms: "affected", Time: AllRemaining }))
            Console.WriteLine(Invariant($"{person}, affected: {UseTally.Youden([before]):0.00} to {UseTally.Youden([after]):0.00}"));
        PrintEveryday(models);
    }

    private static List<LabelledInterval> FirstThirds(Observation arm, Func<string, bool> isTaught)
    {
        List<LabelledInterval> first = [];
        foreach (var task in arm.Labels.Where(label => label.Task is { } name && isTaught(name)).GroupBy(label => label.Task))
        {
            double leftS = task.Sum(label => label.DurationS) / 3;
            foreach (var label in task.TakeWhile(_ => leftS > Overlaps.LeastS))
            {
                first.Add(label with { EndS = Math.Min(label.EndS, label.StartS + leftS) });
                leftS -= label.DurationS;
            }
        }

        return [.. first.OrderBy(label => label.StartS)];
    }

    private static IEnumerable<Row> Test(Observation arm, IReadOnlyList<LabelledInterval> taught, IModel general, IModel personal)
    {
        var remaining = Overlaps.Within(arm.Labels, Overlaps.Outside(taught.Select(label => new Stretch(label.StartS, label.EndS))));
        var (before, after) = (Predict(general, arm), Predict(personal, arm));
        Row RowOf(string time, Func<LabelledInterval, bool> counts) =>
            Row.Of(time, arm with { Labels = [.. remaining.Where(counts)] }, before, after);
        return
        [
            RowOf(AllRemaining, _ => true),
            RowOf("the rest of the tasks", label => label.Task is not null),
            RowOf("between tasks", label => label.Task is null),
        ];
    }

    /// <summary>Every other task is labelled, and the others are tested whole. Then the two halves change places.</summary>
    private static IEnumerable<Row> TestOtherTasks(Observation[] arms, IModel general)
    {
        var halves = arms[0].Labels.Select(label => label.Task).OfType<string>().Distinct().Index()
            .ToLookup(task => task.Index % 2, task => task.Item);
        List<Row> rows = [];
        foreach (var half in halves)
        {
            Observation[] taught = [.. arms.Select(arm => arm with { Labels = FirstThirds(arm, half.Contains) })];
            var personal = new PersonalRecipe(general, bySide: true).Fit(taught, new FitContext());
            rows.AddRange(
                from arm in arms
                let untaught = arm with { Labels = [.. arm.Labels.Where(label => label.Task is { } task && !half.Contains(task))] }
                select Row.Of("tasks that were not labelled", untaught, Predict(general, arm), Predict(personal, arm)));
        }

        return rows.GroupBy(row => row.Site).Select(arm =>
            arm.First() with { Before = UseTally.Sum(arm.Select(row => row.Before)), After = UseTally.Sum(arm.Select(row => row.After)) });
    }

    private static Prediction[] Predict(IModel model, Observation arm) => CheckedPrediction.Of(model, UseNetworkModel.Method, arm);

    private static void Print(List<Row> rows)
    {
        foreach (var arms in rows.GroupBy(row => (row.Arms, row.Time)).OrderBy(arms => arms.Key.Arms, StringComparer.Ordinal))
        {
            string Both(Func<UseTally[], double?> figure) =>
                Invariant($"{figure([.. arms.Select(row => row.Before)]):0.000} to {figure([.. arms.Select(row => row.After)]):0.000}");
            Console.WriteLine(
                $"{arms.Key.Arms}, {arms.Key.Time}: Youden {Both(UseTally.Youden)}; error of the share "
                + $"{Both(all => all.Average(one => Math.Abs(one.CalledShare - one.LabelledShare)))}; its bias "
                + Both(all => all.Average(one => one.CalledShare - one.LabelledShare)));
        }
    }

    /// <summary>What the personal detectors make of activities that no visit showed. Each is shown a share of every set's people.</summary>
    private void PrintEveryday(List<(IModel General, IModel Personal)> models)
    {
        var shares = _studies.LoadClips(_ => { }).Where(arm => arm.Sensors[0].HasGravity).Select(AsLeft)
            .GroupBy(arm => arm.Participant).Index().ToLookup(person => person.Index % models.Count, person => person.Item);

        // The clips' sites are often nominal, so each is shown to the network of the arm that is affected in the stroke study.
        static Observation AsLeft(Observation arm) => arm with { Site = Side.Left.WristSite() };
        Dictionary<Activity, double> Called(Func<(IModel General, IModel Personal), IModel> choose) => ActivityShares
            .Summarise(shares.SelectMany(share => ActivityShares.Measure(choose(models[share.Key]), [.. share.SelectMany(arms => arms)])))
            .Where(share => Activities.Of(share.Task) is not null).GroupBy(share => Activities.Of(share.Task).GetValueOrDefault())
            .ToDictionary(kind => kind.Key, kind => 100 * kind.Average(share => share.Functional));
        var (before, after) = (Called(pair => pair.General), Called(pair => pair.Personal));
        foreach (var kind in before.Keys.Order())
            Console.WriteLine(Invariant($"{kind}, called functional: {before[kind]:0.0} % to {after[kind]:0.0} %"));
    }

    private sealed record Row(string Person, string Site, string Arms, string Time, UseTally Before, UseTally After)
    {
        public static Row Of(string time, Observation arm, Prediction[] before, Prediction[] after)
        {
            string arms = AffectedSide.Of(arm) is not { } side ? "controls" : side == Sides.OfSite(arm.Site) ? "affected" : "unaffected";
            return new Row(arm.Participant, arm.Site, arms, time, UseTally.Of(arm, before), UseTally.Of(arm, after));
        }
    }
}
