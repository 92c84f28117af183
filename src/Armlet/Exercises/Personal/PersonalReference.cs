using Armlet.Exercises.Finding;
using Armlet.Models;
using Armlet.Recordings;
using Armlet.Signals;
using Armlet.Studies;

namespace Armlet.Exercises.Personal;

/// <summary>One patient's own examples of one exercise, and the judging of repetitions against them. It is patient data.</summary>
internal sealed class PersonalReference : IExerciseStandard
{
    private const int MostExamples = 10_000;

    private readonly MovementPath[] _paths;
    private readonly Limit _range, _pace, _travel;
    private readonly JudgingRules _rules;

    /// <param name="examples">At least one of them correct.</param>
    /// <param name="limits">Null for those that follow from the examples.</param>
    public PersonalReference(StandardName name, IReadOnlyList<Example> examples, PersonalLimits? limits = null, JudgingRules? rules = null)
    {
        (Name, Examples, _rules) = (name, examples, rules ?? JudgingRules.Usual);
        _paths = [.. examples.Select(example => new MovementPath(example.Movement))];
        List<Movement> good = [.. examples.Where(example => example.Label == Feedback.Correct).Select(example => example.Movement)];
        Guide = ExerciseGuide.Of(good).Covering(examples.Select(example => example.Movement));
        Reference = good.OrderBy(movement => movement.RangeDeg).ElementAt(good.Count / 2);
        Limits = limits ?? PersonalLimits.Of(examples, _rules);
        _range = Limit.At(Limits.LeastRangeDeg, PersonalLimits.RangeDeg, good);
        _pace = Limit.At(Limits.LeastTimeS, PersonalLimits.TimeS, good);

        // A therapist who allows a quicker pace must not be overruled by the limit that they cannot see.
        double travelShare = _rules.TravelShare * (Limits.AreSet ? Math.Min(1, _pace.LeastShare / _rules.TimeShare) : 1);
        _travel = Limit.At(PersonalLimits.Below([.. good.Select(one => one.TravelS)], travelShare), one => one.TravelS, good);
    }

    public StandardName Name { get; }

    public IReadOnlyList<Example> Examples { get; }

    public ExerciseGuide Guide { get; }

    public Movement Reference { get; }

    public PersonalLimits Limits { get; }

    /// <summary>A smaller repetition would not be found at all.</summary>
    public PersonalLimits LowestLimits =>
        new(Math.Min(Math.Ceiling(Guide.LeastRangeDeg), Limits.LeastRangeDeg), Math.Min(0.2, Limits.LeastTimeS));

    /// <summary>Repetitions much larger or slower than these would be taken for another movement.</summary>
    public PersonalLimits HighestLimits => new(
        Math.Max(Math.Floor(1.5 * Guide.RangeDeg), Limits.LeastRangeDeg),
        Math.Max(Math.Round(2 * Reference.TimeAwayS, 1), Limits.LeastTimeS));

    public bool NeedsGyroscope => Guide.Source == AngleSource.Gyroscope;

    /// <summary>From one recording with gravity, and marks of which at least one is <see cref="Feedback.Correct"/>.</summary>
    /// <param name="note">Is told of each mark that does not hold what it should.</param>
    public static PersonalReference Build(
        StandardName name, IReadOnlyList<SignalRun> runs, IReadOnlyList<LabelledInterval> marks, Action<string> note)
    {
        var examples = MarkedRepetitions.Cut([new MarkedRepetitions(runs, marks, name.ToString())], note)[0];
        return HasGood(examples) ? Of(name, examples, note) : throw MarkedRepetitions.NoGoodExample(name.ToString());
    }

    /// <param name="note">Is told of examples that the limits would judge otherwise than they are marked.</param>
    public static PersonalReference Of(StandardName name, IReadOnlyList<Example> examples, Action<string> note)
    {
        var reference = new PersonalReference(name, examples);
        foreach (var (fault, limit) in new[] { (Feedback.TooSmall, reference._range), (Feedback.TooFast, reference._pace) })
        {
            if (examples.Any(example => example.Label == fault && limit.Excess(example.Movement) <= 1))
                note($"{name}: an example marked '{fault}' is hardly more so than the good ones. Repetitions like it will pass.");
        }

        return reference;
    }

    public static bool HasGood(IEnumerable<Example> examples) => examples.Any(example => example.Label == Feedback.Correct);

    /// <summary>Reads what <see cref="ToBytes"/> wrote.</summary>
    public static PersonalReference FromBytes(byte[] bytes, string source = "the reference")
    {
        using var stream = new MemoryStream(bytes);
        var file = ModelFile.Load(stream, source);
        var method = new PersonalMethod();
        return file.Card.Method == method.Info.Name
            && file.Restore(method.Load).Model is ExerciseModel { Standards: [PersonalReference only] }
            ? only
            : throw new InputException(source, "this is not one person's reference for one exercise", "Record the reference again.");
    }

