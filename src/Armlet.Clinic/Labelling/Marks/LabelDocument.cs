using Armlet.Studies;

namespace Armlet.Clinic.Labelling.Marks;

/// <summary>What a label describes.</summary>
internal enum Lane
{
    Left,
    Right,
    Person,
}

internal enum MarkOrigin
{
    Own,

    /// <summary>Made or changed after the detector's suggestion for that time was shown.</summary>
    Seen,

    /// <summary>The detector's suggestion, unchanged.</summary>
    Accepted,
}

/// <summary>Where a time was read from.</summary>
internal enum TimeSource
{
    Signals,
    Video,
    Live,
}

/// <summary>One label, timed on the page's axis: see <see cref="ArmClock"/>.</summary>
/// <param name="Label">Empty for time in which the arm could not be seen.</param>
internal sealed record Mark(Lane Lane, double StartS, double EndS, string Label) : IInterval
{
    public MarkOrigin Origin { get; init; }

    /// <summary>The label moves with this source when its claps are corrected.</summary>
    public TimeSource TimedBy { get; init; }

    /// <summary>Carried over from an imported file, as <see cref="Count"/> is.</summary>
    public string? Task { get; init; }

    public int? Count { get; init; }
}

/// <summary>One moment as the video or the tablet timed it, and as each sensor that felt it did.</summary>
internal sealed record Clap(TimeSource Source, double SourceS, double? LeftS = null, double? RightS = null);

/// <summary>Time whose suggestion was shown, by that arm's own sensor.</summary>
internal sealed record SeenStretch(Lane Lane, double StartS, double EndS);

/// <summary>Enough to know the video again. The video itself never reaches the server.</summary>
internal sealed record VideoFile(string Name, long Bytes);

internal sealed record OwnClasses(List<string> Classes, bool IsWholePerson);

/// <summary>All that a user has made of one visit. The page saves it whole, and later releases must read it.</summary>
internal sealed record LabelDocument
{
    /// <summary>By the key of their <see cref="LabelSet"/>.</summary>
    public Dictionary<string, List<Mark>> Marks { get; init; } = [];

    public OwnClasses? Own { get; init; }

    public List<Clap> Claps { get; init; } = [];

    /// <summary>Only ever grows: what was seen cannot be undone.</summary>
    public List<SeenStretch> Seen { get; init; } = [];

    public VideoFile? Video { get; init; }

    /// <summary>Made on a tablet and timed by its clock, in Unix seconds. A clap turns them into <see cref="Marks"/>.</summary>
    public Dictionary<string, List<Mark>> LiveMarks { get; init; } = [];

    /// <summary>When the tablet was told of a clap, in Unix seconds.</summary>
    public List<double> LiveClapsS { get; init; } = [];

    /// <summary>In time order.</summary>
    public List<Mark> MarksOf(string set, Lane lane) =>
        [.. Marks.GetValueOrDefault(set, []).Where(mark => mark.Lane == lane).OrderBy(mark => mark.StartS)];

    public bool HasLabels(string set) => Marks.GetValueOrDefault(set, []).Exists(mark => mark.Label != "");
}
