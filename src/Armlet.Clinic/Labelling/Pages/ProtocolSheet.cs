namespace Armlet.Clinic.Labelling.Pages;

/// <summary>One page to print: ten minutes of everyday tasks.</summary>
internal static class ProtocolSheet
{
    public const string Offer = "Print the protocol";

    private const string OnOnePage = """
        <style>h2 { margin: .7rem 0 .3rem; padding-top: .5rem; } ul { margin: 0; } footer { margin-top: 1rem; }
        th, td { padding-block: .2rem; text-align: left; }</style>
        """;

    private static readonly (string Kind, int Seconds, string Task)[] s_tasks =
    [
        ("Rest", 30, "Sit and talk, with the hands lying still in the lap."),
        ("One hand", 60, "Drink from a cup, and move small things between table and shelf. Each arm in turn, as far as it can."),
        ("Two hands", 60, "Fold towels. Open and close a jar, and pour from it."),
        ("Fine work", 60, "Write a line, use a phone, turn pages, and do up buttons."),
        ("Walking", 60, "Stand up and walk as usual, with any aid, or move about in the wheelchair."),
        ("Standing", 60, "Wipe a worktop. Put dishes in a cupboard, and take them out."),
        ("Rest", 30, "Stand or sit with the arms idle. Let the other hand move the affected arm."),
        ("Two hands", 60, "Put on a jacket and take it off. Spread and cut with knife and fork."),
        ("Walking", 60, "Walk with a bag or a cup, then with empty hands."),
        ("Standing", 60, "Wash and dry the hands. Comb the hair. Sweep."),
        ("Own choice", 60, "Something that this patient does daily. End seated and still."),
    ];

    public static IResult Print() => Layout.Content(Page.Document(
        "A filmed visit",
        "Ten minutes of everyday tasks, from which Armlet learns how this person moves.",
        simulated: false,
        Html.Trusted(OnOnePage),
        Page.Section("Before", Page.List(
        [
            "Ask for consent to film. The video stays on your own computer.",
            "Put the sensors on as they will be worn at home, and note which is left. Start them both.",
            "Place the camera so that both hands stay in view, and film in one take. Without a camera, mark live on a tablet.",
            "Have ready: a cup, a jar, towels, dishes, a cloth, a pen, a phone, a jacket, a bag and a broom.",
        ])),
        Page.Section(
            "The visit",
            Page.Paragraph(Html.Of($"""
                <strong>Begin and end with a clap:</strong> two seconds still, one sharp clap in view, two seconds still. If the patient
                cannot clap, knock the two sensors together, or tap one of them firmly.
                """)),
            Parts.Table("Tasks", ["Done", "Kind", "Seconds", "Task"], s_tasks.Select(task =>
                new Html[] { "☐", task.Kind, Words.Number(task.Seconds)!, task.Task })),
            Page.Paragraph("Let the patient work as at home, and do not prompt use of the affected arm. "
                + "Leave out what is unsafe for them, and guard them as usual when they stand or walk.")),
        Page.Section("After", Page.List(
        [
            "Copy the two sensor files and the video to your computer.",
            "Open the files and the video in Armlet, confirm the two claps, and label each arm.",
            "Label some of every task: a detector gains little on tasks that it was not shown.",
        ]))));
}
