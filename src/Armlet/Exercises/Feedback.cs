namespace Armlet.Exercises;

/// <summary>The kinds of feedback, and what the patient is told. Several kinds at once are written <c>a+b</c>.</summary>
internal static class Feedback
{
    public const string Correct = "correct";
    public const string TooFast = "too-fast";
    public const string TooSmall = "too-small";
    public const string DifferentPath = "different-path";

    public static IReadOnlyList<string> Kinds(string label) =>
        [.. label.Split('+', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Where(kind => kind != Correct)];

    /// <summary>True where at most the size or the pace is at fault.</summary>
    public static bool KeepsPath(string label) => Kinds(label).All(kind => kind is TooFast or TooSmall);

    /// <summary>One thing to change at a time: of several kinds, the first.</summary>
    public static string Sentence(string label) => Kinds(label) switch
    {
        [] => "Well done, keep going like that.",
        [TooFast, ..] => "Good effort, now take it more slowly.",
        [TooSmall, ..] => "Good effort, go a little further if you can.",
        [DifferentPath, ..] => "Good effort, try to follow the path you practised.",
        ["too-slow", ..] => "Good effort, go a little faster if you can.",
        ["accuracy", ..] => "Good effort, try to move just as you were shown.",
        ["compensation", ..] => "Good effort, keep your body still and let your arm do the work.",
        [var kind, ..] => $"Good effort, and watch out for this: {kind.Replace('-', ' ').Replace('_', ' ')}.",
    };
}

/// <param name="Confidence">From 0 to 1: how clearly the repetition has this label. It ranks verdicts and is not calibrated.</param>
internal readonly record struct Verdict(string Label, double Confidence)
{
    public bool IsCorrect => Label == Feedback.Correct;

    public string Sentence => Feedback.Sentence(Label);
}
