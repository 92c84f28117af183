using Armlet.Studies;

namespace Armlet.Clinic.Labelling.Marks;

/// <summary>The classes that a visit is labelled with. A visit may be labelled with several sets.</summary>
/// <param name="Background">The class that may fill the gaps between the others.</param>
/// <param name="Guide">How to tell the classes apart, for whoever labels.</param>
internal sealed record LabelSet(
    string Key, string Name, IReadOnlyList<string> Classes, bool IsWholePerson, string? Background, string Guide)
{
    public const string OwnKey = "own";

    public static LabelSet Use { get; } = new(
        "use",
        "Functional use",
        [ClassSet.Functional, ClassSet.NonFunctional],
        IsWholePerson: false,
        ClassSet.NonFunctional,
        "Functional: the arm reaches for, holds, moves or steadies something, or gestures. "
            + "Non-functional: it rests, swings in walking, or is carried along by the body or the other hand.");

    public static IReadOnlyList<LabelSet> Standard { get; } =
    [
        Use,
        new(
            "reaches",
            "Reaches",
            [ClassSet.Reach, "other"],
            IsWholePerson: false,
            "other",
            "A reach runs from when the hand sets off towards a target until it arrives. All else is other, walking and rest included."),
        new(
            "primitives",
            "Primitives (Guerra)",
            ["reach-to-grasp", "transport", "manipulation", "release-to-retract", "stabilization", "rest"],
            IsWholePerson: false,
            "rest",
            "The hand goes to an object, carries it, works on it, lets go and comes back, holds it still, or does nothing."),
        new(
            "tasks",
            "Task types (Miller)",
            ["unimanual-more", "unimanual-less", "bimanual-more", "bimanual-less", "bimanual-symmetric", "other"],
            IsWholePerson: true,
            "other",
            "One arm works alone, or both work with one leading, or both do the same. "
                + "“More” is the more affected arm, and “less” the less affected."),
    ];

    public static IReadOnlyList<LabelSet> AllOf(LabelDocument document) =>
        document.Own is { } own ? [.. Standard, Of(own)] : Standard;

    public static LabelSet Of(OwnClasses own) => new(OwnKey, "Own classes", own.Classes, own.IsWholePerson, null, "");

    public static LabelSet Find(LabelDocument document, string? key) =>
        AllOf(document).FirstOrDefault(set => set.Key == key) ?? throw new InputException(
            "Classes", "there is no such set", $"Use one of: {string.Join(", ", AllOf(document).Select(set => set.Key))}.");

    public Lane[] Lanes() => IsWholePerson ? [Lane.Person] : [Lane.Left, Lane.Right];
}
