using Armlet.Exercises;
using Armlet.Exercises.Finding;
using Armlet.Exercises.Personal;
using Armlet.Models;
using Armlet.Studies;
using Armlet.Evaluation;
using Armlet.Evaluation.Metrics;
namespace Armlet.Benchmarks;
static class Scratch
{
    public static void Dump(string data)
    {
        var obs = Study.Read(data + "/therapy-exercises/study.csv").Load(null).Observations.Select(o => o.PreparedAs(Preparation.SignalPreparation.AsStored)).ToList();
        foreach (var g in obs.GroupBy(o => (o.Participant, o.Columns["exercise"])))
        {
            var c = g.First(o => o.Columns["setting"] == "clinic"); var h = g.First(o => o.Columns["setting"] == "home");
            var r = PersonalReference.Build(new("", "", ""), c.Sensors[0].Runs, c.Labels, _ => { });
            void Row(string k, string label, Movement m, string v) => Console.WriteLine($"{g.Key.Participant},{g.Key.Item2},{k},{label},{v},{m.RangeDeg:0.0},{m.TimeAwayS:0.00},{m.TravelS:0.00},{m.PeakSpeedDps:0},{m.DurationS:0.0},{Directions.AngleDeg(m.StartUp, r.Reference.StartUp):0}");
            foreach (var e in r.Examples) Row("clinic", e.Label, e.Movement, "");
            foreach (var rep in ExerciseSession.Judge([r], h.Sensors[0]).Repetitions)
                Row("home", h.Labels.FirstOrDefault(l => l.EndS > (rep.Movement.StartS + rep.Movement.EndS) / 2)?.Label, rep.Movement, rep.Verdict.Label);
        }
    }
    public static void Factor(string data)
    {
        var study = Study.Read(data + "/eating-phases/reach.csv").Load(null);
        var method = Learning.MethodRegistry.Get("context-trees");
        foreach (var p in study.Observations.GroupBy(o => o.Participant))
        {
            var first = p.Select(o => o with { Labels = [.. o.Labels.Take(o.Labels.Count / 2)] }).ToList();
            var (card, model) = CorrectedTraining.Train(method, study with { Observations = first }, new FitContext());
            var d = Dose.Of(Events.Of(p.Select(o => new Outcome(o with { Labels = [.. o.Labels.Skip(o.Labels.Count / 2)] }, CheckedPrediction.Of(model, "m", o)))).Where(e => e.Label == "reach"));
            Console.WriteLine($"{p.Key} {card.CountCorrections?[0]} {card.CountCorrections?[0].Factor():0.00} labelled {d.LabelledCount} raw {d.PredictedCount} corrected {d.PredictedCount * card.CountCorrections?[0].Factor():0}");
        }
    }
}
