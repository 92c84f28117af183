using Armlet.Recordings;
using Armlet.Simulation.Kinematics;
using Armlet.Studies;

namespace Armlet.Simulation.Behaviour;

/// <summary>Repetitions of one exercise with the affected arm, some of them faulty.</summary>
internal static class ExerciseSet
{
    private const string Correct = "correct", TooFast = "too-fast", TooSmall = "too-small", Compensation = "compensation";

    private static readonly Dictionary<string, (Joints Start, Joints Excursion)> s_exercises = new()
    {
        ["arm-raise"] = (Postures.Hanging, Joints.Arm(flexion: 95, pronation: 20)),
        ["elbow-bend"] = (Postures.Hanging, Joints.Arm(flexion: 8, elbow: 110, pronation: -60)),
        ["side-raise"] = (Postures.Hanging, Joints.Arm(abduction: 85)),
    };

    /// <summary>Half are correct, and each single fault comes before any pair.</summary>
    private static readonly string[] s_patientLabels =
    [
        Correct, TooFast, Correct, TooSmall, Correct, Compensation,
        Correct, $"{TooFast}+{TooSmall}", Correct, $"{Compensation}+{TooSmall}", Correct, $"{Compensation}+{TooFast}",
    ];

    public static IReadOnlyList<string> Names { get; } = [.. s_exercises.Keys];

    /// <summary>A person without impairment does every repetition correctly.</summary>
    public static (Script Script, List<LabelledInterval> Repetitions) Plan(Person person, string exercise, int repetitions, Random random)
    {
        var (start, excursion) = s_exercises[exercise];
        var script = new Script(person, new Body(new Track(default), new Track(start), new Track(start), person.Size), random, 0);
        string[] labels = [.. Enumerable.Range(0, repetitions)
            .Select(i => person.Impairment > 0 ? s_patientLabels[i % s_patientLabels.Length] : Correct)];
        random.Shuffle(labels);
        var done = new List<LabelledInterval>();
        foreach (string label in labels)
        {
            script.Finish(exercise, script.NowS + random.Between(1.2, 2.5));
            done.Add(new LabelledInterval(script.NowS, Repeat(script, start, excursion, label.Split('+')), label));
            script.Finish(exercise);
        }

        script.Finish(exercise, script.NowS + 2);
        return (script, done);
    }

    private static double Repeat(Script script, Joints start, Joints excursion, string[] faults)
    {
        var (person, random) = (script.Person, script.Random);
        double extent =
            person.Range * (1 - (0.2 * person.Impairment)) * random.Between(0.95, 1.05) * (faults.Contains(TooSmall) ? 0.55 : 1);
        double wayS =
            1.5 * (1 + (0.3 * person.Impairment)) / person.Tempo * random.Between(0.92, 1.08) * (faults.Contains(TooFast) ? 0.5 : 1);
        var top = start + (excursion * extent) + Joints.Arm(2, 2, 3, 2, 4).Scatter(random);
        if (faults.Contains(Compensation))
        {
            // The flexor synergy: the elbow bends and swings out while the trunk leans back and away.
            double degree = random.Between(0.8, 1.2), away = person.Affected == Side.Left ? 1 : -1;
            top += Joints.Arm(flexion: -10, abduction: 22, rotation: 30, elbow: 28, pronation: 25) * degree;
            script.Body.Trunk.MoveTo(Joints.Trunk(pitch: -10, lean: 14 * away) * degree, script.NowS, wayS);
            script.Body.Trunk.MoveTo(default, script.NowS, wayS);
        }

        var arm = script.Body.Arm(person.Affected);
        arm.MoveTo(top, script.NowS, wayS, roughness: 0.3 * person.Impairment);
        return arm.MoveTo(start, script.NowS, wayS, roughness: 0.3 * person.Impairment);
    }
}