    public static PersonalReference Load(ModelData data)
    {
        var source = (AngleSource)data.Integer("angle-source", 0, 1);
        string[] labels = data.Texts("labels");
        if (labels.Length > MostExamples || !labels.Contains(Feedback.Correct))
            throw data.Damaged("a reference has no good repetition, or too many repetitions");
        Example[] examples = [.. labels.Select((label, i) => new Example(label, Movement.Load(data, ExampleName(i), source)))];
        return new(StandardName.Load(data), examples, PersonalLimits.Load(data, examples));
    }

    /// <param name="limits">Null for those that follow from the examples.</param>
    public PersonalReference With(PersonalLimits? limits) => new(Name, Examples, limits, _rules);

    public void Save(ModelData data)
    {
        Name.Save(data);
        Limits.Save(data);
        data.Put("angle-source", (int)Guide.Source);
        data.Put("labels", [.. Examples.Select(example => example.Label)]);
        for (int i = 0; i < Examples.Count; i++)
            Examples[i].Movement.Save(data, ExampleName(i));
    }

    /// <summary>An ordinary model file, which <c>armlet exercise</c> reads too.</summary>
    public byte[] ToBytes(bool simulated = false)
    {
        var model = PersonalMethod.ModelOf([this], Name.Site.Length > 0 ? Sides.WithoutSide(Name.Site) : "wrist");
        var card = ModelCard.Of(new PersonalMethod().Info, model, LabelScope.Arm, new FitContext());
        using var bytes = new MemoryStream();
        ModelFile.Save(bytes, card with { Simulated = simulated, Notes = [ExerciseModel.PatientDataNote] }, model);
        return bytes.ToArray();
    }

    public Verdict Judge(Movement movement)
    {
        var path = new MovementPath(movement);
        var likenesses = Examples.Select((example, i) => new Likeness(example, movement, path.Compare(_paths[i]))).ToList();
        double pathExcess = likenesses.Where(likeness => Feedback.KeepsPath(likeness.Example.Label))
            .Min(likeness => Math.Max(likeness.Path.DirectionDeg / _rules.MostDirectionDeg, likeness.Path.Detour / _rules.MostDetour));
        var byRule = JudgeByRule(movement, pathExcess);

        // Any other fault is known only by its examples. One that is much larger or slower does not explain this repetition.
        var nearest = likenesses.MinBy(likeness => likeness.Distance)!;
        if (nearest.Example.Label is Feedback.Correct or Feedback.TooFast or Feedback.TooSmall
            || _range.FallsShortOf(movement, nearest.Example.Movement) || _pace.FallsShortOf(movement, nearest.Example.Movement))
        {
            return byRule;
        }

        double rival = likenesses.Where(likeness => likeness.Example.Label != nearest.Example.Label).Min(likeness => likeness.Distance);
        return new Verdict(nearest.Example.Label, Statistics.Ratio(rival, rival + nearest.Distance) ?? 0.5);
    }

    private static string ExampleName(int index) => FormattableString.Invariant($"repetition-{index}");

    /// <summary>Each excess is 0 for the reference and 1 at its limit. The patient hears of one fault only.</summary>
    private Verdict JudgeByRule(Movement movement, double pathExcess)
    {
        double small = _range.Excess(movement), fast = _pace.Excess(movement);
        var (fault, excess) = (small, fast) switch
        {
            // Rushing shortens a movement, and a short one takes less time. The mean speed tells which came first.
            ( > 1, > 1) when _range.Share(movement) > _rules.RushedSpeed * _pace.Share(movement) => (Feedback.TooFast, fast),
            ( > 1, _) => (Feedback.TooSmall, small),
            (_, > 1) => (Feedback.TooFast, fast),
            _ when _travel.Excess(movement) is > 1 and var flung => (Feedback.TooFast, flung),
            _ => (Feedback.DifferentPath, Math.Max(pathExcess, Math.Max(small, fast))),
        };
        return new Verdict(excess > 1 ? fault : Feedback.Correct, 1 / (1 + Math.Exp(-4 * Math.Abs(excess - 1))));
    }

    private sealed record Likeness(Example Example, Movement Movement, (double DirectionDeg, double Detour) Path)
    {
        /// <summary>Each difference is counted in about as much as good repetitions vary.</summary>
        public double Distance { get; } = Math.Sqrt(
            Math.Pow(Math.Log(Movement.RangeDeg / Example.Movement.RangeDeg) / 0.15, 2)
            + Math.Pow(Math.Log(Movement.TimeAwayS / Example.Movement.TimeAwayS) / 0.25, 2)
            + Math.Pow(Path.DirectionDeg / 10, 2)
            + Math.Pow(Path.Detour / 0.05, 2));
    }
}
