namespace Armlet.Studies.LabelFiles;

/// <summary>Where labels come from, and how to read them. Rows with equal sources share their labels.</summary>
internal sealed record LabelSource(string Path)
{
    /// <summary>The recording's time at the label file's time 0, such as the start of the video.</summary>
    public double OffsetS { get; init; }

    /// <summary>The ELAN tier or BORIS subject that holds the labels.</summary>
    public string? Tier { get; init; }

    /// <summary>The ELAN tier or BORIS subject that names the tasks.</summary>
    public string? TaskTier { get; init; }

    /// <summary>The label of unmarked time between the first and last annotation, which is otherwise unknown.</summary>
    public string? Background { get; init; }
}

/// <summary>An interval as its file has it.</summary>
/// <param name="Place">For messages, such as "line 7".</param>
internal sealed record Annotation(string Tier, string Place, LabelledInterval Interval);
